<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.blockEditors">
    <editor type="tests.dial" class="org.loopwright.ui.tests.DialEditor"/>
    <editor type="tests.broken" class="org.loopwright.ui.tests.DialEditor"/>
  </extension>
  <extension point="org.loopwright.ui.trends.renderers">
    <renderer name="Counting" class="org.loopwright.ui.tests.TrendsTest$Counting" priority="-1"/>
  </extension>
  <extension point="org.loopwright.ui.operate.gauges">
    <renderer name="Noting" class="org.loopwright.ui.tests.OperatorTest$Noting" priority="-1"/>
  </extension>
  <extension point="org.loopwright.ui.diagram.figures">
    <figure type="state-space" class="org.loopwright.ui.tests.FiguresTest$Wedge"/>
    <figure symbol="tests.wedge" class="org.loopwright.ui.tests.FiguresTest$Wedge"/>
  </extension>
</plugin>
