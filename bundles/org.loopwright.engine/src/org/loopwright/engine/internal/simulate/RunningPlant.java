package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Computed;
import org.loopwright.engine.internal.build.Pin;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/**
 * One computed compartment during a run. It takes each step first, on inputs that are extrapolated; the equations then
 * follow, and see its variables as straight lines between the two ends of that step.
 */
final class RunningPlant {
    private static final int MOST_WARNINGS = 100;

    /** Inputs that differ by less than this, relatively, agree. */
    private static final double AGREEMENT = 1e-13;

    private final Computed computed;
    private final Impatience impatience;
    private final List<Computed.Line> lines;
    private final boolean[] steering;
    private final int firstHeld;
    private final int firstInput;
    private final double[] inputs;
    private final double[] slopes;
    private final double[] values;
    private final Course[] inputCourses;
    private final Course[] lineCourses;
    private final Set<String> heard = new HashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private double from;
    private double reached;
    private double miss;
    private double jump;
    private boolean open;
    private boolean due = true;

    /**
     * @param used the symbols that anything reads
     * @param integrated those on which a rate or another plant's input depends
     * @param held receives the symbols that this plant gives values to
     * @param wired receives the expressions of its inputs
     */
    RunningPlant(
            Computed computed,
            Impatience impatience,
            Set<Node> used,
            Set<Node> integrated,
            List<Node> held,
            List<Node> wired) {
        this.computed = computed;
        this.impatience = impatience;
        List<Computed.Line> read = computed.lines().stream()
                .filter(line -> used.contains(line.value()))
                .toList();
        lines = read;
        firstHeld = held.size();
        firstInput = wired.size();
        steering = new boolean[read.size()];
        held.add(computed.since());
        for (int i = 0; i < read.size(); i++) {
            Computed.Line line = read.get(i);
            steering[i] = integrated.contains(line.value());
            held.add(line.value());
            line.slope().ifPresent(held::add);
        }
        computed.inputs().forEach(input -> wired.add(input.node()));
        inputs = new double[computed.inputs().size()];
        slopes = new double[inputs.length];
        values = new double[read.size()];
        inputCourses = Stream.generate(Course::new).limit(inputs.length).toArray(Course[]::new);
        lineCourses = Stream.generate(Course::new).limit(values.length).toArray(Course[]::new);
    }

    String block() {
        return computed.block();
    }

    /** The time that its code has reached, which the equations may not have. */
    double reached() {
        return reached;
    }

    /** The largest relative distance, in its last step, of a signal from where it was foreseen. */
    double miss() {
        return miss;
    }

    /** The largest relative jump of a signal since its last step. */
    double jump() {
        return jump;
    }

    /** Whether a rate, or another plant, depends on it. */
    boolean steers() {
        return IntStream.range(0, steering.length).anyMatch(i -> steering[i]);
    }

    void open(double tolerance) {
        if (!open) {
            open = true;
            run(() -> computed.plant().open(tolerance, this::warn));
        }
    }

    /** Gives it the inputs' own start values, since what is wired to them may not be known before its outputs are. */
    void guess(Dynamics dynamics) {
        for (int i = 0; i < inputs.length; i++) {
            Port port = computed.inputs().get(i).port();
            inputs[i] = port.start().orElse(port.range().clamp(0));
        }
        run(() -> computed.plant().set(inputs.clone()));
        stand(dynamics);
    }

    void begin(Dynamics dynamics) {
        run(computed.plant()::begin);
        stand(dynamics);
    }

    /** Gives it its inputs among {@code wired}, and returns whether that changed a variable. */
    boolean set(double[] wired, Dynamics dynamics) {
        boolean changed = due;
        for (int i = 0; i < inputs.length; i++) {
            double input = wired[firstInput + i];
            changed |= Double.isFinite(input) && Math.abs(input - inputs[i]) > AGREEMENT * Math.abs(input);
        }
        if (!changed) {
            return false;
        }
        for (int i = 0; i < inputs.length; i++) {
            jump = Math.max(jump, inputCourses[i].jump(inputs[i], wired[firstInput + i]));
            inputs[i] = Double.isFinite(wired[firstInput + i]) ? wired[firstInput + i] : inputs[i];
        }
        due = false;
        double[] before = values.clone();
        run(() -> computed.plant().set(inputs.clone()));
        stand(dynamics);
        for (int i = 0; i < values.length; i++) {
            jump = steering[i] ? Math.max(jump, lineCourses[i].jump(before[i], values[i])) : jump;
        }
        return !Arrays.equals(before, values);
    }

    /** Once the loop agrees with itself, every input and output must be a number. */
    void checkFinite(double[] wired) {
        for (int i = 0; i < inputs.length; i++) {
            if (!Double.isFinite(wired[firstInput + i])) {
                throw problem("The input " + computed.inputs().get(i).port().name()
                        + " is not a finite number. Check what is wired to it.");
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) && lines.get(i).pin().direction() == Pin.Direction.OUT) {
                throw problem("The output " + lines.get(i).pin().name()
                        + " is not a finite number. Check the parameters and the inputs.");
            }
        }
    }

    void advance(double until, Dynamics dynamics) {
        from = reached;
        for (int i = 0; i < inputs.length; i++) {
            Port port = computed.inputs().get(i).port();
            double end = inputs[i] + inputCourses[i].slope() * (until - from);
            boolean leaves = port.range().contains(inputs[i]) && !port.range().contains(end);
            slopes[i] = port.isStepped() || leaves ? 0 : inputCourses[i].slope();
        }
        double got = call(() -> computed.plant().advance(until, slopes.clone()));
        if (!(got <= until && (got > from || got == from && hasEnded()))) {
            throw problem("The plant's code was asked to go on to " + Numbers.format(until, 9) + " s, and went to "
                    + got + " s. Tell its author.");
        }
        reached = got;
        due = true;
        double[] before = values.clone();
        read();
        miss = 0;
        jump = 0;
        for (int i = 0; i < values.length && got > from; i++) {
            miss = steering[i] ? Math.max(miss, lineCourses[i].note(before[i], values[i], got - from)) : miss;
        }
        hold(dynamics, from, before);
    }

    /** The equations have caught up. From now on they see the values at the step's end. */
    void arrive(Dynamics dynamics) {
        hold(dynamics, reached, values);
    }

    /** Learns where its inputs really went in the step that has ended. */
    void compare(double[] wired) {
        for (int i = 0; i < inputs.length && reached > from; i++) {
            miss = Math.max(miss, inputCourses[i].note(inputs[i], wired[firstInput + i], reached - from));
        }
    }

    boolean hasEnded() {
        return call(computed.plant()::hasEnded);
    }

    Problem farewell() {
        return timed(Problem.warning(computed.location(), "The plant's code ended the run."));
    }

    List<Problem> warnings() {
        return warnings;
    }

    void close() {
        try {
            if (open) {
                open = false;
                run(computed.plant()::close);
            }
        } catch (InputException e) {
            warn(e.problems().get(0).message());
        }
    }

    InputException problem(String message) {
        return new InputException(message).within(block(), computed.location());
    }

    private void stand(Dynamics dynamics) {
        read();
        arrive(dynamics);
    }

    private void read() {
        run(() -> Arrays.setAll(values, i -> computed.plant().value(lines.get(i).variable())));
    }

    private void hold(Dynamics dynamics, double since, double[] then) {
        int place = firstHeld;
        dynamics.hold(place++, since);
        for (int i = 0; i < values.length; i++) {
            dynamics.hold(place++, then[i]);
            if (lines.get(i).slope().isPresent()) {
                double slope = (values[i] - then[i]) / (reached - since);
                dynamics.hold(place++, Double.isFinite(slope) ? slope : 0);
            }
        }
    }

    private void warn(String message) {
        if (heard.size() <= MOST_WARNINGS && heard.add(message)) {
            warnings.add(timed(Problem.warning(
                    computed.location(), heard.size() > MOST_WARNINGS ? "Further messages are left out." : message)));
        }
    }

    private Problem timed(Problem problem) {
        return RunFailure.timed(problem.within(block(), computed.location()), reached);
    }

    private void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    private <T> T call(Supplier<T> work) {
        try {
            return impatience.during(() -> Computed.contributed(work));
        } catch (InputException e) {
            throw e.within(block(), computed.location());
        }
    }
}
