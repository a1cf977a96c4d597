<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension-point id="renderers" name="Trend renderers" schema="schema/renderers.exsd"/>
  <extension point="org.loopwright.ui.trends.renderers">
    <renderer name="Standard" class="org.loopwright.ui.trends.internal.PictureRenderer"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.trends" name="Trends" class="org.loopwright.ui.trends.internal.TrendsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.loopwright.ui.perspective">
      <!-- Under the diagram, so that signals can be dragged in, and a tuning edited in Properties while its effect is seen. -->
      <view id="org.loopwright.ui.trends" relative="org.eclipse.ui.editorss" relationship="bottom" ratio="0.58" visible="false"/>
      <view id="org.loopwright.ui.alarms" relative="org.loopwright.ui.trends" relationship="stack" visible="false"/>
      <view id="org.loopwright.ui.modes" relative="org.loopwright.ui.trends" relationship="stack" visible="false"/>
      <view id="org.loopwright.ui.convergence" relative="org.loopwright.ui.trends" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.loopwright.ui.view?after=views">
      <command commandId="org.eclipse.ui.views.showView" label="Trends" mnemonic="T">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.loopwright.ui.trends"/>
      </command>
    </menuContribution>
  </extension>
</plugin>
