package org.pbb.internal.prove.convex;

import static org.pbb.api.internal.arithmetic.Rounding.addDown;
import static org.pbb.api.internal.arithmetic.Rounding.addUp;
import static org.pbb.api.internal.arithmetic.Rounding.divDown;
import static org.pbb.api.internal.arithmetic.Rounding.divUp;
import static org.pbb.api.internal.arithmetic.Rounding.mulDown;
import static org.pbb.api.internal.arithmetic.Rounding.mulUp;
import static org.pbb.api.internal.arithmetic.Rounding.subDown;
import static org.pbb.api.internal.arithmetic.Rounding.subUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.control.Watch;

/**
 * Proves a matrix positive definite by a factorisation in floating point. Each row is stored from its first entry to
 * the diagonal, after an ordering that keeps that short, so banded and dense matrices take the same path.
 *
 * <p>Let M hold the lower ends of the matrix A, scaled by powers of two, and L the computed factor of M - D, for a diagonal
 * D. If no row of L has more than k entries, then |L L' - (M - D)| is at most g |L| |L'| entry by entry, with
 * g = (k + 1) u / (1 - (k + 1) u) and u = 2^-53, in any order of summation. So A - L L' is D plus a matrix that is
 * bounded by that error and by A's widths. Where D outweighs their row sums, A - L L' is diagonally dominant, and
 * hence semidefinite.
 */
final class Cholesky {

    /** The most multiplications of one factorisation. */
    private static final double MOST_WORK = 4e9;
    /** The most entries of a factor. */
    private static final double MOST_ENTRIES = 5e6;
    /** More than all that underflow can lose in a row, whose diagonal entry is near one. */
    private static final double UNDERFLOW = 0x1p-400;
    /** Diagonal entries lie between this number and its inverse, so that scales and their products are exact. */
    private static final double LEAST_DIAGONAL = 0x1p-300;

    private static final int INVERSE_ITERATIONS = 12;

    /** For each row of the factor, the matrix's row. */
    private final int[] order;

    /** For each row, its first stored column. */
    private final int[] first;
    /** For each row and column, the power of two that brings its diagonal entry near one. */
    private final double[] scale;
    /** The rows of M. */
    private final double[][] lowerEnds;
    /** For each row, the sum of the widths of its entries off the diagonal. */
    private final double[] widthSum;
    /** The rows of L. */
    private final double[][] factor;

    private final Watch watch;
    /** At least g. */
    private double errorRatio;

    private Cholesky(SymmetricMatrix matrix, Watch watch) {
        this.watch = watch;
        order = matrix.narrowOrder();
        first = new int[matrix.size];
        scale = new double[matrix.size];
        lowerEnds = new double[matrix.size][];
        widthSum = new double[matrix.size];
        factor = new double[matrix.size][];
    }

    /** Prepares a matrix; null if it is too large, or a diagonal entry is not clearly positive. */
    static @Nullable Cholesky of(SymmetricMatrix matrix, Watch watch) {
        Cholesky cholesky = new Cholesky(matrix, watch);
        int[] position = new int[matrix.size];
        for (int i = 0; i < position.length; i++) {
            position[cholesky.order[i]] = i;
        }
        if (!cholesky.layOut(matrix, position)) {
            return null;
        }
        cholesky.fill(matrix, position);
        return cholesky;
    }

    private boolean layOut(SymmetricMatrix matrix, int[] position) {
        Arrays.setAll(first, i -> i);
        for (int e = 0; e < matrix.count; e++) {
            int i = Math.max(position[matrix.row[e]], position[matrix.column[e]]);
            int j = Math.min(position[matrix.row[e]], position[matrix.column[e]]);
            first[i] = Math.min(first[i], j);
            scale[i] += i == j ? matrix.lo[e] : 0;
        }
        double entries = 0;
        double work = 0;
        for (int i = 0; i < first.length; i++) {
            if (!(scale[i] > LEAST_DIAGONAL && scale[i] < 1 / LEAST_DIAGONAL)) {
                return false;
            }
            scale[i] = Math.scalb(1.0, -Math.getExponent(scale[i]) / 2);
            errorRatio = Math.max(errorRatio, (i - first[i] + 3) * 0x1.01p-53);
            entries += i - first[i] + 1;
            for (int j = first[i]; j < i; j++) {
                work += j - Math.max(first[i], first[j]);
            }
            if (entries > MOST_ENTRIES || work > MOST_WORK) {
                return false;
            }
        }
        return true;
    }

    /** Scales the entries. The factor's rows hold the upper ends meanwhile. */
    private void fill(SymmetricMatrix matrix, int[] position) {
        for (int i = 0; i < first.length; i++) {
            lowerEnds[i] = new double[i - first[i] + 1];
            factor[i] = new double[lowerEnds[i].length];
        }
        for (int e = 0; e < matrix.count; e++) {
            int i = Math.max(position[matrix.row[e]], position[matrix.column[e]]);
            int j = Math.min(position[matrix.row[e]], position[matrix.column[e]]);
            int at = j - first[i];
            lowerEnds[i][at] = addDown(lowerEnds[i][at], mulDown(matrix.lo[e], scale[i] * scale[j]));
            factor[i][at] = addUp(factor[i][at], mulUp(matrix.hi[e], scale[i] * scale[j]));
        }
        for (int i = 0; i < first.length; i++) {
            // A larger diagonal entry does no harm.
            for (int j = first[i]; j < i; j++) {
                double width = subUp(factor[i][j - first[i]], lowerEnds[i][j - first[i]]);
                widthSum[i] = addUp(widthSum[i], width);
                widthSum[j] = addUp(widthSum[j], width);
            }
        }
    }

    /** Tells whether the matrix is proven to be at least shift * I plus the factor's squares. */
    boolean exceeds(double shift) {
        double[] margin = new double[first.length];
        if (!factorise(shift, margin)) {
            return false;
        }
        // The first factor only tells how much margin the second needs.
        double[] errors = errors();
        Arrays.setAll(margin, i -> 1.25 * errors[i]);
        if (!factorise(shift, margin)) {
            return false;
        }
        double[] left = errors();
        return IntStream.range(0, margin.length).allMatch(i -> left[i] <= margin[i] && Double.isFinite(margin[i]));
    }

    private boolean factorise(double shift, double[] margin) {
        for (int i = 0; i < first.length; i++) {
            if (i % 64 == 63) {
                watch.check();
            }
            double[] row = factor[i];
            int last = i - first[i];
            for (int j = first[i]; j < i; j++) {
                int from = Math.max(first[i], first[j]);
                double known = dot(row, from - first[i], factor[j], from - first[j], j - from);
                row[j - first[i]] = (lowerEnds[i][j - first[i]] - known) / factor[j][j - first[j]];
            }
            double diagonal = subDown(lowerEnds[i][last], addUp(margin[i], mulUp(shift, scale[i] * scale[i])));
            double pivot = diagonal - dot(row, 0, row, 0, last);
            if (!(pivot > UNDERFLOW && pivot < 1 / UNDERFLOW)) {
                return false;
            }
            row[last] = Math.sqrt(pivot);
        }
        return true;
    }

    private static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 1 < length; k += 2) {
            even += a[aFrom + k] * b[bFrom + k];
            odd += a[aFrom + k + 1] * b[bFrom + k + 1];
        }
        return even + odd + (k < length ? a[aFrom + k] * b[bFrom + k] : 0);
    }

    /** Bounds the row sums of the error. Sums of under 2^23 positive terms are off by far less than the 1% added. */
    private double[] errors() {
        double[] columnSum = new double[first.length];
        for (int i = 0; i < first.length; i++) {
            for (int j = first[i]; j <= i; j++) {
                columnSum[j] += Math.abs(factor[i][j - first[i]]);
            }
        }
        double[] errors = new double[first.length];
        for (int i = 0; i < first.length; i++) {
            double sum = 0;
            for (int j = first[i]; j <= i; j++) {
                sum += Math.abs(factor[i][j - first[i]]) * columnSum[j];
            }
            errors[i] = 1.01 * (errorRatio * sum + widthSum[i] + UNDERFLOW);
        }
        return errors;
    }

    /** Estimates the least eigenvalue from above, by inverse iteration with the last factor. */
    double estimateLeastEigenvalue() {
        double[] x = new double[first.length];
        Arrays.setAll(x, i -> Math.cos(1 + 2.4 * i));
        double growth = 1;
        for (int round = 0; round < INVERSE_ITERATIONS; round++) {
            for (int i = 0; i < x.length; i++) {
                int last = i - first[i];
                x[i] = (x[i] / growth * scale[i] - dot(factor[i], 0, x, first[i], last)) / factor[i][last];
            }
            for (int i = x.length - 1; i >= 0; i--) {
                x[i] /= factor[i][i - first[i]];
                for (int j = first[i]; j < i; j++) {
                    x[j] -= factor[i][j - first[i]] * x[i];
                }
                x[i] *= scale[i];
            }
            growth = Math.sqrt(dot(x, 0, x, 0, x.length));
        }
        return 1 / growth;
    }

    /** Returns the columns of the last factor, in the matrix's own scale, given the variable of each of its rows. */
    List<Squares.Square> squares(int[] variables) {
        List<NavigableMap<Integer, double[]>> columns = new ArrayList<>();
        for (int i = 0; i < first.length; i++) {
            columns.add(new TreeMap<>());
            for (int j = first[i]; j <= i; j++) {
                double entry = factor[i][j - first[i]];
                if (entry != 0) {
                    columns.get(j).put(variables[order[i]], new double[] {
                        divDown(entry, scale[i]), divUp(entry, scale[i])
                    });
                }
            }
        }
        return columns.stream()
                .map(column -> new Squares.Square(
                        1,
                        column.keySet().stream().mapToInt(j -> j).toArray(),
                        column.values().stream().mapToDouble(ends -> ends[0]).toArray(),
                        column.values().stream().mapToDouble(ends -> ends[1]).toArray()))
                .toList();
    }
}
