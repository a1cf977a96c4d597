package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Numbers;

class StateMachineTest {
    private static final String MODEL =
            "Logic input Integer state; input Real T(unit = \"degC\"); input Boolean trip = false;"
                    + " output Real heat(unit = \"%\") = if state == 2 then 80'%' else 0;";
    private static final String LOOP = """
            <controller name='m' type='state-machine' model='Logic.mo' period='1s'>
              <row table='state' name='idle'/><row table='state' name='heating'/><row table='state' name='tripped'/>
              <row table='transition' name='stop' to='tripped' when='trip'/>
              <row table='transition' name='cold' from='idle' to='heating' when="T &lt; 18'degC'" for='2s'/>
              <row table='transition' name='warm' from='heating' to='idle' when="T > 22'degC'"/>
              <row table='transition' name='reset' from='tripped' to='idle' when='not trip' for='1s'/>
            </controller>""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10, 4s: 20, 6s: 25 | false | 112222111
            10, 2s: 20, 3s: 10 | false | 111112222
            10 | false, 3s: true, 4s: false | 112331122
            """)
    void takesTheFirstTransitionThatHasHeldLongEnough(String temperature, String trip, String states) {
        var result = Runs.loop(LOOP, MODEL)
                .set("m.T=" + temperature, "m.trip=" + trip)
                .every("1s")
                .run("8s");
        assertEquals(
                states,
                Arrays.stream(result.series("m.state")).mapToObj(Numbers::brief).collect(Collectors.joining()));
        assertArrayEquals(
                states.chars().mapToDouble(state -> state == '2' ? 80 : 0).toArray(), result.series("m.heat"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m.warm.to=idel | Did you mean idle?
            m.warm.when=T | true or false is needed
            m.warm.when=T > 22 | write it as 1'degC'
            """)
    void refusesAWrongTransition(String set, String cause) {
        assertContains(Runs.loop(LOOP, MODEL).set("m.T=0", set).refusal(), cause);
    }
}
