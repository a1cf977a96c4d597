<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.commands">
    <command id="org.loopwright.ui.identify" name="Identify from Data..." defaultHandler="org.loopwright.ui.identify.internal.IdentifyHandler"/>
    <command id="org.loopwright.ui.retune" name="Retune from Model Watch..." defaultHandler="org.loopwright.ui.identify.internal.IdentifyHandler$FromWatch"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.loopwright.ui.analysis?after=org.loopwright.ui.addMpc">
      <command commandId="org.loopwright.ui.identify" mnemonic="I"/>
      <command commandId="org.loopwright.ui.retune" mnemonic="R"/>
    </menuContribution>
  </extension>
</plugin>
