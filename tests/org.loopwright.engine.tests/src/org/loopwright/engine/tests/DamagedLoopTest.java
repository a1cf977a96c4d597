package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Folder;
import org.loopwright.base.Problem;

/** Whatever a slip of the hand does to a loop, the answer is a list of problems or a run, never an exception. */
class DamagedLoopTest {
    private static final List<String> SLIPS = List.of(
            "", "0", "-1", "1e300", "1e-300", "x", "a.b.c", "{1, 2}", "5 kg", "true", "1, 2s: 3", "time", "((", "[1]");
    private static final int TRIALS = Integer.getInteger("trials", 40);

    @ParameterizedTest
    @ValueSource(strings = {"heater", "wastewater", "photobioreactor", "four-tank"})
    void everyDamageIsReportedOrHarmless(String example) {
        Folder files = Runs.LIBRARY.example(example).orElseThrow().folder();
        String whole =
                Runs.body(files, example + ".loop").replaceAll("(?s)<layout>.*</layout>| description=\"[^\"]*\"", "");
        // One scenario is enough, and checking them all would take most of the time.
        String loop = whole.replaceAll("(?s)(</scenario>)\\s*<scenario.*</scenario>", "$1");
        var values = Pattern.compile("=\"([^\"]*)\"").matcher(loop).results().toList();
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            var victim = values.get(random.nextInt(values.size()));
            String slip = random.nextBoolean()
                    ? SLIPS.get(random.nextInt(SLIPS.size()))
                    : values.get(random.nextInt(values.size())).group(1);
            String damaged = loop.substring(0, victim.start(1)) + slip + loop.substring(victim.end(1));
            String what = loop.substring(loop.lastIndexOf('<', victim.start()), victim.end()) + " as '" + slip + "'";
            refused += assertDoesNotThrow(() -> isRefused(Runs.loop(Optional.of(files), damaged)), what) ? 1 : 0;
        }
        assertTrue(refused > TRIALS / 3, "Only " + refused + " were refused");
    }

    private static boolean isRefused(Runs run) {
        List<Problem> problems = run.outline().problems();
        problems.forEach(problem -> assertFalse(
                problem.location().file().isEmpty() || problem.message().contains("Exception"), problem.toString()));
        if (problems.stream().anyMatch(Problem::isError)) {
            return true;
        }
        int[] polls = {0};
        var result = run.run(() -> ++polls[0] > 30);
        assertFalse(
                result.report().toString().contains("Exception"),
                result.report().toString());
        assertTrue(result.rows().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
        return false;
    }
}
