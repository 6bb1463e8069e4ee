package org.pbb.internal.schedule.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.pbb.api.internal.arithmetic.Register;
import org.pbb.internal.control.Watch;
import org.pbb.proof.internal.Cases;
import org.pbb.proof.internal.Column;
import org.pbb.proof.internal.Row;
import org.pbb.proof.internal.Span;

/** Chooses the rows and terms that narrow the bounds of a case. Only what has changed is visited. */
final class Propagation {

    /** A bound is written if it gains this share of its width, and sets off further steps if it gains the next. */
    private static final double NEGLIGIBLE = 2e-3;

    private static final double NOTABLE = 0.05;

    /** A bound beyond this size is of no use. */
    private static final double HUGE = 1e60;

    /** A run ends when it has visited each row and term about so often. */
    private static final int MOST_VISITS = 10;

    /** How far outside a curve's preimage an operand is cut off: a share of its size, and a little more. */
    private static final double[][] MARGINS = {{1e-13, 1e-60}, {1e-9, 1e-12}};

    private final Transcript proof;
    private final Cases cases;
    private final Watch watch;

    /** The rows come first among the tasks, and then one for each column. */
    private final int rows;

    private final List<List<Integer>> watchers = new ArrayList<>();
    private final Deque<Integer> queue = new ArrayDeque<>();
    private final BitSet queued = new BitSet();
    private final Register preimage = new Register();

    /** Starts with everything due. A linear program needs only its rows of at most one column. */
    Propagation(Transcript proof, boolean linearProgram, Watch watch) {
        this.proof = proof;
        this.watch = watch;
        cases = proof.cases;
        rows = proof.layout.rows.size();
        for (int c = 0; c < proof.layout.columns.size(); c++) {
            watchers.add(new ArrayList<>());
        }
        for (int i = 0; i < rows; i++) {
            watch.check();
            int[] columns = proof.layout.rows.get(i).columns;
            if (columns.length <= 1) {
                applyFully(i);
            } else if (!linearProgram) {
                watch(i, columns);
            }
        }
        for (int c = 0; c < watchers.size(); c++) {
            Column column = proof.layout.columns.get(c);
            if (column.isTerm()) {
                watch(rows + c, c, column.first, column.second);
            }
        }
    }

    private void applyFully(int row) {
        for (int sign = 1; sign >= -1; sign -= 2) {
            proof.combine(new int[] {row}, new double[] {sign});
            if (!proof.refute() && proof.inference.count() > 0) {
                adopt(proof.inference.column(0), 0);
            }
        }
    }

    private void watch(int task, int... columns) {
        for (int column : columns) {
            watchers.get(column).add(task);
        }
        enqueue(task);
    }

    private void enqueue(int task) {
        if (!queued.get(task)) {
            queued.set(task);
            queue.add(task);
        }
    }

    /** Notes that a column's bounds have moved. */
    void touch(int column) {
        for (int task : watchers.get(column)) {
            enqueue(task);
        }
    }

    /** Draws the consequences of the moves so far. Returns false if no point is left. */
    boolean run() {
        for (long visits = (long) MOST_VISITS * (rows + watchers.size()); visits > 0; visits--) {
            if (queue.isEmpty() || cases.isEmpty()) {
                break;
            }
            if (visits % 64 == 0) {
                watch.check();
            }
            int task = queue.remove();
            if (task < rows) {
                byRow(task);
            } else {
                byTerm(task - rows);
            }
            queued.clear(task);
        }
        queue.clear();
        queued.clear();
        return !cases.isEmpty();
    }

    /** A pass in plain floating point decides which limits are worth a step. */
    private void byRow(int i) {
        Row row = proof.layout.rows.get(i);
        double least = 0;
        double most = 0;
        double widest = 0;
        for (int k = 0; k < row.columns.length; k++) {
            Span range = cases.of(row.columns[k]);
            least += row.lo[k] * (row.lo[k] > 0 ? range.lo() : range.hi());
            most += row.lo[k] * (row.lo[k] > 0 ? range.hi() : range.lo());
            widest = Math.max(widest, Math.abs(row.lo[k]) * Guides.width(range));
        }
        for (int sign = 1; sign >= -1 && !cases.isEmpty(); sign -= 2) {
            double limit = sign > 0 ? row.limits.lo() : row.limits.hi();
            double slack = sign > 0 ? most - limit : limit - least;
            if (Double.isFinite(limit) && (Double.isInfinite(widest) || slack < widest * (1 - NEGLIGIBLE))) {
                proof.combine(new int[] {i}, new double[] {sign});
                adoptAll();
            }
        }
    }

    private void byTerm(int c) {
        proof.narrow(c);
        adoptAll();
        Column term = proof.layout.columns.get(c);
        if (term.kind == Column.Kind.CURVE && !cases.isEmpty()) {
            Span operand = cases.of(term.first);
            Guides.of(term.curve())
                    .preimage(preimage.set(cases.of(c).lo(), cases.of(c).hi()), operand.lo(), operand.hi());
            if (!preimage.isEmpty()) {
                shave(c, term.first, false, preimage.lo);
                shave(c, term.first, true, preimage.hi);
            }
        }
    }

    /** The checker has no inverse functions. It is shown that the curve misses its bounds beyond a level. */
    private void shave(int term, int operand, boolean upper, double level) {
        double gain = gain(operand, upper, level);
        for (int k = 0; k < MARGINS.length && gain > NEGLIGIBLE && !cases.isEmpty(); k++) {
            double margin = MARGINS[k][0] * Math.abs(level) + MARGINS[k][1];
            double cut = upper ? level + margin : level - margin;
            if (gain(operand, upper, cut) < NEGLIGIBLE) {
                return;
            }
            int mark = proof.tryOut(operand, !upper, cut);
            proof.narrow(term);
            proof.refute();
            if (proof.settle(mark)) {
                if (gain > NOTABLE) {
                    touch(operand);
                }
                return;
            }
        }
    }

    /** Takes what the last inference shows, as far as it is worth writing. */
    void adoptAll() {
        boolean refuted = proof.refute();
        for (int k = 0; !refuted && k < proof.inference.count() && !cases.isEmpty(); k++) {
            adopt(proof.inference.column(k), NEGLIGIBLE);
        }
    }

    /** Takes the last inference's bounds on a column, if they gain more than a share. */
    void adopt(int column, double share) {
        Span shown = proof.inference.boundsOn(column);
        for (int end = 0; end < 2 && !cases.isEmpty(); end++) {
            double level = end == 1 ? shown.hi() : shown.lo();
            double gain = gain(column, end == 1, level);
            if (gain > share) {
                proof.bound(column, end == 1, level);
                if (gain > NOTABLE) {
                    touch(column);
                }
            }
        }
    }

    /** Returns a move's share of the width, or of the old bound's size if that is less. */
    private double gain(int column, boolean upper, double level) {
        Span range = cases.of(column);
        double old = upper ? range.hi() : range.lo();
        if (!(upper ? level < old : level > old) || Double.isInfinite(level)) {
            return 0;
        }
        if (!range.contains(level) || Double.isInfinite(old)) {
            return Math.abs(level) < HUGE || !range.contains(level) ? 1 : 0;
        }
        boolean signed = column != proof.statement.objective && old == 0 && Math.abs(level) > 1 / Math.sqrt(HUGE);
        double share = Math.abs(level - old) / Math.min(Guides.width(range), 1 + Math.abs(old));
        return signed ? Math.max(share, 2 * NEGLIGIBLE) : share;
    }
}
