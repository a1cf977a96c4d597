package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.loopwright.equations.internal.CallSite;
import org.loopwright.equations.internal.Chunk;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one {@link Chunk} as straight-line bytecode. It sees numbers and operations only, never the user's text. */
final class ChunkWriter {
    private static final String CHUNK = Type.getInternalName(Chunk.class);
    private static final String SITE = Type.getInternalName(CallSite.class);
    private static final int MEMORY = 1;

    /** Classes are unloaded with their kernel. */
    static final class Loader extends ClassLoader {
        private int classes;

        Loader() {
            super(Chunk.class.getClassLoader());
        }

        private Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private final Map<Node, Integer> inMemory;
    private final Function<Node, CallSite> siteOf;
    private final Map<Node, Integer> locals = new HashMap<>();
    private final List<CallSite> sites = new ArrayList<>();
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D)V", null, null);

    ChunkWriter(Map<Node, Integer> inMemory, Function<Node, CallSite> siteOf) {
        this.inMemory = inMemory;
        this.siteOf = siteOf;
    }

    void compute(Node node) {
        switch (node.op()) {
            case CALL -> {
                loadSite(node);
                for (int i = 0; i < node.operands().size(); i++) {
                    push(i);
                    load(node.operand(i));
                    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "with", "(ID)L" + SITE + ";", false);
                }
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "value", "()D", false);
            }
            case PARTIAL -> {
                loadSite(node.operand(0));
                push((int) node.value());
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SITE, "partial", "(I)D", false);
            }
            default -> {
                node.operands().forEach(this::load);
                operate(node);
            }
        }
        int local = MEMORY + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
    }

    void store(Node node, int slot) {
        code.visitVarInsn(Opcodes.ALOAD, MEMORY);
        push(slot);
        load(node);
        code.visitInsn(Opcodes.DASTORE);
    }

    Chunk finish(Loader loader) {
        end(code);
        String name = "org/loopwright/compiled/Chunk" + loader.classes++;
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, CHUNK, null);
        String signature = "([L" + SITE + ";)V";
        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", signature, null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitVarInsn(Opcodes.ALOAD, 1);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, CHUNK, "<init>", signature, false);
        end(constructor);
        try {
            return (Chunk) Objects.requireNonNull(loader.define(type.toByteArray())
                    .getConstructor(CallSite[].class)
                    .newInstance((Object) sites.toArray(CallSite[]::new)));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Compiled equations did not load", e);
        }
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    private void operate(Node node) {
        String name = node.op().name().toLowerCase(Locale.ROOT);
        switch (node.op()) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case SQRT, ABS, FLOOR, MIN, MAX -> invoke("java/lang/Math", name, node);
            case SIGN -> invoke("java/lang/Math", "signum", node);
            case LESS, EQUAL, SELECT, FINITE -> invoke(CHUNK, name, node);
            case AT_MOST -> invoke(CHUNK, "atMost", node);
            default -> invoke("java/lang/StrictMath", name, node);
        }
    }

    private void invoke(String owner, String name, Node node) {
        String signature = "(" + "D".repeat(node.operands().size()) + ")D";
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, signature, false);
    }

    private void load(Node node) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (node.isConstant()) {
            code.visitLdcInsn(node.value());
        } else {
            code.visitVarInsn(Opcodes.ALOAD, MEMORY);
            push(Objects.requireNonNull(inMemory.get(node), "The value has no slot"));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void loadSite(Node call) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        push(sites.size());
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CHUNK, "site", "(I)L" + SITE + ";", false);
        sites.add(siteOf.apply(call));
    }

    private void push(int value) {
        if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }
}
