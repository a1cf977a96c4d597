package org.loopwright.fmi.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Port;
import org.loopwright.fmi.internal.host.Messages.Order;
import org.loopwright.fmi.internal.host.Messages.Reply;
import org.loopwright.fmi.internal.host.Messages.Request;

/** An FMU in a run. Every reply of its host brings the outputs, and the other variables that were ever asked for. */
final class FmuPlant implements ComputedPlant {
    private static final double[] NONE = {};

    private final Ports ports;
    private final Function<Consumer<String>, HostProcess> starter;

    /** Where each readable variable begins among a reply's values; -1 until it is asked for. */
    private final int[] offsets;

    private final List<Integer> newlyWatched = new ArrayList<>();
    private Optional<HostProcess> host = Optional.empty();
    private Reply last = new Reply(List.of(), "", 0, false, false, NONE);
    private Optional<double[]> known = Optional.empty();
    private int watched;
    private boolean begun;

    FmuPlant(Ports ports, Function<Consumer<String>, HostProcess> starter) {
        this.ports = ports;
        this.starter = starter;
        offsets = new int[ports.readable().size()];
        Arrays.fill(offsets, -1);
        for (int slot = 0; slot < ports.outputSlots(); slot++) {
            offsets[slot] = watched;
            watched += ports.readable().get(slot).size();
        }
    }

    @Override
    public List<Port> inputs() {
        return ports.inputs();
    }

    @Override
    public List<Port> outputs() {
        return ports.outputs();
    }

    @Override
    public List<Port> internals() {
        return ports.internals();
    }

    @Override
    public void open(double tolerance, Consumer<String> warnings) {
        host = Optional.of(starter.apply(warnings));
        ask(Order.OPEN, tolerance, NONE);
    }

    @Override
    public void set(double[] inputs) {
        if (last.eventDue() || known.filter(held -> Arrays.equals(held, inputs)).isEmpty()) {
            ask(Order.SET, 0, inputs);
            known = Optional.of(inputs.clone());
        }
    }

    @Override
    public void begin() {
        begun = true;
        ask(Order.BEGIN, 0, NONE);
    }

    @Override
    public double value(int variable) {
        Ports.Place place = ports.place(variable);
        if (offsets[place.slot()] < 0) {
            offsets[place.slot()] = watched;
            watched += ports.readable().get(place.slot()).size();
            newlyWatched.add(place.slot());
        }
        int at = offsets[place.slot()] + place.element();
        if (at >= last.values().length && begun) {
            ask(Order.READ, 0, NONE);
        }
        // During its initialisation an FMU need give only its outputs.
        return at < last.values().length ? last.values()[at] : 0;
    }

    @Override
    public double advance(double until, double[] slopes) {
        if (Arrays.stream(slopes).anyMatch(slope -> slope != 0)) {
            known = Optional.empty();
        }
        ask(Order.ADVANCE, until, slopes);
        return last.time();
    }

    @Override
    public boolean hasEnded() {
        return last.ended();
    }

    @Override
    public void close() {
        host.ifPresent(HostProcess::close);
    }

    private void ask(Order order, double number, double[] numbers) {
        int[] more = newlyWatched.stream()
                .filter(slot -> begun)
                .mapToInt(Integer::intValue)
                .toArray();
        newlyWatched.removeIf(slot -> begun);
        last = host.orElseThrow().ask(new Request(order, number, numbers, more));
    }
}
