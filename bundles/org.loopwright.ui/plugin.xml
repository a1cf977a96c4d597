<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension-point id="pages" name="Loop editor pages" schema="schema/pages.exsd"/>
  <extension-point id="blockEditors" name="Property editors for block types" schema="schema/blockEditors.exsd"/>
  <extension id="app" point="org.eclipse.core.runtime.applications">
    <application><run class="org.loopwright.ui.internal.WorkbenchApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.loopwright.ui.app" name="Loopwright">
      <property name="appName" value="Loopwright"/>
      <property name="windowImages" value="icons/loopwright16.png,icons/loopwright32.png,icons/loopwright64.png,icons/loopwright128.png"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.loopwright.ui.perspective" name="Loop" class="org.loopwright.ui.internal.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.loopwright.ui.loop" name="Loop" icon="icons/loopwright16.png" class="org.loopwright.ui.internal.LoopEditor"/>
    <editor id="org.loopwright.ui.repair" name="Loop text" icon="icons/loopwright16.png" class="org.loopwright.ui.internal.RepairEditor"/>
    <editor id="org.loopwright.ui.welcome" name="Welcome" icon="icons/loopwright16.png" class="org.loopwright.ui.internal.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.problems" name="Problems" class="org.loopwright.ui.internal.ProblemsView"/>
    <view id="org.loopwright.ui.bundles" name="Bundles" class="org.loopwright.ui.internal.BundlesView"/>
    <view id="org.loopwright.ui.result" name="Result" class="org.loopwright.ui.internal.ResultView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.loopwright.ui.new" name="New" defaultHandler="org.loopwright.ui.internal.MenuHandler:NEW"/>
    <command id="org.loopwright.ui.open" name="Open..." defaultHandler="org.loopwright.ui.internal.MenuHandler:OPEN"/>
    <command id="org.loopwright.ui.showWelcome" name="Welcome" defaultHandler="org.loopwright.ui.internal.MenuHandler:WELCOME"/>
    <command id="org.loopwright.ui.about" name="About Loopwright" defaultHandler="org.loopwright.ui.internal.MenuHandler:ABOUT"/>
    <command id="org.loopwright.ui.save" name="Save" defaultHandler="org.loopwright.ui.internal.MenuHandler:SAVE"/>
    <command id="org.loopwright.ui.saveAs" name="Save As..." defaultHandler="org.loopwright.ui.internal.MenuHandler:SAVE_AS"/>
    <command id="org.loopwright.ui.close" name="Close" defaultHandler="org.loopwright.ui.internal.MenuHandler:CLOSE"/>
    <command id="org.loopwright.ui.undo" name="Undo" defaultHandler="org.loopwright.ui.internal.MenuHandler:UNDO"/>
    <command id="org.loopwright.ui.redo" name="Redo" defaultHandler="org.loopwright.ui.internal.MenuHandler:REDO"/>
    <command id="org.loopwright.ui.run" name="Run" defaultHandler="org.loopwright.ui.internal.MenuHandler:RUN"/>
    <command id="org.loopwright.ui.pause" name="Pause or Resume" defaultHandler="org.loopwright.ui.internal.RunHandler:PAUSE"/>
    <command id="org.loopwright.ui.step" name="Step" defaultHandler="org.loopwright.ui.internal.RunHandler:STEP"/>
    <command id="org.loopwright.ui.stop" name="Stop" defaultHandler="org.loopwright.ui.internal.MenuHandler:STOP"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <!-- No parent: the platform's own keys lead to dialogs that this product does not have. -->
    <scheme id="org.loopwright.ui.keys" name="Loopwright"/>
    <key commandId="org.loopwright.ui.new" sequence="M1+N" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.open" sequence="M1+O" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.save" sequence="M1+S" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.saveAs" sequence="M1+M2+S" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.close" sequence="M1+W" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.undo" sequence="M1+Z" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.redo" sequence="M1+Y" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.run" sequence="F5" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.pause" sequence="F6" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.step" sequence="F7" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.stop" sequence="M2+F5" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.loopwright.ui.redo" sequence="M1+M2+Z" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.eclipse.ui.file.exit" sequence="M1+Q" schemeId="org.loopwright.ui.keys"/>
    <key commandId="org.eclipse.ui.window.maximizePart" sequence="M1+M" schemeId="org.loopwright.ui.keys"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="org.loopwright.ui.file" label="File" mnemonic="F">
        <command commandId="org.loopwright.ui.new" mnemonic="N"/>
        <command commandId="org.loopwright.ui.open" mnemonic="O"/>
        <menu id="org.loopwright.ui.recent" label="Open Recent" mnemonic="R">
          <dynamic id="org.loopwright.ui.recentList" class="org.loopwright.ui.internal.RecentMenu"/>
        </menu>
        <menu id="org.loopwright.ui.examples" label="Open Example" mnemonic="E">
          <dynamic id="org.loopwright.ui.exampleList" class="org.loopwright.ui.internal.ExampleMenu"/>
        </menu>
        <command commandId="org.loopwright.ui.close" mnemonic="C"/>
        <separator name="save" visible="true"/>
        <command commandId="org.loopwright.ui.save" mnemonic="S"/>
        <command commandId="org.loopwright.ui.saveAs" mnemonic="A"/>
        <separator name="exit" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" mnemonic="x"/>
      </menu>
      <menu id="org.loopwright.ui.edit" label="Edit" mnemonic="E">
        <command commandId="org.loopwright.ui.undo" mnemonic="U"/>
        <command commandId="org.loopwright.ui.redo" mnemonic="R"/>
      </menu>
      <menu id="org.loopwright.ui.simulation" label="Run" mnemonic="R">
        <command commandId="org.loopwright.ui.run" mnemonic="R"/>
        <command commandId="org.loopwright.ui.pause" mnemonic="P"/>
        <command commandId="org.loopwright.ui.step" mnemonic="e"/>
        <command commandId="org.loopwright.ui.stop" mnemonic="S"/>
      </menu>
      <menu id="org.loopwright.ui.view" label="View" mnemonic="V">
        <separator name="zoom" visible="true"/>
        <separator name="views" visible="true"/>
        <command commandId="org.eclipse.ui.views.showView" label="Properties" mnemonic="P">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.properties"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Problems" mnemonic="b">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.problems"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Result" mnemonic="R">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.result"/>
        </command>
        <separator name="parts" visible="true"/>
        <command commandId="org.eclipse.ui.window.maximizePart" label="Maximize or Restore" mnemonic="M"/>
      </menu>
      <menu id="org.loopwright.ui.help" label="Help" mnemonic="H">
        <command commandId="org.loopwright.ui.showWelcome" mnemonic="W"/>
        <command commandId="org.eclipse.ui.views.showView" label="Installed Bundles" mnemonic="B">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.bundles"/>
        </command>
        <command commandId="org.loopwright.ui.about" mnemonic="A"/>
      </menu>
    </menuContribution>
  </extension>
</plugin>
