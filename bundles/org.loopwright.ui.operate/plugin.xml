<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension-point id="gauges" name="Gauge renderers" schema="schema/gauges.exsd"/>
  <extension point="org.loopwright.ui.operate.gauges">
    <renderer name="Standard" class="org.loopwright.ui.operate.internal.faces.StandardGauge"/>
  </extension>
  <extension point="org.loopwright.ui.pages">
    <page name="Operator" order="48" class="org.loopwright.ui.operate.internal.faces.OperatorPage"/>
  </extension>
  <extension point="org.loopwright.ui.pages">
    <page name="Deployment" order="45" class="org.loopwright.ui.operate.internal.DeploymentPage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.browser" name="Server Browser" class="org.loopwright.ui.operate.internal.BrowserView"/>
    <view id="org.loopwright.ui.online" name="Online" class="org.loopwright.ui.operate.internal.OnlineView"/>
    <view id="org.loopwright.ui.alarms" name="Alarms" class="org.loopwright.ui.operate.internal.AlarmsView"/>
    <view id="org.loopwright.ui.events" name="Events" class="org.loopwright.ui.operate.internal.EventsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.loopwright.ui.perspective">
      <view id="org.loopwright.ui.browser" relative="org.loopwright.ui.properties" relationship="stack" visible="false"/>
      <view id="org.loopwright.ui.online" relative="org.loopwright.ui.properties" relationship="stack" visible="false"/>
      <view id="org.loopwright.ui.events" relative="org.loopwright.ui.result" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.loopwright.ui.emulate" name="Deploy to Emulated Plant" defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:EMULATE"/>
    <command id="org.loopwright.ui.deploy" name="Deploy..." defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:DEPLOY"/>
    <command id="org.loopwright.ui.rollBack" name="Roll Back..." defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:ROLL_BACK"/>
    <command id="org.loopwright.ui.stopNodes" name="Stop Nodes..." defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:STOP"/>
    <command id="org.loopwright.ui.goOnline" name="Go Online" defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:GO_ONLINE"/>
    <command id="org.loopwright.ui.goOffline" name="Go Offline" defaultHandler="org.loopwright.ui.operate.internal.PlantHandler:GO_OFFLINE"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?before=org.loopwright.ui.view">
      <menu id="org.loopwright.ui.plant" label="Plant" mnemonic="P">
        <command commandId="org.loopwright.ui.emulate" mnemonic="E"/>
        <menu id="org.loopwright.ui.speeds" label="Deploy to Emulated Plant at" mnemonic="a">
          <dynamic id="org.loopwright.ui.speedList" class="org.loopwright.ui.operate.internal.SpeedMenu"/>
        </menu>
        <separator name="nodes" visible="true"/>
        <command commandId="org.loopwright.ui.deploy" mnemonic="D"/>
        <command commandId="org.loopwright.ui.rollBack" mnemonic="R"/>
        <command commandId="org.loopwright.ui.stopNodes" mnemonic="S"/>
        <separator name="online" visible="true"/>
        <command commandId="org.loopwright.ui.goOnline" mnemonic="G"/>
        <command commandId="org.loopwright.ui.goOffline" mnemonic="O"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:org.loopwright.ui.view?before=parts">
      <command commandId="org.eclipse.ui.views.showView" label="Server Browser" mnemonic="S">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.browser"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Online" mnemonic="O">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.online"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Alarms" mnemonic="A">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.alarms"/>
      </command>
      <command commandId="org.eclipse.ui.views.showView" label="Events" mnemonic="E">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.events"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
