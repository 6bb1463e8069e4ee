package org.pbb.internal.prove.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;

/** Verified tests that a symmetric matrix is positive semidefinite. A failed test proves nothing. */
public final class Definiteness {

    /** Forms with at most this many coordinates go straight to fractions. */
    private static final int SMALL = 3;
    /** The budget of one exact elimination, in updated entries, each weighted by its length in words. */
    private static final long MOST_EXACT_WORK = 400_000;
    /** A form that this share of its diagonal does not make definite is not worth an exact test. */
    private static final double NEARLY = 1e-9;

    /** How many ever smaller bounds on the least eigenvalue are tried. */
    private static final int SHIFTS = 5;

    private Definiteness() {}

    /**
     * Returns a number that no eigenvalue of any matrix within the intervals is below: positive and usually within a
     * fifth of the least if they are clearly definite, zero if they barely are, and else minus infinity.
     */
    public static double leastEigenvalue(SymmetricMatrix matrix, Watch watch) {
        Cholesky cholesky = Cholesky.of(matrix, watch);
        if (cholesky == null || !cholesky.exceeds(0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double shift = 0.8 * cholesky.estimateLeastEigenvalue();
        for (int attempt = 0; attempt < SHIFTS && shift > 0 && Double.isFinite(shift); attempt++, shift /= 4) {
            if (cholesky.exceeds(shift)) {
                return shift;
            }
        }
        return 0;
    }

    /** Tells whether every matrix within the intervals is proven positive semidefinite, by a definite factor. */
    public static boolean isDefinite(SymmetricMatrix matrix, Watch watch) {
        Cholesky cholesky = Cholesky.of(matrix, watch);
        return cholesky != null && cholesky.exceeds(0);
    }

    /** Tells whether a form is proven never negative. */
    static boolean isSemidefinite(Quadratic form, Watch watch) {
        for (Quadratic block : form.blocks()) {
            if (definiteFactor(block, watch) == null && exactSquares(block, watch) == null) {
                return false;
            }
        }
        return true;
    }

    /** Returns squares whose sum is at most a form, and nearly equal to it; null if it is not proven semidefinite. */
    static @Nullable List<Squares.Square> squares(Quadratic form, Watch watch) {
        List<Squares.Square> squares = new ArrayList<>();
        for (Quadratic block : form.blocks()) {
            Cholesky factor = definiteFactor(block, watch);
            List<Squares.Square> more =
                    factor == null ? exactSquares(block, watch) : factor.squares(block.coordinates());
            if (more == null) {
                return null;
            }
            squares.addAll(more);
        }
        return squares;
    }

    private static @Nullable Cholesky definiteFactor(Quadratic block, Watch watch) {
        Cholesky cholesky = block.rows.size() <= SMALL ? null : Cholesky.of(block.enclosure(), watch);
        return cholesky != null && cholesky.exceeds(0) ? cholesky : null;
    }

    private static @Nullable List<Squares.Square> exactSquares(Quadratic block, Watch watch) {
        return block.rows.size() <= SMALL || isNearlySemidefinite(block, watch)
                ? eliminate(new Quadratic().add(block), -1, watch)
                : null;
    }

    /** Spares a clearly indefinite form the fractions. A yes proves nothing. */
    private static boolean isNearlySemidefinite(Quadratic block, Watch watch) {
        int[] coordinates = block.coordinates();
        SymmetricMatrix raised = block.enclosure();
        for (int i = 0; i < coordinates.length; i++) {
            double more = NEARLY * block.entry(coordinates[i], coordinates[i]).doubleValue();
            if (!(more > 0)) {
                return false;
            }
            raised.add(i, i, more, more);
        }
        Cholesky cholesky = Cholesky.of(raised, watch);
        return cholesky == null || cholesky.exceeds(0);
    }

    /**
     * Completes squares in fractions, shortest row first, and takes them out of the form until at most one coordinate
     * is left, which is spared. Returns null if a pivot is not positive, or the budget is spent.
     */
    static @Nullable List<Squares.Square> eliminate(Quadratic form, int spared, Watch watch) {
        List<Squares.Square> squares = new ArrayList<>();
        PriorityQueue<Long> shortest = new PriorityQueue<>();
        form.rows.forEach((i, row) -> shortest.add((long) row.size() << 32 | i));
        long work = 0;
        for (Long next = shortest.poll(); next != null; next = shortest.poll()) {
            int pivot = next.intValue();
            NavigableMap<Integer, Rational> row = form.rows.get(pivot);
            if (pivot == spared || row == null || row.size() != next >> 32) {
                continue;
            }
            Rational weight = form.entry(pivot, pivot);
            long words = 1L + weight.numerator().bitLength() / Long.SIZE;
            work += words * words * row.size() * (row.size() - 1);
            if (weight.signum() <= 0 || work > MOST_EXACT_WORK) {
                return null;
            }
            watch.check();
            subtractSquare(form, pivot, weight, squares);
            for (int i : row.keySet()) {
                NavigableMap<Integer, Rational> changed = form.rows.get(i);
                if (changed != null) {
                    shortest.add((long) changed.size() << 32 | i);
                }
            }
        }
        return squares;
    }

    /** Takes the pivot's square out of the form exactly. The listed weight is rounded down, so the list stays below. */
    private static void subtractSquare(Quadratic form, int pivot, Rational weight, List<Squares.Square> squares) {
        NavigableMap<Integer, Rational> row = form.remove(pivot);
        Squares.Square square = new Squares.Square(
                weight.roundDown(), new int[row.size()], new double[row.size()], new double[row.size()]);
        int count = 0;
        for (Map.Entry<Integer, Rational> entry : row.entrySet()) {
            int i = entry.getKey();
            Rational ratio = entry.getValue().dividedBy(weight);
            square.variables()[count] = i;
            square.lo()[count] = ratio.roundDown();
            square.hi()[count++] = ratio.roundUp();
            row.headMap(i, true).forEach((j, value) -> {
                if (i != pivot && j != pivot) {
                    Rational change = ratio.times(value).negate();
                    form.addEntry(i, j, change);
                    form.addEntry(j, i, i == j ? Rational.ZERO : change);
                }
            });
        }
        if (square.weight() > 0) {
            squares.add(square);
        }
    }
}
