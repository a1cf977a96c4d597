package org.loopwright.equations.graph;

import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.internal.Chunk;

/** What a {@link Node} computes. Truth is 1 and falsehood 0. */
public enum Op {
    CONSTANT,
    SYMBOL,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    POW,
    SQRT,
    EXP,
    LOG,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    ABS,
    SIGN,
    FLOOR,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    EQUAL,
    /** The second operand if the first is true, else the third. */
    SELECT,
    /** The operand, or 0 if it is not finite. */
    FINITE,
    /** An {@link EquationFunction} of the operands. */
    CALL,
    /** The derivative of its operand, a call, by one argument. */
    PARTIAL;

    /** StrictMath, so that a run gives the same bits on every machine. Operands that the operation lacks are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POW -> StrictMath.pow(a, b);
            case SQRT -> StrictMath.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case LOG10 -> StrictMath.log10(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> Chunk.less(a, b);
            case AT_MOST -> Chunk.atMost(a, b);
            case EQUAL -> Chunk.equal(a, b);
            case SELECT -> Chunk.select(a, b, c);
            case FINITE -> Chunk.finite(a);
            case CONSTANT, SYMBOL, CALL, PARTIAL -> throw new IllegalStateException(this + " is no plain operation");
        };
    }
}
