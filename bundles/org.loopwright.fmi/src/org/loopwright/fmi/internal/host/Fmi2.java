package org.loopwright.fmi.internal.host;

import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import org.eclipse.jdt.annotation.Nullable;

/** FMI 2, whose Booleans are ints. */
final class Fmi2 extends Instance {
    private static final int LAST_SUCCESSFUL_TIME = 2;
    private static final int TERMINATED = 3;

    Fmi2(Binary binary, Setup setup, Log log) {
        super(binary, instantiate(binary, setup, log));
    }

    private static @Nullable Pointer instantiate(Binary binary, Setup setup, Log log) {
        // Logger, allocateMemory, freeMemory, stepFinished and the environment. The FMU may keep this address.
        Pointer callbacks = new Pointer(Native.malloc(5L * Long.BYTES));
        callbacks.clear(5L * Long.BYTES);
        callbacks.setPointer(0, CallbackReference.getFunctionPointer(log.printf));
        callbacks.setPointer(8, Function.getFunction(Platform.C_LIBRARY_NAME, "calloc"));
        callbacks.setPointer(16, Function.getFunction(Platform.C_LIBRARY_NAME, "free"));
        return binary.function("Instantiate").invokePointer(new Object[] {
            Batch.lasting(setup.name()),
            setup.method() instanceof Setup.Steps ? 1 : 0,
            Batch.lasting(setup.token()),
            Batch.lasting(Path.of(setup.resources()).toUri().toASCIIString().replaceFirst("/$", "")),
            callbacks,
            0,
            setup.logging() ? 1 : 0
        });
    }

    @Override
    void enterInitialization(double tolerance) {
        call("SetupExperiment", 1, tolerance, 0.0, 0, 0.0);
        call("EnterInitializationMode");
    }

    @Override
    Update updateDiscreteStates() {
        results.clear();
        call("NewDiscreteStates", results);
        return new Update(
                results.getInt(0) != 0,
                results.getInt(4) != 0,
                results.getInt(16) != 0 ? results.getDouble(24) : Double.POSITIVE_INFINITY);
    }

    @Override
    Step completeStep(double time) {
        results.clear();
        call("CompletedIntegratorStep", 1, result(0), result(4));
        return new Step(time, results.getInt(0) != 0, results.getInt(4) != 0, false);
    }

    @Override
    Step doStep(double from, double to) {
        if (accepts("DoStep", from, to - from, 1)) {
            return new Step(to, false, false, false);
        }
        results.clear();
        boolean terminated = binary.has("GetBooleanStatus")
                && attempt("GetBooleanStatus", TERMINATED, result(0)) <= WARNING
                && results.getInt(0) != 0;
        if (!terminated) {
            throw new Failure("The FMU discarded a step of " + (float) (to - from)
                    + " s (fmi2DoStep). Give it shorter steps with the setting fmi.step.");
        }
        boolean known =
                binary.has("GetRealStatus") && attempt("GetRealStatus", LAST_SUCCESSFUL_TIME, result(8)) <= WARNING;
        return new Step(known ? results.getDouble(8) : from, false, true, false);
    }

    @Override
    String derivatives() {
        return "GetDerivatives";
    }

    @Override
    String word(Type type) {
        return type == Type.FLOAT64 ? "Real" : type == Type.INT32 ? "Integer" : type.word();
    }

    @Override
    int bytes(Type type) {
        return type == Type.BOOLEAN ? Integer.BYTES : type.bytes();
    }

    @Override
    void access(String function, Pointer references, long count, Pointer values, long size) {
        call(function, references, count, values);
    }
}
