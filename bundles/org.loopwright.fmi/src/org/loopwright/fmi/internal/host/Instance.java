package org.loopwright.fmi.internal.host;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;

/** One instance of an FMU, with the calls in which FMI 2 and 3 agree. Every {@code size_t} is passed as a long. */
abstract class Instance {
    static final int WARNING = 1;
    static final int DISCARD = 2;

    private static final List<String> STATUSES = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");

    /** @param next the time of the next time event; infinite if there is none */
    record Update(boolean again, boolean terminate, double next) {}

    /** How a step went. It is {@code discarded} if the FMU stands where it stood. */
    record Step(double reached, boolean event, boolean terminate, boolean discarded) {}

    final Binary binary;

    /** For the results that a function gives through pointers. */
    final Memory results = new Memory(64);

    private final Pointer handle;

    Instance(Binary binary, @Nullable Pointer handle) {
        if (handle == null) {
            throw new Failure("The FMU refused to be instantiated. Check that its binary and its model description"
                    + " belong together, and that it has its licence and its resources.");
        }
        this.binary = binary;
        this.handle = handle;
    }

    abstract void enterInitialization(double tolerance);

    abstract Update updateDiscreteStates();

    /** Tells of a completed integrator step, which the FMU may answer with an event or with the end. */
    abstract Step completeStep(double time);

    abstract Step doStep(double from, double to);

    /** The name of the function that gives the states' derivatives. */
    abstract String derivatives();

    /** What follows Get and Set in the name of a function. */
    abstract String word(Type type);

    /** Of one value in memory. */
    abstract int bytes(Type type);

    /** Gets or sets variables of one type. */
    abstract void access(String function, Pointer references, long count, Pointer values, long size);

    /** Calls a function with this instance in front of the arguments, and returns its status. */
    final int attempt(String function, Object... arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = handle;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return binary.function(function).invokeInt(all);
    }

    final void call(String function, Object... arguments) {
        require(function, attempt(function, arguments), WARNING);
    }

    /** Returns false if the FMU discards the call. */
    final boolean accepts(String function, Object... arguments) {
        int status = attempt(function, arguments);
        require(function, status, DISCARD);
        return status != DISCARD;
    }

    final void require(String function, int status, int worst) {
        if (status < 0 || status > worst) {
            String word = status >= 0 && status < STATUSES.size() ? STATUSES.get(status) : "the status " + status;
            throw new Failure("The FMU answered " + binary.fullName(function) + " with " + word
                    + ". Check its parameters and inputs.");
        }
    }

    final Pointer result(int offset) {
        return results.share(offset);
    }

    final void free() {
        if (binary.has("FreeInstance")) {
            binary.function("FreeInstance").invokeVoid(new Object[] {handle});
        }
    }
}
