package org.loopwright.fmi.internal.host;

import com.sun.jna.Pointer;
import java.io.File;
import org.eclipse.jdt.annotation.Nullable;

/** FMI 3, whose Booleans are bytes. */
final class Fmi3 extends Instance {
    private static final byte NO = 0;
    private static final byte YES = 1;

    private final boolean eventMode;

    private Fmi3(Binary binary, @Nullable Pointer handle, boolean eventMode) {
        super(binary, handle);
        this.eventMode = eventMode;
    }

    /** Some FMUs declare an event mode and then refuse it. They get a second chance without. */
    static Fmi3 of(Binary binary, Setup setup, Log log) {
        if (setup.method() instanceof Setup.Steps steps && steps.events()) {
            Pointer handle = instantiate(binary, setup, YES, log);
            if (handle != null) {
                return new Fmi3(binary, handle, true);
            }
            log.drain();
        }
        return new Fmi3(binary, instantiate(binary, setup, NO, log), false);
    }

    /** Whether it co-simulates with events that the importer handles. */
    boolean usesEventMode() {
        return eventMode;
    }

    private static @Nullable Pointer instantiate(Binary binary, Setup setup, byte events, Log log) {
        Pointer name = Batch.lasting(setup.name());
        Pointer token = Batch.lasting(setup.token());
        Pointer resources = Batch.lasting(setup.resources() + File.separator);
        byte logging = setup.logging() ? YES : NO;
        if (setup.method() instanceof Setup.Steps) {
            return binary.function("InstantiateCoSimulation").invokePointer(new @Nullable Object[] {
                name, token, resources, NO, logging, events, events, null, 0L, null, log.plain, null
            });
        }
        return binary.function("InstantiateModelExchange")
                .invokePointer(new @Nullable Object[] {name, token, resources, NO, logging, null, log.plain});
    }

    @Override
    void enterInitialization(double tolerance) {
        call("EnterInitializationMode", YES, tolerance, 0.0, NO, 0.0);
    }

    @Override
    Update updateDiscreteStates() {
        results.clear();
        call("UpdateDiscreteStates", result(0), result(8), result(16), result(24), result(32), result(40));
        return new Update(isSet(0), isSet(8), isSet(32) ? results.getDouble(40) : Double.POSITIVE_INFINITY);
    }

    @Override
    Step completeStep(double time) {
        results.clear();
        call("CompletedIntegratorStep", YES, result(0), result(8));
        return new Step(time, isSet(0), isSet(8), false);
    }

    @Override
    Step doStep(double from, double to) {
        results.clear();
        results.setDouble(24, to);
        boolean done = accepts("DoStep", from, to - from, YES, result(0), result(8), result(16), result(24));
        boolean terminate = isSet(8);
        return new Step(isSet(16) || terminate ? results.getDouble(24) : to, isSet(0), terminate, !done && !terminate);
    }

    private boolean isSet(int offset) {
        return results.getByte(offset) != 0;
    }

    @Override
    String derivatives() {
        return "GetContinuousStateDerivatives";
    }

    @Override
    String word(Type type) {
        return type.word();
    }

    @Override
    int bytes(Type type) {
        return type.bytes();
    }

    @Override
    void access(String function, Pointer references, long count, Pointer values, long size) {
        call(function, references, count, values, size);
    }
}
