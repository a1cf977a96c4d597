package org.loopwright.numerics.ode;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Unrolls the loops of {@link LoopKernel} for one layout into straight-line bytecode. */
final class KernelCompiler {
    /** Beyond this the code outgrows the processor's caches and loops are as fast. It also keeps indices in a short. */
    static final int MAX_OPERATIONS = 12_000;

    /** A read or write takes at most 5 bytes and its arithmetic 1; HotSpot never compiles a method over 8,000 bytes. */
    private static final int ACCESSES_PER_METHOD = 500;

    private static final int MOST_KEPT = 16;
    private static final Map<ByteBuffer, LuKernel> RECENT = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);

    private static final String NAME = Type.getInternalName(LuKernel.class) + "Unrolled";
    private static final String OBJECT = Type.getInternalName(Object.class);

    // The local variables of the generated static methods.
    private static final int FACTORS = 0;
    private static final int JACOBIAN = 1;
    private static final int VECTOR = 1;
    private static final int SHIFT = 2;

    private final LuLayout layout;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    private KernelCompiler(LuLayout layout) {
        this.layout = layout;
    }

    /** Integrators with one layout share a kernel, which HotSpot then optimises once. Any thread may call this. */
    static LuKernel compile(LuLayout layout) {
        ByteBuffer bytecode = ByteBuffer.wrap(new KernelCompiler(layout).bytecode());
        synchronized (RECENT) {
            LuKernel kernel = RECENT.computeIfAbsent(bytecode, first -> load(bytecode.array()));
            if (RECENT.size() > MOST_KEPT) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
            return kernel;
        }
    }

    /** The class is hidden, so it is unloaded with the kernel. */
    private static LuKernel load(byte[] bytecode) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(bytecode, true).lookupClass();
            return (LuKernel) Objects.requireNonNull(type.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The generated linear solver cannot be loaded", e);
        }
    }

    private byte[] bytecode() {
        String[] interfaces = {Type.getInternalName(LuKernel.class)};
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, OBJECT, interfaces);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        close(constructor);
        emitFactor();
        emitSolve();
        writer.visitEnd();
        return writer.toByteArray();
    }

    private void emitFactor() {
        var code = new SplitMethod("factor", "([D[DD)V");
        for (int row = 0; row < layout.order.length; row++) {
            for (int entry = layout.start[row]; entry < layout.start[row + 1]; entry++) {
                emitEntry(code, row, entry);
            }
        }
        code.finish();
    }

    /** Doolittle's formula: the matrix entry less the product of its row of L and its column of U so far. */
    private void emitEntry(SplitMethod code, int row, int entry) {
        int column = layout.column[entry];
        code.begin(FACTORS, entry);
        if (layout.source[entry] == LuLayout.FILL) {
            code.emit(Opcodes.DCONST_0);
        } else {
            code.load(JACOBIAN, layout.source[entry]);
            code.emit(Opcodes.DNEG);
        }
        if (column == row) {
            code.part.visitVarInsn(Opcodes.DLOAD, SHIFT);
            code.emit(Opcodes.DADD);
        }
        for (int left = layout.start[row]; left < Math.min(entry, layout.diagonal[row]); left++) {
            int above = layout.find(layout.column[left], column);
            if (above >= 0) {
                code.subtractProduct(left, FACTORS, above);
            }
        }
        if (column < row) {
            code.load(FACTORS, layout.diagonal[column]);
            code.emit(Opcodes.DMUL);
        } else if (column == row) {
            // Turns x on the stack into 1 / x.
            code.emit(Opcodes.DCONST_1, Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DDIV);
        }
        code.emit(Opcodes.DASTORE);
    }

    private void emitSolve() {
        var code = new SplitMethod("solve", "([D[D)V");
        int[] order = layout.order;
        for (int row = 0; row < order.length; row++) {
            if (layout.start[row] < layout.diagonal[row]) {
                code.begin(VECTOR, order[row]);
                code.load(VECTOR, order[row]);
                for (int entry = layout.start[row]; entry < layout.diagonal[row]; entry++) {
                    code.subtractProduct(entry, VECTOR, order[layout.column[entry]]);
                }
                code.emit(Opcodes.DASTORE);
            }
        }
        for (int row = order.length - 1; row >= 0; row--) {
            code.begin(VECTOR, order[row]);
            code.load(VECTOR, order[row]);
            for (int entry = layout.start[row + 1] - 1; entry > layout.diagonal[row]; entry--) {
                code.subtractProduct(entry, VECTOR, order[layout.column[entry]]);
            }
            code.load(FACTORS, layout.diagonal[row]);
            code.emit(Opcodes.DMUL, Opcodes.DASTORE);
        }
        code.finish();
    }

    private static void close(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** A method of the kernel whose statements are spread over static methods that it calls in turn. */
    private final class SplitMethod {
        private final String name;
        private final String descriptor;
        private final MethodVisitor caller;
        private MethodVisitor part;
        private int parts;
        private int accesses;
        private int targetArray;
        private int targetIndex;

        SplitMethod(String name, String descriptor) {
            this.name = name;
            this.descriptor = descriptor;
            caller = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
            part = openPart();
        }

        private MethodVisitor openPart() {
            String partName = name + parts++;
            int slot = 1;
            for (Type argument : Type.getArgumentTypes(descriptor)) {
                caller.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
                slot += argument.getSize();
            }
            caller.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, partName, descriptor, false);
            accesses = 0;
            return writer.visitMethod(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, partName, descriptor, null, null);
        }

        /** Starts an assignment to an array element, which a DASTORE ends. */
        void begin(int array, int index) {
            if (accesses >= ACCESSES_PER_METHOD) {
                close(part);
                part = openPart();
            }
            targetArray = array;
            targetIndex = index;
            address(array, index);
        }

        void subtractProduct(int factorEntry, int array, int index) {
            if (accesses >= ACCESSES_PER_METHOD) {
                // A long sum is parked in its target and taken up again in the next method.
                emit(Opcodes.DASTORE);
                begin(targetArray, targetIndex);
                load(targetArray, targetIndex);
            }
            load(FACTORS, factorEntry);
            load(array, index);
            emit(Opcodes.DMUL, Opcodes.DSUB);
        }

        void load(int array, int index) {
            address(array, index);
            emit(Opcodes.DALOAD);
        }

        private void address(int array, int index) {
            part.visitVarInsn(Opcodes.ALOAD, array);
            part.visitIntInsn(Opcodes.SIPUSH, index);
            accesses++;
        }

        void emit(int... opcodes) {
            for (int opcode : opcodes) {
                part.visitInsn(opcode);
            }
        }

        void finish() {
            close(part);
            close(caller);
        }
    }
}
