package org.loopwright.fmi.internal.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopwright.fmi.internal.host.Messages.Reply;
import org.loopwright.fmi.internal.host.Messages.Request;

/** One FMU from its instantiation to its end, as the requests order it. */
final class Session {
    private final Setup setup;
    private final Log log;
    private final Instance fmu;
    private final Inputs inputs;
    private final Stepper stepper;
    private final List<Slot> watched;
    private Batch reading;
    private double[] values;
    private double now;
    private boolean begun;

    /** Leaves the FMU in initialisation mode. */
    Session(Setup setup, double tolerance, Log log) {
        this.setup = setup;
        this.log = log;
        Binary binary = new Binary(setup);
        Instance made = setup.version() == 2 ? new Fmi2(binary, setup, log) : Fmi3.of(binary, setup, log);
        fmu = made;
        binary.function("ExitInitializationMode");
        Inputs lines = new Inputs(made, setup.inputs());
        inputs = lines;
        stepper = setup.method() instanceof Setup.Exchange exchange
                ? new ModelExchange(made, lines, exchange, tolerance)
                : new CoSimulation(made, lines, (Setup.Steps) setup.method());
        List<Slot> outputs = new ArrayList<>(setup.readable().subList(0, setup.outputs()));
        watched = outputs;
        reading = new Batch(made, outputs, slot -> true);
        reading.requireFunctions("Get");
        values = new double[outputs.stream().mapToInt(Slot::size).sum()];
        if (setup.starts().stream().anyMatch(Setup.Assignment::structural)) {
            made.call("EnterConfigurationMode");
            setup.starts().stream().filter(Setup.Assignment::structural).forEach(start -> Batch.assign(made, start));
            made.call("ExitConfigurationMode");
        }
        // FMI 2 takes an input only in initialisation mode, and a guess only before it.
        setup.starts().stream()
                .filter(start -> !start.structural() && !start.input())
                .forEach(start -> Batch.assign(made, start));
        made.enterInitialization(tolerance);
        setup.starts().stream().filter(Setup.Assignment::input).forEach(start -> Batch.assign(made, start));
    }

    Reply serve(Request request) {
        if (request.watched().length > 0) {
            Arrays.stream(request.watched()).mapToObj(setup.readable()::get).forEach(watched::add);
            reading = new Batch(fmu, watched, slot -> true);
            values = Arrays.copyOf(values, watched.stream().mapToInt(Slot::size).sum());
        }
        if (obey(request)) {
            reading.get(values);
        }
        return new Reply(log.drain(), "", now, stepper.ended, stepper.eventDue, values);
    }

    /** Returns whether the variables should be read. */
    private boolean obey(Request request) {
        switch (request.order()) {
            case SET -> {
                boolean jumped = inputs.take(now, request.numbers());
                if (begun) {
                    return !stepper.ended && stepper.react(now, jumped);
                }
                inputs.send(now);
            }
            case BEGIN -> {
                fmu.call("ExitInitializationMode");
                begun = true;
                stepper.begin();
            }
            case ADVANCE -> {
                inputs.follow(now, request.numbers());
                now = stepper.advance(now, request.number());
            }
            case CLOSE -> {
                if (begun && fmu.binary.has("Terminate")) {
                    fmu.attempt("Terminate");
                }
                fmu.free();
                return false;
            }
            default -> {
                return request.order() == Messages.Order.READ;
            }
        }
        return true;
    }
}
