<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.mpc" name="MPC" class="org.loopwright.ui.analysis.internal.MpcView"/>
    <view id="org.loopwright.ui.modes" name="Modes" class="org.loopwright.ui.analysis.internal.ModesView"/>
    <view id="org.loopwright.ui.convergence" name="Convergence" class="org.loopwright.ui.analysis.internal.ConvergenceView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.loopwright.ui.perspective">
      <view id="org.loopwright.ui.mpc" relative="org.loopwright.ui.result" relationship="stack" closeable="false"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.loopwright.ui.analyse" name="Analyse..." defaultHandler="org.loopwright.ui.analysis.internal.PlantHandler:ANALYSE"/>
    <command id="org.loopwright.ui.addMpc" name="Add MPC..." defaultHandler="org.loopwright.ui.analysis.internal.PlantHandler:ADD_MPC"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=org.loopwright.ui.simulation">
      <menu id="org.loopwright.ui.analysis" label="Analysis" mnemonic="A">
        <command commandId="org.loopwright.ui.analyse" mnemonic="A"/>
        <command commandId="org.loopwright.ui.addMpc" mnemonic="M"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:org.loopwright.ui.diagram">
      <separator name="org.loopwright.ui.analysis" visible="true"/>
      <command commandId="org.loopwright.ui.analyse"><visibleWhen checkEnabled="true"/></command>
      <command commandId="org.loopwright.ui.addMpc"><visibleWhen checkEnabled="true"/></command>
    </menuContribution>
    <menuContribution locationURI="menu:org.loopwright.ui.view?after=views">
      <command commandId="org.eclipse.ui.views.showView" label="MPC" mnemonic="C">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.mpc"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Modes" mnemonic="D">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.modes"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Convergence" mnemonic="V">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.convergence"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
