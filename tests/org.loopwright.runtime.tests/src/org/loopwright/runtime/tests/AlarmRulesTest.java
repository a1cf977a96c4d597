package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Reading;
import org.loopwright.base.Unit;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.runtime.AlarmState.Condition;
import org.loopwright.runtime.internal.alarm.Detector;

/** From what a loop declares to what is found in a signal's values. */
class AlarmRulesTest {
    private static AlarmRule rule(String attributes) {
        try (var loop = LiveLoop.prepare(
                Loops.project(Loops.HEATER + "<alarm " + attributes + "/>"),
                Loops.LIBRARY,
                RunOptions.of(Optional.empty()),
                false,
                name -> true)) {
            return loop.alarms().get(0);
        }
    }

    /** One value a second; x is bad. The answer has ! where it is abnormal, - where normal and ? where unknown. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            kind='high' limit='80';                                  79 80 80.1 80 x 90;          --!-?!
            kind='high' limit='353.15 K' deadband='2 K';             79 81 79 78.1 78 79 81;      -!!!--!
            kind='High' limit='80 degC' deadband='2 degC';           81 79 77;                    !!-
            kind='low' limit='20' deadband='1';                      21 19 20.5 21 20.5;          -!!--
            kind='rate' limit='60 K/min' window='2s';                0 0 2 2.1 5 x 5 2 2 2;       ??-!!?--!-
            kind='rate' limit='60 degC/min' deadband='0.5' window='1s'; 0 1 3 3.6 4 4.9;          ?-!!--
            kind='frozen' window='3s' deadband='0.1';                5 5 5.1 5 6 6 6 x 6 7;       ???!---?!-
            """)
    void findsItsConditionInTheValues(String attributes, String values, String expected) {
        Detector detector = Detector.of(rule("source='heater.T' " + attributes), Unit.parse("degC"));
        var found = new StringBuilder();
        boolean standing = false;
        for (String value : values.split(" ")) {
            var reading = value.equals("x")
                    ? new Reading(Double.NaN, Reading.Quality.BAD)
                    : new Reading(Double.parseDouble(value), Reading.Quality.GOOD);
            Condition condition = detector.judge(reading, found.length() * 1_000_000_000L, standing)
                    .condition();
            standing = condition == Condition.UNKNOWN ? standing : condition == Condition.ABNORMAL;
            found.append("-!?".charAt(condition.ordinal()));
        }
        assertEquals(expected, found.toString());
    }

    @Test
    void anOverrunCountsForAWhileAndEarlierOnesDoNot() {
        var detector = new Detector.Overruns("pi", 2);
        double[] counts = {7, 7, 8, 8, 8};
        assertEquals(
                List.of(Condition.NORMAL, Condition.NORMAL, Condition.ABNORMAL, Condition.ABNORMAL, Condition.NORMAL),
                IntStream.range(0, counts.length)
                        .mapToObj(time -> detector.judge(new Reading(counts[time], Reading.Quality.GOOD), time, false)
                                .condition())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            source='heater.T';                                      has no kind. Give one of high, low, rate
            kind='high' limit='1';                                  has no source
            source='heater.t' kind='high' limit='1';                heater.T
            source='heater.T' kind='high';                          needs a limit
            source='heater.T' kind='high' limit='3 m';              cannot be converted to degC
            source='heater.T' kind='rate' limit='3 K';              cannot be converted
            source='heater.T' kind='rate' limit='-3';               above 0
            source='heater.T' kind='rate' limit='3' deadband='3';   never clear
            source='heater.T' kind='low' limit='3' deadband='-1';   cannot be negative
            source='heater.T' kind='frozen';                        needs a window
            source='heater.T' kind='bad' limit='1';                 has no limit
            source='heater.T' kind='bad' priority='top';            Give one of off, low, medium, high, urgent
            source='heater.T' kind='bad' latching='yes';            Give one of true, false
            source='heater.T' kind='bad' delay='soon';              soon
            source='pi.measurement' kind='bad';                     is wired to heater.T
            source='heater' kind='fallback';                        There is no controller
            source='heater.T' kind='bad' name='plc lost';           Choose another name
            source='heater.T' kind='bad' name='pi fallback';        Choose another name
            source='pi' kind='overrun'/><alarm source='pi' kind='overrun'; Two alarms are named
            """)
    void refusesWhatCouldNotWork(String attributes, String expected) {
        Eventually.assertMentions(OnSite.refusal(() -> rule(attributes)), "test.loop:", expected);
    }
}
