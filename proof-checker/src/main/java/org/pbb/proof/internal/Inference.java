package org.pbb.proof.internal;

import static org.pbb.proof.internal.Directed.addDown;
import static org.pbb.proof.internal.Directed.addUp;
import static org.pbb.proof.internal.Directed.mulDown;
import static org.pbb.proof.internal.Directed.mulUp;

import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/** What the last combination of rows, or the last term, says about the columns in the case in hand. */
public final class Inference {

    private final Layout layout;
    private final Cases cases;

    /** The columns that are concerned, and for each column its position among them plus one. */
    private int[] columns = {};

    private int[] positions = {};
    private int count;

    /** By position: the weights of the combination, and the most that the products before and after can sum to. */
    private double[] lo = {};

    private double[] hi = {};
    private double[] before = {};
    private double[] after = {};

    /** The least value of the combination. */
    private double least;

    /** By position, what a term leaves its columns; null after a combination. */
    private Span @Nullable [] narrowed;

    private boolean contradicts;

    Inference(Layout layout, Cases cases) {
        this.layout = layout;
        this.cases = cases;
    }

    void clear() {
        while (count > 0) {
            positions[columns[--count]] = 0;
        }
        if (columns.length < layout.columns.size()) {
            columns = new int[2 * layout.columns.size()];
            positions = new int[columns.length];
            lo = new double[columns.length];
            hi = new double[columns.length];
            before = new double[columns.length + 1];
            after = new double[columns.length + 1];
        }
        least = 0;
        narrowed = null;
        contradicts = false;
    }

    public int count() {
        return count;
    }

    public int column(int position) {
        return columns[position];
    }

    /** Tells whether the case holds no point. */
    public boolean contradicts() {
        return contradicts;
    }

    /** Returns a column's weight in the combination. */
    public Span weight(int column) {
        int k = positions[column] - 1;
        return k < 0 ? Span.ZERO : new Span(lo[k], hi[k]);
    }

    /** A product in the combination is at least the combination's least value, less the most that the others give. */
    public Span boundsOn(int column) {
        int k = positions[column] - 1;
        if (k < 0 || (narrowed == null && lo[k] <= 0 && hi[k] >= 0)) {
            return Span.ALL;
        }
        if (narrowed != null) {
            return cases.rounded(column, narrowed[k]);
        }
        Span product = Cases.side(false, addDown(least, -addUp(before[k], after[k + 1])));
        return cases.rounded(column, product.over(new Span(lo[k], hi[k])));
    }

    private int place(int column) {
        if (positions[column] == 0) {
            lo[count] = 0;
            hi[count] = 0;
            columns[count++] = column;
            positions[column] = count;
        }
        return positions[column] - 1;
    }

    void combine(int[] rows, double[] multipliers) {
        clear();
        for (int i = 0; i < rows.length; i++) {
            Row row = layout.rows.get(rows[i]);
            double y = multipliers[i];
            least = addDown(least, mulDown(y, y > 0 ? row.limits.lo() : row.limits.hi()));
            for (int p = 0; p < row.columns.length; p++) {
                int k = place(row.columns[p]);
                lo[k] = addDown(lo[k], mulDown(y, y > 0 ? row.lo[p] : row.hi[p]));
                hi[k] = addUp(hi[k], mulUp(y, y > 0 ? row.hi[p] : row.lo[p]));
            }
        }
        conclude();
    }

    /** Sums the weights exactly, so that one that cancels costs nothing on a column without bounds. */
    void combine(int[] rows, BigInteger[] multipliers) {
        clear();
        Form sum = new Form();
        int bits = 0;
        for (BigInteger multiplier : multipliers) {
            bits = Math.max(bits, multiplier.bitLength());
        }
        Rational scale = Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits));
        for (int i = 0; i < rows.length; i++) {
            Row row = layout.rows.get(rows[i]);
            layout.pulse();
            Rational y = Rational.of(multipliers[i], BigInteger.ONE);
            Span limit = y.signum() > 0 ? Cases.side(false, row.limits.lo()) : Cases.side(true, row.limits.hi());
            least = addDown(least, Span.of(y.times(scale)).times(limit).lo());
            for (int p = 0; p < row.columns.length; p++) {
                sum.add(row.columns[p], y.times(row.weight(p)));
            }
        }
        for (Map.Entry<Integer, Rational> term : sum.weights().entrySet()) {
            int k = place(term.getKey());
            Span weight = Span.of(term.getValue().times(scale));
            lo[k] = weight.lo();
            hi[k] = weight.hi();
        }
        conclude();
    }

    private void conclude() {
        after[count] = 0;
        for (int k = 0; k < count; k++) {
            Span range = cases.of(columns[k]);
            after[k] = Span.mostProduct(lo[k], hi[k], range.lo(), range.hi());
            before[k + 1] = addUp(before[k], after[k]);
        }
        for (int k = count - 1; k >= 0; k--) {
            after[k] = addUp(after[k], after[k + 1]);
        }
        contradicts = before[count] < least;
    }

    /** A term lies in its range, its operand in its domain, and a factor in the product over the other factor. */
    void narrow(int column) {
        clear();
        Column term = layout.columns.get(column);
        Refusal.unless(term.isTerm(), "the column is no term");
        Span a = cases.of(term.first);
        Span b = cases.of(term.second);
        Span w = cases.of(column).meet(term.range(a, b));
        switch (term.kind) {
            case PRODUCT -> {
                a = a.whereTimes(b, w);
                b = b.whereTimes(a, w);
            }
            case QUOTIENT -> {
                a = a.meet(w.times(b));
                b = b.whereTimes(w, a);
            }
            case CURVE -> a = a.meet(term.curve().domain());
            case POWER -> a = a.meet(Span.POSITIVE);
            default -> {}
        }
        narrowed = new Span[3];
        narrowed[place(column)] = w;
        narrowed[place(term.second)] = b;
        narrowed[place(term.first)] = term.first == term.second ? a.meet(b) : a;
        contradicts = w.isEmpty() || a.isEmpty() || b.isEmpty();
    }
}
