package org.loopwright.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Numbers;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.internal.Outage;

/** The command lines that repeat a study or one of its runs, quoted for a POSIX shell. */
public final class CommandLines {
    private final List<String> words = new ArrayList<>(List.of("loopwright"));

    private CommandLines(String command, String loop, RunOptions options) {
        words.add(command);
        words.add(quoted(loop));
        add("--scenario", options.scenario());
        add("--duration", options.duration().map(CommandLines::time));
        add("--every", options.every().map(CommandLines::time));
        add(
                "--tolerance",
                options.tolerance().stream()
                        .mapToObj(value -> Numbers.format(value, 15))
                        .findFirst());
        add("--record", Optional.of(String.join(",", options.record())).filter(names -> !names.isEmpty()));
        options.sets().forEach(set -> add("--set", Optional.of(set)));
    }

    /** @param loop as the command line names it */
    public static String study(String loop, RunOptions options, Design design) {
        CommandLines line = new CommandLines("study", loop, options);
        line.add("--method", design.method().map(Method::word));
        design.vary().forEach(vary -> line.add("--vary", Optional.of(vary)));
        design.runs().ifPresent(runs -> line.add("--runs", Optional.of(Integer.toString(runs))));
        design.levels().ifPresent(levels -> line.add("--levels", Optional.of(Integer.toString(levels))));
        line.add("--seed", Optional.of(Long.toString(design.seed())).filter(seed -> !seed.equals("1")));
        line.add("--cost", design.cost());
        line.add("--fault-from", design.faultFrom().map(CommandLines::time));
        line.add("--fault-for", design.faultFor().map(CommandLines::time));
        return String.join(" ", line.words);
    }

    public static String run(String loop, Study study, Case run) {
        return String.join(" ", new CommandLines("simulate", loop, study.options(run)).words);
    }

    private static String time(Duration time) {
        return Outage.exactly(time).replace(" ", "");
    }

    private void add(String option, Optional<String> value) {
        value.ifPresent(text -> words.addAll(List.of(option, quoted(text))));
    }

    private static String quoted(String word) {
        return word.matches("[\\w./=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
