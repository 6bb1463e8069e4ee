package org.pbb.internal.propose.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.control.Watch;

/**
 * The scaled program Ax + s = 0 with bounds on x and s, at one basis. The variables are the columns and then the
 * slacks. Both simplex methods work on this.
 */
final class Tableau {

    static final byte BASIC = 0;
    static final byte AT_LOWER = 1;
    static final byte AT_UPPER = -1;

    /** Not basic, and at no bound. */
    static final byte LOOSE = 2;

    static final double PRIMAL_TOLERANCE = 1e-9;
    static final double DUAL_TOLERANCE = 1e-9;

    /** A variable is not sent to a bound that is further out than this, since the others would lose their digits. */
    static final double REMOTE = 1e9;

    private static final double SMALLEST_PIVOT = 1e-9;
    private static final int FEW_MISHAPS = 3;
    private static final int MOST_MISHAPS = 60;

    final Matrix matrix;
    final int columns;
    final Watch watch;

    double[] lo;
    double[] hi;
    double[] x;

    /** The costs asked for, and those in use, which may be shifted. */
    double[] trueCost;

    double[] cost;
    double[] reduced;
    byte[] status;

    /** For each basic variable, about the squared length of its row of the inverse. */
    double[] weight;

    /** For each basic variable its position, and for each position its variable. */
    int[] position;

    int[] basic = new int[0];

    Factor factor = new Factor();

    /** A factor that a saved state needs, and which must not be overwritten. */
    @Nullable
    Factor pinned;

    boolean factored;
    boolean shifted;
    double dualTolerance = DUAL_TOLERANCE;
    long work;
    long iterations;
    int mishaps;

    /** The work at which a solve ends unfinished. */
    long lastWork = Long.MAX_VALUE;

    /** A row of the inverse, that row of the tableau by variable, a column of the tableau, and a spare. */
    final SparseVector inverseRow = new SparseVector();

    final SparseVector row = new SparseVector();
    final SparseVector column = new SparseVector();
    final SparseVector spare = new SparseVector();

    private final Elimination elimination;
    private Factor otherFactor = new Factor();

    Tableau(int columns, Watch watch) {
        this.columns = columns;
        this.watch = watch;
        matrix = new Matrix(columns);
        elimination = new Elimination(matrix, watch);
        trueCost = new double[columns];
        lo = new double[columns];
        hi = new double[columns];
        x = new double[columns];
        cost = new double[columns];
        reduced = new double[columns];
        weight = new double[columns];
        status = new byte[columns];
        position = new int[columns];
        Arrays.fill(status, LOOSE);
        Arrays.fill(weight, 1);
        row.reserve(columns);
    }

    int variables() {
        return columns + matrix.rows;
    }

    /** Gives the matrix's last row a basic slack. */
    void addSlack(double from, double to) {
        int i = matrix.rows - 1;
        int v = columns + i;
        reserve(i + 1);
        lo[v] = from;
        hi[v] = to;
        x[v] = -matrix.rowTimes(i, x);
        trueCost[v] = 0;
        cost[v] = 0;
        reduced[v] = 0;
        weight[v] = 1;
        status[v] = BASIC;
        position[v] = i;
        basic[i] = v;
        if (factored) {
            spare.clear();
            for (int p = matrix.rowStart[i]; p < matrix.rowStart[i + 1]; p++) {
                if (status[matrix.rowColumn[p]] == BASIC) {
                    spare.add(position[matrix.rowColumn[p]], matrix.rowEntry[p]);
                }
            }
            spare.pack(0);
            factor.addRow(i, spare);
        }
        work += 10 + 4L * (matrix.rowStart[i + 1] - matrix.rowStart[i]);
    }

    private void reserve(int rows) {
        if (rows > basic.length) {
            basic = Arrays.copyOf(basic, rows + rows / 2 + 16);
            int room = columns + basic.length;
            lo = Arrays.copyOf(lo, room);
            hi = Arrays.copyOf(hi, room);
            x = Arrays.copyOf(x, room);
            trueCost = Arrays.copyOf(trueCost, room);
            cost = Arrays.copyOf(cost, room);
            reduced = Arrays.copyOf(reduced, room);
            weight = Arrays.copyOf(weight, room);
            status = Arrays.copyOf(status, room);
            position = Arrays.copyOf(position, room);
            inverseRow.reserve(basic.length);
            column.reserve(basic.length);
            spare.reserve(basic.length);
            row.reserve(room);
        }
    }

    /** Factorises the basis that the statuses give. Slacks take the place of dependent or missing columns. */
    void factorise() {
        listBasis();
        elimination.run(basic);
        while (elimination.steps < matrix.rows) {
            noteMishap();
            for (int k = 0; k < matrix.rows; k++) {
                if (elimination.stepOfPosition[k] < 0) {
                    evict(basic[k]);
                }
            }
            coverOpenRows();
            listBasis();
            elimination.run(basic);
        }
        if (factor.equals(pinned)) {
            Factor free = otherFactor;
            otherFactor = factor;
            factor = free;
        }
        for (int k = 0; k < matrix.rows; k++) {
            position[basic[k]] = elimination.stepOfPosition[k];
        }
        for (int v = 0; v < variables(); v++) {
            if (status[v] == BASIC) {
                basic[position[v]] = v;
            }
        }
        work += factor.take(elimination) + 3L * variables();
        factored = true;
    }

    /** Counts a singular basis or an inaccurate pivot. */
    void noteMishap() {
        mishaps++;
        watch.check();
    }

    /** Tells whether a solve must end unfinished. */
    boolean isSpent(long lastIteration) {
        return iterations >= lastIteration || work >= lastWork || mishaps > MOST_MISHAPS;
    }

    /** Returns the least size of a pivot, which grows with the mishaps of a solve. */
    double smallestPivot() {
        return mishaps < FEW_MISHAPS
                ? SMALLEST_PIVOT
                : mishaps < 4 * FEW_MISHAPS ? 1e2 * SMALLEST_PIVOT : 1e4 * SMALLEST_PIVOT;
    }

    private void evict(int v) {
        x[v] = x[v] < lo[v] ? lo[v] : Math.min(x[v], hi[v]);
        status[v] = x[v] == lo[v] ? AT_LOWER : x[v] == hi[v] ? AT_UPPER : LOOSE;
    }

    /** Adds the slacks of the rows that too few basic variables leave without a pivot. Repeats fill the other places. */
    void completeBasis() {
        int count = 0;
        for (int v = 0; v < variables() && count < matrix.rows; v++) {
            if (status[v] == BASIC) {
                basic[count++] = v;
            }
        }
        if (count > 0 && count < matrix.rows) {
            Arrays.fill(basic, count, matrix.rows, basic[count - 1]);
            elimination.run(basic);
            coverOpenRows();
        }
    }

    /** Makes the slack basic in each row that the last elimination left without a pivot. */
    private void coverOpenRows() {
        for (int i = 0; i < matrix.rows; i++) {
            status[columns + i] = elimination.stepOfRow[i] < 0 ? BASIC : status[columns + i];
        }
    }

    private void listBasis() {
        int count = 0;
        for (int v = variables() - 1; v >= 0; v--) {
            if (status[v] == BASIC && count < matrix.rows) {
                basic[count++] = v;
            } else if (status[v] == BASIC) {
                evict(v);
            }
        }
        for (int v = columns; count < matrix.rows; v++) {
            if (status[v] != BASIC) {
                status[v] = BASIC;
                basic[count++] = v;
            }
        }
    }

    /** Goes back to a saved factor. */
    void useFactor(Factor saved) {
        if (!factor.equals(saved)) {
            otherFactor = factor;
            factor = saved;
        }
    }

    /** Corrects the basic values by the rows' residuals, which makes up for moved variables and for rounding. */
    void computeValues() {
        spare.clear();
        for (int i = 0; i < matrix.rows; i++) {
            double residual = matrix.rowTimes(i, x) + x[columns + i];
            if (residual != 0) {
                spare.add(factor.slotOfRow[i], residual);
            }
        }
        work += matrix.entries() + 2L * matrix.rows + factor.solve(spare);
        spare.pack(0);
        for (int q = 0; q < spare.count; q++) {
            x[basic[spare.index[q]]] -= spare.value[spare.index[q]];
        }
    }

    void computeReducedCosts() {
        spare.clear();
        for (int k = 0; k < matrix.rows; k++) {
            if (cost[basic[k]] != 0) {
                spare.add(k, cost[basic[k]]);
            }
        }
        work += 2L * variables() + factor.solveTransposed(spare);
        spare.pack(0);
        System.arraycopy(cost, 0, reduced, 0, variables());
        for (int q = 0; q < spare.count; q++) {
            int i = factor.rowOfSlot[spare.index[q]];
            double multiplier = spare.value[spare.index[q]];
            for (int p = matrix.rowStart[i]; p < matrix.rowStart[i + 1]; p++) {
                reduced[matrix.rowColumn[p]] -= multiplier * matrix.rowEntry[p];
            }
            reduced[columns + i] -= multiplier;
            work += matrix.rowStart[i + 1] - matrix.rowStart[i];
        }
        for (int k = 0; k < matrix.rows; k++) {
            reduced[basic[k]] = 0;
        }
    }

    /** Goes back to the costs that were asked for. */
    void unshift() {
        System.arraycopy(trueCost, 0, cost, 0, variables());
        shifted = false;
    }

    /** Changes the cost of a variable that is not basic. */
    void shift(int v, double amount) {
        cost[v] += amount;
        reduced[v] += amount;
        shifted = true;
    }

    /** Fills in {@link #inverseRow} for a position. */
    void computeInverseRow(int k) {
        inverseRow.clear();
        inverseRow.add(k, 1);
        work += factor.solveTransposed(inverseRow);
        inverseRow.pack(SparseVector.TINY);
    }

    /** Fills in {@link #row} from the row of the inverse. */
    void computeRow() {
        row.clear();
        if (2L * inverseRow.count * matrix.entries() > (long) matrix.rows * variables()) {
            row.expectDense(variables());
        }
        for (int q = 0; q < inverseRow.count; q++) {
            int i = factor.rowOfSlot[inverseRow.index[q]];
            double multiplier = inverseRow.value[inverseRow.index[q]];
            row.subtract(-multiplier, matrix.rowColumn, matrix.rowEntry, matrix.rowStart[i], matrix.rowStart[i + 1]);
            row.add(columns + i, multiplier);
            work += 2 + matrix.rowStart[i + 1] - matrix.rowStart[i];
        }
        row.pack(SparseVector.TINY);
        work += 4L * row.count + variables() / 32;
    }

    /** Fills in {@link #column} for a variable. */
    void computeColumn(int v) {
        column.clear();
        addColumn(v, 1, column);
        work += factor.solve(column);
        column.pack(SparseVector.TINY);
        work += 5L * column.count;
    }

    void addColumn(int v, double multiple, SparseVector sum) {
        if (v >= columns) {
            sum.add(factor.slotOfRow[v - columns], multiple);
            return;
        }
        int[] rows = matrix.columnRow[v];
        double[] entries = matrix.columnEntry[v];
        for (int p = 0; p < matrix.columnLength[v]; p++) {
            sum.add(factor.slotOfRow[rows[p]], multiple * entries[p]);
        }
    }

    /** Tells whether the row and the column agree on their common entry. */
    boolean isAccurate(int k, int entering) {
        return Math.abs(column.value[k] - row.value[entering]) <= 1e-7 * Math.abs(column.value[k]);
    }

    /** Exchanges a basic variable for another, whose row and column are at hand. The values are the caller's job. */
    void pivot(int k, int entering, byte leavingStatus) {
        int leaving = basic[k];
        double step = reduced[entering] / row.value[entering];
        for (int q = 0; q < row.count && step != 0; q++) {
            int v = row.index[q];
            if (status[v] != BASIC) {
                reduced[v] -= step * row.value[v];
            }
        }
        reduced[entering] = 0;
        reduced[leaving] = -step;
        status[leaving] = leavingStatus;
        status[entering] = BASIC;
        basic[k] = entering;
        position[entering] = k;
        factor.replace(k, column);
        work += 60;
        if ((++iterations & 15) == 0) {
            watch.check();
        }
    }

    /** Returns how far a variable lies above its upper bound, or, negated, below its lower one. */
    double excess(int v) {
        double value = x[v];
        double excess = value > hi[v] ? value - hi[v] : value < lo[v] ? value - lo[v] : 0;
        return Math.abs(excess) > PRIMAL_TOLERANCE + 1e-14 * Math.abs(value) ? excess : 0;
    }

    /** Tells whether moving a variable off its place would lower the objective. */
    boolean isAttractive(int v) {
        double rate = status[v] == LOOSE ? -Math.abs(reduced[v]) : status[v] * reduced[v];
        return rate < -dualTolerance && lo[v] < hi[v];
    }

    double objective() {
        double sum = 0;
        for (int v = 0; v < (shifted ? variables() : columns); v++) {
            sum += cost[v] * x[v];
        }
        return sum;
    }
}
