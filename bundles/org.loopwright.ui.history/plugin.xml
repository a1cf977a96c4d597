<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.history" name="History" class="org.loopwright.ui.history.internal.HistoryView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.loopwright.ui.perspective">
      <view id="org.loopwright.ui.history" relative="org.loopwright.ui.trends" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.loopwright.ui.view?before=parts">
      <command commandId="org.eclipse.ui.views.showView" label="History" mnemonic="H">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.history"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
