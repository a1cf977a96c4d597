package org.loopwright.equations.model;

import java.util.List;
import java.util.function.BinaryOperator;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;

/**
 * Operations on terms. A term stays in the units it was written in until it meets another, so that equal units cost no
 * operation and no rounding. The result is always what the same sum in SI units would give.
 */
record Arithmetic(Graph graph, UnitCheck check) {
    /** The term's value in {@code unit}. */
    Node in(Term term, Unit unit, String what) {
        expect(Term.of(graph.constant(0), unit), term, what);
        return converted(term, unit);
    }

    /** The right side of an equation, in the unit of the left. */
    Node equate(Term left, Term right) {
        if (left.kind() == Term.Kind.TRUTH) {
            return truth(right);
        }
        expect(left, right, "The left side is in %s, but the right side is %s.");
        return converted(right, left.kind() == Term.Kind.ZERO ? right.unit().unshifted() : left.unit());
    }

    Node truth(Term term) {
        if (term.kind() != Term.Kind.TRUTH) {
            throw new InputException("This is a number, where true or false is needed. Compare it, as in x > 0.");
        }
        return term.node();
    }

    Term add(Term a, Term b, boolean subtract) {
        if (number(a).kind() == Term.Kind.ZERO || number(b).kind() == Term.Kind.ZERO) {
            return b.kind() == Term.Kind.ZERO ? a : subtract ? negate(b) : b;
        }
        sameKind(a, b, "A value in %s and one " + "%s cannot be " + (subtract ? "subtracted." : "added."));
        Pitfalls.ofSum(a, b, check);
        double temperatures = a.temperatures() + (subtract ? -b.temperatures() : b.temperatures());
        Op op = subtract ? Op.SUBTRACT : Op.ADD;
        if (b.unit().offset() == 0) {
            Pitfalls.ofConversion(b, a.unit(), check);
            Node right = graph.multiply(b.unit().factorTo(a.unit()), b.node());
            return new Term(graph.apply(op, a.node(), right), a.unit(), Term.Kind.NUMBER, temperatures);
        }
        if (!subtract && a.unit().offset() == 0) {
            return add(b, a, false);
        }
        Node right = converted(b, subtract ? a.unit() : a.unit().unshifted());
        Unit unit = subtract ? a.unit().unshifted() : a.unit();
        return new Term(graph.apply(op, a.node(), right), unit, Term.Kind.NUMBER, temperatures);
    }

    /** Adds in pairs, for the reasons given at {@link Graph#sum}. */
    Term sum(List<Term> terms) {
        if (terms.size() < 2) {
            return terms.isEmpty() ? Term.zero(graph) : number(terms.get(0));
        }
        int half = terms.size() / 2;
        return add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())), false);
    }

    Term negate(Term a) {
        Term plain = unshifted(a);
        return new Term(graph.negate(plain.node()), plain.unit(), a.kind(), -a.temperatures());
    }

    Term multiply(Term a, Term b) {
        if (number(a).kind() == Term.Kind.ZERO || number(b).kind() == Term.Kind.ZERO) {
            return Term.zero(graph);
        }
        Pitfalls.ofProduct(a, b, check);
        Pitfalls.ofProduct(b, a, check);
        double temperatures = a.isBare() ? a.node().value() * b.temperatures() : scaledBy(b, a.temperatures(), 1);
        Node product = graph.multiply(unshifted(a).node(), unshifted(b).node());
        return new Term(product, a.unit().times(b.unit()), Term.Kind.NUMBER, temperatures);
    }

    Term divide(Term a, Term b) {
        Pitfalls.ofQuotient(a, b, check);
        Node quotient = graph.divide(unshifted(a).node(), unshifted(b).node());
        return new Term(quotient, a.unit().per(b.unit()), a.kind(), scaledBy(b, a.temperatures(), -1));
    }

    Term pow(Term base, Term exponent) {
        Node power = in(exponent, Unit.ONE, "An exponent must be a pure number (%s), but this is %s.");
        if (power.isConstant() && !base.unit().isDimensionless()) {
            return Term.of(graph.pow(unshifted(base).node(), power), base.unit().pow(power.value()));
        }
        String what = "The base of a varying exponent must be a pure number (%s), but this is %s.";
        return Term.plain(graph.pow(in(base, Unit.ONE, what), power));
    }

    Term compare(String operator, Term a, Term b) {
        boolean truths = a.kind() == Term.Kind.TRUTH && b.kind() == Term.Kind.TRUTH;
        // In the smaller unit whole numbers stay whole, so that time >= 2 h switches exactly.
        Unit unit = b.unit().scale() < a.unit().scale() && b.kind() != Term.Kind.ZERO ? b.unit() : common(a, b);
        if (!truths) {
            expect(a, b, "A value in %s cannot be compared with one %s.");
            Pitfalls.ofComparison(a, b, check);
        }
        Node left = converted(a, unit);
        Node right = converted(b, unit);
        return Term.truth(
                switch (operator) {
                    case "<" -> graph.apply(Op.LESS, left, right);
                    case "<=" -> graph.apply(Op.AT_MOST, left, right);
                    case ">" -> graph.apply(Op.LESS, right, left);
                    case ">=" -> graph.apply(Op.AT_MOST, right, left);
                    case "==" -> graph.apply(Op.EQUAL, left, right);
                    default -> graph.not(graph.apply(Op.EQUAL, left, right));
                });
    }

    /** For an operation such as min or if, whose result is in the unit that its two operands share. */
    Term alike(Term a, Term b, BinaryOperator<Node> operation) {
        if (a.kind() == Term.Kind.TRUTH) {
            return Term.truth(operation.apply(a.node(), truth(b)));
        }
        expect(a, b, "One alternative is in %s, but the other is %s.");
        Pitfalls.ofComparison(a, b, check);
        Term model = a.kind() == Term.Kind.ZERO ? b : a;
        return model.with(operation.apply(converted(a, model.unit()), converted(b, model.unit())));
    }

    /** The same value on a scale that starts at zero: K for degC. */
    Term unshifted(Term term) {
        Unit unit = number(term).unit().unshifted();
        return new Term(converted(term, unit), unit, term.kind(), term.temperatures());
    }

    private static Unit common(Term a, Term b) {
        return a.kind() == Term.Kind.ZERO ? b.unit() : a.unit();
    }

    private static double scaledBy(Term factor, double temperatures, int power) {
        return factor.isBare() ? temperatures * Math.pow(factor.node().value(), power) : Double.NaN;
    }

    private Node converted(Term term, Unit unit) {
        Pitfalls.ofConversion(term, unit, check);
        Node scaled = graph.multiply(term.unit().factorTo(unit), term.node());
        return graph.add(scaled, graph.constant(term.unit().shiftTo(unit)));
    }

    private void expect(Term a, Term b, String what) {
        if (number(a).kind() != Term.Kind.ZERO && number(b).kind() != Term.Kind.ZERO) {
            sameKind(a, b, what);
        }
        // NaN, for a count that cannot be told, fails this comparison.
        if (Math.abs(a.temperatures() - b.temperatures()) > 1e-9) {
            check.complain("This mixes a temperature with a difference or a sum of temperatures, or with a bare 0."
                    + " Declare differences in K, and write a temperature as 0'degC'.");
        }
    }

    /** @param what a format with places for the two units */
    private void sameKind(Term a, Term b, String what) {
        if (!a.unit().converts(b.unit())) {
            boolean bare = a.unit().isDimensionless() || b.unit().isDimensionless();
            Unit other = a.unit().isDimensionless() ? b.unit() : a.unit();
            String cause =
                    what.formatted(a.unit(), b.unit().toString().equals("1") ? "without a unit" : "in " + b.unit());
            check.complain(cause.replace("A value in 1 ", "A value without a unit ") + " "
                    + (bare ? Pitfalls.remedyForBare(other) : "Correct the equation or the declared units."));
        }
    }

    private static Term number(Term term) {
        if (term.kind() == Term.Kind.TRUTH) {
            throw new InputException("This is true or false, where a number is needed. Write 'if ... then 1 else 0'.");
        }
        return term;
    }
}
