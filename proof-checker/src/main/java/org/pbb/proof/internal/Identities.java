package org.pbb.proof.internal;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pbb.api.Rational;

/** Equations between columns that hold by algebra alone. */
public final class Identities {

    /** Stands for the factor one in a monomial. */
    public static final int UNIT = -1;

    /** A short line can ask for the product of two long sums, so the work of multiplying out is limited. */
    private static final long MOST_WORK = 1 << 23;

    private static final int BITS_PER_UNIT = 1024;

    private Identities() {}

    /** Tells whether a form is small enough to be multiplied out. */
    public static boolean isExpandable(Layout layout, Form form) {
        long work = 0;
        for (int c : form.weights().keySet()) {
            Column column = layout.columns.get(c);
            work += column.isProduct() ? size(layout, column.first) * size(layout, column.second) : size(layout, c);
            if (work > MOST_WORK) {
                return false;
            }
        }
        return true;
    }

    private static long size(Layout layout, int column) {
        return factor(layout, column).values().stream()
                .mapToLong(weight -> 1 + weight.bitLength() / BITS_PER_UNIT)
                .sum();
    }

    /**
     * Multiplies out the products and squares of a form, and the sums that are their factors. The result has, for each
     * column and for {@link #UNIT}, the form in the later columns that it is multiplied by.
     */
    public static SortedMap<Integer, Form> expand(Layout layout, Form form) {
        SortedMap<Integer, Form> polynomial = new TreeMap<>();
        add(polynomial, UNIT, UNIT, form.constant());
        for (Map.Entry<Integer, Rational> term : form.weights().entrySet()) {
            Column column = layout.columns.get(term.getKey());
            Map<Integer, Rational> left = factor(layout, column.isProduct() ? column.first : term.getKey());
            Map<Integer, Rational> right =
                    column.isProduct() ? factor(layout, column.second) : Map.of(UNIT, Rational.ONE);
            left.forEach((a, u) -> {
                layout.pulse();
                Rational weight = term.getValue().times(u);
                right.forEach((b, v) -> add(polynomial, a, b, weight.times(v)));
            });
        }
        return polynomial;
    }

    private static Map<Integer, Rational> factor(Layout layout, int column) {
        if (layout.columns.get(column).kind != Column.Kind.SUM) {
            return Map.of(column, Rational.ONE);
        }
        Form sum = layout.columns.get(column).form();
        Map<Integer, Rational> terms = new TreeMap<>(sum.weights());
        terms.put(UNIT, sum.constant());
        return terms;
    }

    private static void add(Map<Integer, Form> polynomial, int a, int b, Rational weight) {
        polynomial.computeIfAbsent(Math.min(a, b), unused -> new Form()).add(Math.max(a, b), weight);
    }

    static Row identity(Layout layout, Form form) {
        Refusal.unless(isExpandable(layout, form), "the identity is too large to multiply out");
        Refusal.unless(expand(layout, form).values().stream().allMatch(Form::isConstant), "the terms do not cancel");
        return new Row(form, Layout.ZERO);
    }

    /** With positive operands, the logarithm of a product, a quotient or a power is a sum or a multiple. */
    static Row logarithms(Layout layout, Cases cases, int column) {
        Column term = layout.columns.get(column);
        boolean curve = term.kind == Column.Kind.CURVE;
        Refusal.unless(term.isTerm() && (!curve || term.curve().shape() == Curve.Shape.POW), "no law applies");
        boolean both = term.kind == Column.Kind.PRODUCT || term.kind == Column.Kind.QUOTIENT;
        Refusal.unless(
                cases.of(term.first).lo() > 0 && (!both || cases.of(term.second).lo() > 0),
                "an operand is not known to be positive");
        int first = layout.curve(Curve.LN, term.first);
        Form form;
        if (both) {
            int sign = term.kind == Column.Kind.PRODUCT ? 1 : -1;
            form = Form.of(first).add(layout.curve(Curve.LN, term.second), Rational.of(sign));
        } else {
            form = curve ? Form.of(first).times(term.curve().exponent()) : Form.of(layout.product(first, term.second));
        }
        return new Row(form.add(layout.curve(Curve.LN, column), Rational.of(-1)), Layout.ZERO);
    }
}
