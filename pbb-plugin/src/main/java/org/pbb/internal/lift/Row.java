package org.pbb.internal.lift;

import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/**
 * A linear inequality that holds at every point that matters. There is one vector of weights, within the given
 * enclosures, for which it does. Immutable, and made by proving code alone.
 */
public final class Row {

    /** The {@link #source} of a row that belongs to the model, or is a cut. */
    public static final int NO_TERM = -1;

    public final int[] columns;

    /** Enclosures of the weights, none of which is zero at both ends. */
    public final double[] lo;

    public final double[] hi;

    /** The limits, which may be infinite. */
    public final double from;

    public final double to;

    /** The term that this row is an envelope of. */
    public final int source;

    /** Whether it rests on the bounds of a cell, and so holds only there. */
    public final boolean local;

    /** The weights as fractions, where they are known and no doubles. */
    private final @Nullable Rational @Nullable [] exact;

    public Row(int[] columns, double[] lo, double[] hi, double from, double to) {
        this(columns, lo, hi, from, to, NO_TERM, false, null);
    }

    private Row(
            int[] columns,
            double[] lo,
            double[] hi,
            double from,
            double to,
            int source,
            boolean local,
            @Nullable Rational @Nullable [] exact) {
        this.columns = columns;
        this.lo = lo;
        this.hi = hi;
        this.from = from;
        this.to = to;
        this.source = source;
        this.local = local;
        this.exact = exact;
    }

    /** Returns the same row with a note of where it comes from. */
    public Row of(int term, boolean isLocal) {
        return new Row(columns, lo, hi, from, to, term, isLocal, exact);
    }

    /** Returns a cut of the root cell as a row of every cell: each is a part of the root, so its bounds hold there. */
    public Row ofRoot() {
        return of(NO_TERM, false);
    }

    /** Returns the same row with the exact values of some weights. */
    public Row withFractions(@Nullable Rational[] weights) {
        return new Row(columns, lo, hi, from, to, source, local, weights);
    }

    /** Returns the weight at a position, or null if only its enclosure is known. */
    public @Nullable Rational fraction(int position) {
        if (lo[position] == hi[position]) {
            return Rational.ofBinary(lo[position]);
        }
        return exact == null ? null : exact[position];
    }

    /** Tells whether the limits differ by no more than rounding. */
    public boolean isEquality() {
        return to - from <= 8 * Math.ulp(from) && Double.isFinite(from);
    }

    /** Tells whether the weighted sum takes only whole values, given which columns do. */
    public boolean isWhole(boolean[] integer) {
        for (int k = 0; k < columns.length; k++) {
            if (!integer[columns[k]] || lo[k] != hi[k] || lo[k] != Math.rint(lo[k])) {
                return false;
            }
        }
        return true;
    }

    /** Returns about the weighted sum at a point. */
    public double activity(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += lo[k] * point[columns[k]];
        }
        return sum;
    }

    /** Returns about by how much a point breaks the row; a negative number if it does not. */
    public double violation(double[] point) {
        double activity = activity(point);
        return Math.max(from - activity, activity - to);
    }

    /** Returns about the Euclidean length of the weights. */
    public double norm() {
        double sum = 0;
        for (double weight : lo) {
            sum += weight * weight;
        }
        return Math.sqrt(sum);
    }
}
