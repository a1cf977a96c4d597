package org.loopwright.ui.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;

/** A linear MPC that is designed but not yet in the loop. */
public final class MpcDraft {
    /** The block's default, in periods. */
    private static final int HORIZON = 30;

    /** Periods that read well on a clock, in seconds. */
    private static final double[] ROUND = {
        1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
    };

    private final Findings findings;
    private final double responseSeconds;
    private final double periodSeconds;
    private final String period;

    /**
     * @param wantedPeriod blank for one with which the horizon covers the plant's response
     * @throws InputException if a chosen input cannot be taken over, or a value is wrong
     */
    public MpcDraft(Findings findings, String wantedPeriod) {
        this.findings = findings;
        for (Variable input : findings.inputs()) {
            findings.plant().feed(input).filter(Feed::isStream).ifPresent(feed -> {
                throw new InputException(input.name() + " comes with the stream from "
                        + feed.block().getName()
                        + ", so a controller cannot move it. Include that compartment, and tick one of its inputs.");
            });
        }
        responseSeconds = findings.analysis().responseTime();
        period = wantedPeriod.isBlank()
                ? Durations.format(roundUp(responseSeconds / HORIZON)).replace(" ", "")
                : wantedPeriod.strip();
        try {
            periodSeconds = Durations.seconds(Durations.parsePositive(period));
        } catch (InputException e) {
            throw new InputException("The period " + e.problems().get(0).message());
        }
    }

    /** The next round period. */
    public static double roundUp(double seconds) {
        if (seconds > 1 && seconds <= ROUND[ROUND.length - 1]) {
            return Arrays.stream(ROUND)
                    .filter(round -> round >= seconds)
                    .findFirst()
                    .orElseThrow();
        }
        double unit = seconds > 1 ? 86_400 : 1;
        double decade = unit * Math.pow(10, Math.floor(Math.log10(Math.max(seconds, 1e-9) / unit)));
        return Numbers.tidy(DoubleStream.of(1, 2, 5)
                .map(digit -> digit * decade)
                .filter(round -> round >= seconds)
                .findFirst()
                .orElse(10 * decade));
    }

    /** Adds it, with its wires and set points, to a loop that is like the one it was designed for. Its result is the block. */
    public Command command(EditingDomain domain, Loop loop) {
        return new MpcEdit(findings, period, domain, loop).command();
    }

    /**
     * Tries it on a copy of the loop.
     *
     * @throws InputException with the errors that it would add
     */
    public void check(Project copy, Library library) {
        EditingDomain domain =
                new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), new BasicCommandStack());
        domain.getCommandStack().execute(command(domain, copy.loop()));
        Set<String> known = findings.plant().problems().stream()
                .map(problem -> problem.block() + problem.message())
                .collect(Collectors.toSet());
        List<Problem> added = Outline.of(copy, library).problems().stream()
                .filter(problem -> problem.isError() && !known.contains(problem.block() + problem.message()))
                .toList();
        if (!added.isEmpty()) {
            throw new InputException(added);
        }
    }

    /** What the user will get, in a few sentences. */
    public String describe() {
        StringJoiner text = new StringJoiner(" ");
        text.add((findings.analysis().isStable()
                        ? "The plant responds within "
                        : "The plant does not settle, and has a time scale of ")
                + Report.time(responseSeconds) + ". The MPC samples every " + Durations.format(periodSeconds)
                + " and looks " + Durations.format(HORIZON * periodSeconds) + " ahead.");
        List<String> displaced = findings.plant().controllers(findings.choice().inputs());
        if (!displaced.isEmpty()) {
            text.add(
                    MpcEdit.hasFallback(findings)
                            ? displaced.get(0) + " passes its moves on, and takes over when it fails."
                            : Names.list(displaced) + (displaced.size() == 1 ? " stays" : " stay")
                                    + " in the loop, inactive.");
        }
        List<String> unwired = findings.inputs().stream()
                .flatMap(input -> findings.plant().feed(input).stream())
                .filter(feed -> !feed.isController())
                .map(Feed::writer)
                .toList();
        if (!unwired.isEmpty()) {
            text.add("The wires from " + Names.list(unwired) + " are replaced.");
        }
        List<String> forward = findings.plant().inputs().stream()
                .filter(input -> MpcEdit.isFedForward(findings, input))
                .map(Variable::name)
                .toList();
        if (!forward.isEmpty()) {
            text.add("It feeds forward " + Names.list(forward) + ".");
        }
        if (findings.outputs().size() > findings.inputs().size()) {
            text.add("With more outputs than inputs, it cannot reach every set point.");
        }
        return text.toString();
    }
}
