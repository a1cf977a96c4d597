<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension-point id="figures" name="Figures of blocks" schema="schema/figures.exsd"/>
  <extension point="org.loopwright.ui.pages">
    <page name="Diagram" order="0" class="org.loopwright.ui.diagram.internal.DiagramPage"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.loopwright.ui.diagram.internal.Benchmark"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.loopwright.ui.diagram.zoomIn" name="Zoom In" defaultHandler="org.loopwright.ui.diagram.internal.ZoomHandler"/>
    <command id="org.loopwright.ui.diagram.zoomOut" name="Zoom Out" defaultHandler="org.loopwright.ui.diagram.internal.ZoomHandler"/>
    <command id="org.loopwright.ui.diagram.fit" name="Fit Diagram" defaultHandler="org.loopwright.ui.diagram.internal.ZoomHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.loopwright.ui.diagram.zoomIn" sequence="M1+=" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.diagram.zoomOut" sequence="M1+-" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.diagram.fit" sequence="M1+0" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.diagram.zoomIn" sequence="M1++" schemeId="org.loopwright.ui.keys"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=org.loopwright.ui.edit">
      <menu id="org.loopwright.ui.diagram.menu" label="Diagram" mnemonic="D">
        <dynamic id="org.loopwright.ui.diagram.operations" class="org.loopwright.ui.diagram.internal.DiagramMenu"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:org.loopwright.ui.view?after=zoom">
      <command commandId="org.loopwright.ui.diagram.zoomIn" mnemonic="I"/>
      <command commandId="org.loopwright.ui.diagram.zoomOut" mnemonic="O"/>
      <command commandId="org.loopwright.ui.diagram.fit" mnemonic="F"/>
    </menuContribution>
  </extension>
</plugin>
