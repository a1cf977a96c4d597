<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.blockEditors">
    <editor type="tests.dial" class="org.loopwright.ui.tests.DialEditor"/>
    <editor type="tests.broken" class="org.loopwright.ui.tests.DialEditor"/>
  </extension>
</plugin>
