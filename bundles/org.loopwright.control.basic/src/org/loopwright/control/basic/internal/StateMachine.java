package org.loopwright.control.basic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Mode;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.TableRow;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Model;

/** The user's own mode logic. If the model has an input named state, that is the number of the present state. */
final class StateMachine implements Controller {
    private static final String STATE = "state";

    /** @param condition the hash code of its text, which tells whether a remembered wait was for the same */
    private record Transition(String name, Set<Integer> from, int to, long nanos, int condition, boolean timer) {}

    private final List<Transition> transitions = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();
    private final Evaluation evaluation;
    private final long[] trueSince;
    private final List<String> states;
    private int state;

    /** From a recall until the next sample: the number that the state had then, which an edit may have changed. */
    private double recalledNumber = Double.NaN;

    StateMachine(Configuration configuration) {
        Model model = configuration.model();
        List<String> names =
                configuration.rows(STATE).stream().map(TableRow::name).toList();
        states = names;
        if (names.isEmpty()) {
            throw new InputException("The machine has no state. Add a state row.");
        }
        List<Node> conditions = new ArrayList<>();
        for (TableRow row : configuration.rows("transition")) {
            int to = number(names, row.text("to"), row.location("to"));
            Set<Integer> from = Names.split(row.text("from")).stream()
                    .map(name -> number(names, name, row.location("from")))
                    .collect(Collectors.toSet());
            Node condition = model.condition(row.text("when"), row.location("when"));
            conditions.add(condition);
            transitions.add(new Transition(
                    row.name(),
                    from,
                    to,
                    Math.round(row.number("for") * 1e9),
                    row.text("when").hashCode(),
                    condition.isConstant()));
        }
        evaluation = new Evaluation(model.flat(), Set.of(STATE), conditions);
        outputs.addAll(evaluation.outputs());
        String meaning = IntStream.range(0, names.size())
                .mapToObj(i -> i + 1 + " " + names.get(i))
                .collect(Collectors.joining(", "));
        outputs.add(new Port(STATE, Unit.ONE, meaning).startingAt(1));
        trueSince = new long[transitions.size()];
        Arrays.fill(trueSince, -1);
    }

    private static int number(List<String> states, String name, Location location) {
        if (!states.contains(name)) {
            throw new InputException(
                    location, "There is no state " + Names.quote(name) + ". " + Names.suggest(name, states));
        }
        return states.indexOf(name);
    }

    @Override
    public List<Port> inputs() {
        return evaluation.inputs();
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, evaluation.inputs());
        if (unusable.isPresent()) {
            return unusable.get();
        }
        if (cycle.resumed()) {
            resume(cycle);
        }
        recalledNumber = Double.NaN;
        if (transit(cycle)) {
            // Waiting times in the new state count from now.
            Arrays.fill(trueSince, -1);
            watch(cycle);
        }
        cycle.write(outputs.size() - 1, state + 1);
        return evaluation.write(cycle);
    }

    /** Nobody knows whether a condition held meanwhile. Only a plain timer runs on through a restart. */
    private void resume(Cycle cycle) {
        double inForce = Math.rint(cycle.applied(outputs.size() - 1));
        boolean restarted = inForce == recalledNumber;
        state = restarted ? state : (int) Math.max(1, Math.min(states.size(), inForce)) - 1;
        long now = Durations.of(cycle.time()).toNanos();
        Arrays.setAll(trueSince, i -> restarted && transitions.get(i).timer ? Math.min(trueSince[i], now) : -1);
    }

    private boolean transit(Cycle cycle) {
        watch(cycle);
        for (int i = 0; i < transitions.size(); i++) {
            if (trueSince[i] >= 0 && Durations.of(cycle.time()).toNanos() - trueSince[i] >= transitions.get(i).nanos) {
                state = transitions.get(i).to;
                return true;
            }
        }
        return false;
    }

    private void watch(Cycle cycle) {
        evaluation.evaluate(cycle, state + 1);
        for (int i = 0; i < transitions.size(); i++) {
            Transition transition = transitions.get(i);
            boolean applies = transition.from.isEmpty() ? transition.to != state : transition.from.contains(state);
            if (!applies || !evaluation.holds(i)) {
                trueSince[i] = -1;
            } else if (trueSince[i] < 0) {
                trueSince[i] = Durations.of(cycle.time()).toNanos();
            }
        }
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return Map.of(
                STATE,
                IntStream.range(0, states.size())
                        .mapToObj(i -> new Mode(i + 1, states.get(i)))
                        .toList());
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "state." + states.get(state), Double.isNaN(recalledNumber) ? state + 1 : recalledNumber);
        for (int i = 0; i < trueSince.length; i++) {
            if (trueSince[i] >= 0) {
                Memory.put(
                        memory, "since." + transitions.get(i).name, trueSince[i] / 1e9, transitions.get(i).condition);
            }
        }
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        for (int i = 0; i < states.size(); i++) {
            double number = Memory.number(memory, "state." + states.get(i));
            if (!Double.isNaN(number)) {
                state = i;
                recalledNumber = number;
            }
        }
        for (int i = 0; i < trueSince.length && !Double.isNaN(recalledNumber); i++) {
            Transition transition = transitions.get(i);
            trueSince[i] = Memory.values(memory, "since." + transition.name, 2)
                    .filter(since -> since[1] == transition.condition)
                    .map(since -> Math.round(since[0] * 1e9))
                    .orElse(-1L);
        }
    }
}
