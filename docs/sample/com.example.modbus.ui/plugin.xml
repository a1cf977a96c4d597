<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.pages">
    <page name="Modbus" class="com.example.modbus.ui.RegisterPage"/>
  </extension>
</plugin>
