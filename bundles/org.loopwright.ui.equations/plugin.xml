<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.pages">
    <page name="Equations" order="10" class="org.loopwright.ui.equations.internal.EquationsPage"/>
  </extension>
</plugin>
