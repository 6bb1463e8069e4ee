package org.pbb.proof.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/**
 * The columns at a point of which some variables are exact and the others unknown. Each column is an exact form in the
 * atoms: the unknowns, and the terms that the exact values do not reduce.
 */
public final class PointValues {

    /** For each column, its form. That of an atom is the atom. */
    public final List<Form> forms = new ArrayList<>();

    private final Statement statement;
    private final BitSet atoms = new BitSet();

    /** Takes a value for each variable, or null for an unknown. */
    public PointValues(Statement statement, @Nullable Rational[] values) {
        this.statement = statement;
        for (int c = 0; c < statement.columns; c++) {
            statement.layout.pulse();
            Rational value = c < values.length ? values[c] : null;
            Form form = value == null ? reduce(statement.layout.columns.get(c)) : Form.of(value);
            atoms.set(c, form == null);
            forms.add(form == null ? Form.of(c) : form);
        }
    }

    private @Nullable Form reduce(Column column) {
        if (!column.isTerm()) {
            return column.kind == Column.Kind.SUM ? column.form().substitute(forms) : null;
        }
        Form a = forms.get(column.first);
        Form b = forms.get(column.second);
        if (column.kind == Column.Kind.PRODUCT) {
            return a.isConstant() ? b.times(a.constant()) : b.isConstant() ? a.times(b.constant()) : null;
        }
        if (column.kind == Column.Kind.QUOTIENT) {
            if (b.isConstant() && b.constant().signum() != 0) {
                return a.times(Rational.ONE.dividedBy(b.constant()));
            }
            return a.isConstant() && a.constant().signum() == 0 ? a : null;
        }
        if (!a.isConstant() || !b.isConstant()) {
            return null;
        }
        Rational value = column.kind == Column.Kind.CURVE
                ? column.curve().exactAt(a.constant())
                : Curve.exactPower(a.constant(), b.constant());
        return value == null ? null : Form.of(value);
    }

    /** Encloses every column, given a span at the position of each unknown. Each must be defined on all of that box. */
    public Span[] enclose(Span[] box) {
        Span[] spans = new Span[statement.columns];
        for (int c = 0; c < spans.length; c++) {
            Column column = statement.layout.columns.get(c);
            statement.layout.pulse();
            if (column.isTerm() && !column.isDefinedOn(spans[column.first], spans[column.second])) {
                throw new Refusal("column " + c + " is not shown to be defined at the point", true);
            }
            if (!atoms.get(c)) {
                spans[c] = forms.get(c).range(spans);
            } else {
                spans[c] = column.isTerm() ? column.range(spans[column.first], spans[column.second]) : box[c];
            }
            Refusal.unless(!spans[c].isEmpty(), "a column has no value at the point");
        }
        return spans;
    }

    /** Encloses the gradients of forms in the atoms, by the unknowns, on the box of some enclosures. */
    public List<Map<Integer, Span>> gradients(List<Form> wanted, Span[] spans) {
        List<Map<Integer, Span>> ofAtoms = new ArrayList<>();
        for (int c = 0; c < spans.length; c++) {
            Column column = statement.layout.columns.get(c);
            statement.layout.pulse();
            Map<Integer, Span> gradient = new TreeMap<>();
            if (atoms.get(c) && column.isTerm()) {
                Span a = spans[column.first];
                Span b = spans[column.second];
                add(gradient, gradient(forms.get(column.first), ofAtoms), column.slope(true, a, b));
                add(gradient, gradient(forms.get(column.second), ofAtoms), column.slope(false, a, b));
            } else if (atoms.get(c)) {
                gradient.put(c, Span.ONE);
            }
            ofAtoms.add(gradient);
        }
        return wanted.stream().map(form -> gradient(form, ofAtoms)).toList();
    }

    private static Map<Integer, Span> gradient(Form form, List<Map<Integer, Span>> ofAtoms) {
        Map<Integer, Span> gradient = new TreeMap<>();
        form.weights().forEach((atom, weight) -> add(gradient, ofAtoms.get(atom), Span.of(weight)));
        return gradient;
    }

    static void add(Map<Integer, Span> sum, Map<Integer, Span> vector, Span factor) {
        vector.forEach((j, entry) -> sum.merge(j, entry.times(factor).orAll(), Span::plus));
    }
}
