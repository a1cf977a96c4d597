<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.trends.renderers">
    <renderer name="Nebula" priority="10" class="org.loopwright.ui.nebula.NebulaTrends"/>
  </extension>
  <extension point="org.loopwright.ui.operate.gauges">
    <renderer name="Nebula" priority="10" class="org.loopwright.ui.nebula.NebulaGauge"/>
  </extension>
</plugin>
