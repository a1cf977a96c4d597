package org.loopwright.equations.graph;

import java.lang.reflect.Constructor;
import java.util.BitSet;
import java.util.Locale;
import org.loopwright.equations.internal.CallSite;
import org.loopwright.equations.internal.Chunk;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a {@link Listing} as straight-line bytecode. It sees numbers and operations only, never the user's text. */
final class ChunkWriter {
    private static final String CHUNK = Type.getInternalName(Chunk.class);
    private static final String SITE = Type.getInternalName(CallSite.class);
    private static final Listing.Instruction[] INSTRUCTIONS = Listing.Instruction.values();
    private static final Op[] OPS = Op.values();

    // The local variables of the generated method.
    private static final int MEMORY = 1;
    private static final int CONSTANTS = 2;
    private static final int VALUES = 3;

    /** Its classes are unloaded once no kernel uses them, and {@link ChunkClasses} has let them go. */
    static final class Loader extends ClassLoader {
        private int classes;

        Loader() {
            super(Chunk.class.getClassLoader());
        }

        private Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private final double[] constants;
    private final BitSet varying;
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D)V", null, null);

    /** @param varying the constants that the code is to read from its instance */
    ChunkWriter(double[] constants, BitSet varying) {
        this.constants = constants;
        this.varying = varying;
    }

    /** Returns a constructor like that of {@link Chunk}. */
    Constructor<?> write(int[] listing, Loader loader) throws ReflectiveOperationException {
        if (!varying.isEmpty()) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitFieldInsn(Opcodes.GETFIELD, CHUNK, "constants", "[D");
            code.visitVarInsn(Opcodes.ASTORE, CONSTANTS);
        }
        for (int i = 0; i < listing.length; i += 2) {
            write(INSTRUCTIONS[listing[i]], listing[i + 1]);
        }
        end(code);
        String name = "org/loopwright/compiled/Chunk" + loader.classes++;
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, CHUNK, null);
        String signature = "([L" + SITE + ";[D)V";
        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", signature, null, null);
        for (int i = 0; i < 3; i++) {
            constructor.visitVarInsn(Opcodes.ALOAD, i);
        }
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, CHUNK, "<init>", signature, false);
        end(constructor);
        return loader.define(type.toByteArray()).getConstructor(CallSite[].class, double[].class);
    }

    private void write(Listing.Instruction instruction, int number) {
        switch (instruction) {
            case LOCAL -> code.visitVarInsn(Opcodes.DLOAD, VALUES + 2 * number);
            case CONSTANT -> constant(number);
            case SLOT -> load(MEMORY, number);
            case SITE -> {
                address(0, number);
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CHUNK, "site", "(I)L" + SITE + ";", false);
            }
            case ARGUMENT -> push(number);
            case PASS -> code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "with", "(ID)L" + SITE + ";", false);
            case VALUE -> code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "value", "()D", false);
            case PARTIAL -> {
                push(number);
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "partial", "(I)D", false);
            }
            case OPERATE -> operate(OPS[number]);
            case KEEP -> code.visitVarInsn(Opcodes.DSTORE, VALUES + 2 * number);
            case TARGET -> address(MEMORY, number);
            default -> code.visitInsn(Opcodes.DASTORE);
        }
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    private void operate(Op op) {
        String name = op.name().toLowerCase(Locale.ROOT);
        switch (op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case SQRT, ABS, FLOOR, MIN, MAX -> invoke("java/lang/Math", name, op);
            case SIGN -> invoke("java/lang/Math", "signum", op);
            case LESS, EQUAL, SELECT, FINITE -> invoke(CHUNK, name, op);
            case AT_MOST -> invoke(CHUNK, "atMost", op);
            default -> invoke("java/lang/StrictMath", name, op);
        }
    }

    private void invoke(String owner, String name, Op op) {
        int operands = switch (op) {
            case SELECT -> 3;
            case POW, ATAN2, MIN, MAX, LESS, AT_MOST, EQUAL -> 2;
            default -> 1;
        };
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, "(" + "D".repeat(operands) + ")D", false);
    }

    private void constant(int number) {
        if (varying.get(number)) {
            load(CONSTANTS, number);
        } else {
            code.visitLdcInsn(constants[number]);
        }
    }

    private void load(int array, int index) {
        address(array, index);
        code.visitInsn(Opcodes.DALOAD);
    }

    private void address(int variable, int index) {
        code.visitVarInsn(Opcodes.ALOAD, variable);
        push(index);
    }

    private void push(int value) {
        if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }
}
