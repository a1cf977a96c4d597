<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.trends" name="Trends" class="org.loopwright.ui.trends.internal.TrendsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.loopwright.ui.perspective">
      <view id="org.loopwright.ui.trends" relative="org.loopwright.ui.properties" relationship="stack" closeable="false"/>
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
