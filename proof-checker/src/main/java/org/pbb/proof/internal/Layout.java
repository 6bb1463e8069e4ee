package org.pbb.proof.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pbb.api.Bounds;
import org.pbb.api.Rational;
import org.pbb.proof.internal.Column.Kind;

/** The columns and rows of a proof: first those of the problem, and then those that steps add. */
public final class Layout {

    static final Bounds ZERO = Bounds.exactly(Rational.ZERO);

    private static final int PULSES_PER_LOOK = 32;

    public final List<Column> columns = new ArrayList<>();
    public final List<Row> rows = new ArrayList<>();

    private final Map<Column, Integer> numbers = new HashMap<>();
    private final Map<Integer, Integer> definitions = new HashMap<>();

    private final Runnable clock;
    private int pulses;

    Layout(Runnable clock) {
        this.clock = clock;
    }

    /** Is called in each long loop. Now and then it runs the clock, which may throw to end the work. */
    void pulse() {
        if (++pulses % PULSES_PER_LOOK == 0) {
            clock.run();
        }
    }

    /** Returns the row that defines a sum. */
    public int definitionOf(int sum) {
        return Objects.requireNonNull(definitions.get(sum));
    }

    /** Returns the column that equals a form: the form's own if it is just that, and else a sum. */
    int column(Form form) {
        if (isMultiple(form) && form.weights().containsValue(Rational.ONE)) {
            return form.weights().firstKey();
        }
        return sum(form);
    }

    /** A new sum brings the row that its form less itself is zero. */
    int sum(Form form) {
        boolean whole = form.constant().isInteger();
        for (Map.Entry<Integer, Rational> term : form.weights().entrySet()) {
            whole &= term.getValue().isInteger() && columns.get(term.getKey()).whole;
        }
        int next = columns.size();
        int column = number(new Column(Kind.SUM, -1, -1, form.times(Rational.ONE), whole));
        if (column == next) {
            definitions.put(column, rows.size());
            rows.add(new Row(form.plus(Form.of(column), -1), ZERO));
        }
        return column;
    }

    int curve(Curve curve, int operand) {
        boolean whole = columns.get(operand).whole && (curve.isMonomial() || curve.shape() == Curve.Shape.ABS);
        return number(new Column(Kind.CURVE, operand, operand, curve, whole));
    }

    int binary(Kind kind, int first, int second) {
        boolean whole = kind == Kind.PRODUCT && columns.get(first).whole && columns.get(second).whole;
        return number(new Column(kind, first, second, null, whole));
    }

    int product(int a, int b) {
        return a == b ? curve(Curve.SQUARE, a) : binary(Kind.PRODUCT, Math.min(a, b), Math.max(a, b));
    }

    /** Tells whether a form is a multiple of one column. */
    static boolean isMultiple(Form form) {
        return form.weights().size() == 1 && form.constant().signum() == 0;
    }

    private int number(Column column) {
        Integer known = numbers.putIfAbsent(column, columns.size());
        if (known != null) {
            return known;
        }
        columns.add(column);
        return columns.size() - 1;
    }
}
