package org.loopwright.model.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Setting;

final class Samples {
    static final String CANONICAL = """
            <?xml version="1.0" encoding="UTF-8"?>
            <loop format="1" name="heater" description="Holds 50 °C">
              <source name="setpoint">
                <channel name="value" unit="degC" schedule="50"/>
              </source>
              <compartment name="heater" model="Heater.mo" symbol="exchanger">
                <set name="gain" value="0.6"/>
              </compartment>
              <controller name="pi" type="not.installed" model="X.mo" level="1" period="2s" hold="60s">
                <set name="gain" value="5"/>
                <row table="cost" name="oxygen" target="21" expression="O2" cells="6" description="Air"/>
              </controller>
              <signal from="setpoint.value" to="pi.setpoint"/>
              <stream from="a.outlet" to="b.inlet"/>
              <requirement name="Air" signal="c.O2" statistic="mean" low="18" high="24" from="1d" to="2d" allowance="1h"/>
              <scenario name="warm-up" duration="20min" every="2s" tolerance="1e-6">
                <set name="heater.Q" value="50"/>
                <requirement name="Warm" signal="heater.T" low="45"/>
              </scenario>
              <plot name="Temperature" signals="heater.T, setpoint.value"/>
              <layout>
                <shape block="heater" x="10" y="-20" width="120" height="60"/>
                <shape block="pi" x="0" y="0"/>
              </layout>
            </loop>
            """;

    static final String BY_HAND = """

            <?xml version='1.0' encoding='UTF-8' ?>
            <!-- c1: <loop> at 50 °C -->
            <loop name = 'heater' format='1' > <!-- c2 -->
            \t<layout><shape block="pi" y="+007" width="0" /></layout >

            \t<!-- c3
            \t     goes on -->
            \t<controller period='2s'
            \t            name="pi" type="pid" hold="">
            \t\t<row b="2" name="r" empty="" a='&#x31; > "0"' table="t"/> <!-- c4 -->
            \t\t<set name="gain" value="5"></set>
            \t\t<!-- c5 -->
            \t</controller> <!-- c6 -->
            \t<signal to="pi.setpoint" from="s.value"/>
            \t<?editor fold?>
            \t<source name="s"/>
            \t<!-- c7 --><requirement name="Warm"/>
            \t<scenario name="day"><!-- c8 --></scenario>
            </loop>
            <!-- c9 -->""";

    private Samples() {}

    static Loop read(String text) {
        return LoopFile.read(text.getBytes(UTF_8), "a.loop");
    }

    static String write(Loop loop) {
        return new String(LoopFile.write(loop), UTF_8);
    }

    static Setting setting(String name, String value) {
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setValue(value);
        return setting;
    }
}
