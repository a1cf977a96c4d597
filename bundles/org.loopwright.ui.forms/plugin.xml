<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.loopwright.ui.properties" name="Properties" class="org.loopwright.ui.forms.internal.PropertiesView"/>
  </extension>
  <extension point="org.loopwright.ui.pages">
    <page name="Scenarios" order="20" class="org.loopwright.ui.forms.internal.ScenariosPage"/>
    <page name="Requirements" order="30" class="org.loopwright.ui.forms.internal.RequirementsPage"/>
    <page name="Alarms" order="35" class="org.loopwright.ui.forms.internal.AlarmsPage"/>
    <page name="Plots" order="40" class="org.loopwright.ui.forms.internal.PlotsPage"/>
  </extension>
  <extension point="org.loopwright.ui.blockEditors">
    <editor type="mpc" class="org.loopwright.ui.forms.internal.MpcEditor"/>
  </extension>
</plugin>
