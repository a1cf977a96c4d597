package org.loopwright.equations.run;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** Explains in the user's names why a run cannot go on. */
record Diagnosis(CompiledModel compiled, double time, double[] state) {
    /** A state this large has run away, whatever then overflowed. */
    private static final double RUNAWAY = 1e100;

    private static final String DIVERGES = "Check the signs and the parameters of its equation.";

    /** Finds the first equation whose value is not finite at this point. */
    RunFailure notFinite(int suspect) {
        FlatModel model = compiled.model();
        for (int i = 0; i < state.length; i++) {
            if (Math.abs(state[i]) > RUNAWAY
                    && !model.states().get(i).location().equals(Location.NONE)) {
                return about(i, " diverges: it has grown beyond all bounds. " + DIVERGES);
            }
        }
        Evaluator values = new Evaluator(compiled.symbols(time, state));
        Map<Node, Variable> names = new HashMap<>();
        model.variables().stream()
                .filter(variable -> variable.role() == Variable.Role.ALGEBRAIC)
                .forEach(variable -> names.putIfAbsent(variable.node(), variable));
        Optional<FlatModel.State> broken = model.states().stream()
                .filter(each -> !Double.isFinite(values.value(each.rate())))
                .findFirst();
        Optional<Node> top = broken.map(FlatModel.State::rate)
                .or(() -> model.variables().stream()
                        .map(Variable::node)
                        .filter(node -> !Double.isFinite(values.value(node)))
                        .findFirst());
        if (top.isEmpty()) {
            return about(suspect, " diverges: its rate of change is beyond all bounds. " + DIVERGES);
        }
        // Follows the bad value down to the operation that made it, past the last variable on the way.
        Node node = top.get();
        Variable nearest = names.get(node);
        for (Optional<Node> next = top; next.isPresent(); next = culprit(node, values)) {
            node = next.get();
            nearest = names.containsKey(node) ? names.get(node) : nearest;
        }
        String cause = " is not a finite number: " + cause(node, values);
        if (nearest != null) {
            return RunFailure.at(time, nearest.block(), nearest.location(), nearest.name() + cause);
        }
        FlatModel.State owner = broken.orElseGet(() -> model.states().get(suspect));
        return RunFailure.at(time, owner.block(), owner.location(), "der(" + owner.name() + ")" + cause);
    }

    RunFailure stepTooSmall(int suspect) {
        return about(
                suspect,
                " diverges or jumps: it has reached " + shown(suspect)
                        + ", and no time step is short enough to follow it. " + DIVERGES);
    }

    RunFailure tooSlow(int suspect) {
        return about(
                suspect,
                " changes too fast to finish the run (it is " + shown(suspect)
                        + "). If an if or a sign switches it back and forth, smooth that with tanh, or leave the switching to a controller. Otherwise shorten the run.");
    }

    private String shown(int index) {
        return compiled.model().states().get(index).unit().format(state[index]);
    }

    private RunFailure about(int index, String what) {
        FlatModel.State named = compiled.model().states().get(index);
        return RunFailure.at(time, named.block(), named.location(), named.name() + what);
    }

    private static Optional<Node> culprit(Node node, Evaluator values) {
        List<Node> used = node.op() == Op.SELECT
                ? List.of(node.operand(values.value(node.operand(0)) != 0 ? 1 : 2))
                : node.operands();
        return used.stream()
                .filter(operand -> !Double.isFinite(values.value(operand)))
                .findFirst();
    }

    private static String cause(Node node, Evaluator values) {
        String argument = node.operands().isEmpty() ? "" : Numbers.brief(values.value(node.operand(0)));
        String name = node.op().name().toLowerCase(Locale.ROOT);
        return switch (node.op()) {
            case DIVIDE -> "it divides by zero. Keep the divisor away from zero.";
            case SQRT, LOG, LOG10, ASIN, ACOS ->
                "it takes the " + name + " of " + argument + ". Keep the argument in range, for instance with max().";
            case POW -> "it raises " + argument + " to a power that has no value there. Keep the base in range.";
            case CALL -> "a function has no value for its arguments. Keep them in range.";
            case CONSTANT ->
                "its parameters give no value. Look for a division by zero or the root of a negative number.";
            default -> "it overflows, so the model diverges. " + DIVERGES;
        };
    }
}
