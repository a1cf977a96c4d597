package org.loopwright.engine.tests;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.loopwright.api.Configuration;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/** A controller type whose step is a lambda, with one optional input and one output from 0 to 100. */
record Scripted(Function<Cycle, Outcome> script) implements ControllerType {
    static String block(String name, int level, String period, String more) {
        return "<controller name='%s' type='scripted' level='%d' period='%s' %s</controller>"
                .formatted(name, level, period, more.isEmpty() ? ">" : more);
    }

    static Scripted writing(ToDoubleFunction<Cycle> value) {
        return new Scripted(cycle -> {
            cycle.write(0, value.applyAsDouble(cycle));
            return Outcome.OK;
        });
    }

    @Override
    public String id() {
        return "scripted";
    }

    @Override
    public String title() {
        return id();
    }

    @Override
    public String description() {
        return id();
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public org.loopwright.api.Controller create(Configuration configuration) {
        return new org.loopwright.api.Controller() {
            @Override
            public List<Port> inputs() {
                return List.of(new Port("u", Unit.ABSENT, "").startingAt(0));
            }

            @Override
            public List<Port> outputs() {
                return List.of(new Port("y", Unit.ABSENT, "").within(new Range(0, 100)));
            }

            @Override
            public Outcome step(Cycle cycle) {
                return script.apply(cycle);
            }
        };
    }
}
