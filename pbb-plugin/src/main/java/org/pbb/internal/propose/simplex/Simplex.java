package org.pbb.internal.propose.simplex;

import java.util.Arrays;
import org.pbb.internal.control.Watch;
import org.pbb.internal.exact.SparseRow;

/**
 * A linear program that is solved again and again, from its last basis, while bounds and costs change and rows come
 * and go. The dual method reaches feasibility and the primal one takes up what is left. For one thread.
 */
public final class Simplex {

    /** How often the two methods may hand over to each other in a solve. */
    private static final int MOST_TURNS = 8;

    /** A row's largest entry is scaled to no more than this, however small its others are. */
    private static final double LARGEST_ENTRY = 256;

    final Tableau tableau;
    double costScale = 1;

    private final DualMethod dual;
    private final PrimalMethod primal;
    private final Bookmark bookmark;
    private final int columns;
    private final double[] unit;
    private double[] rowScale = new double[16];
    private boolean priced;
    private double objective;

    /** Starts without rows, given the unit of each column as a power of two. */
    public Simplex(double[] unit, Watch watch) {
        this.unit = unit;
        columns = unit.length;
        tableau = new Tableau(columns, watch);
        dual = new DualMethod(tableau);
        primal = new PrimalMethod(tableau);
        bookmark = new Bookmark(tableau);
    }

    public int rows() {
        return tableau.matrix.rows;
    }

    /** Returns the work so far, in units of about one multiplication. */
    public long work() {
        return tableau.work;
    }

    public long pivots() {
        return tableau.iterations;
    }

    /** Makes solves end unfinished after so much more work. */
    public void allow(long work) {
        tableau.lastWork = tableau.work + Math.min(work, Long.MAX_VALUE - tableau.work);
    }

    /** Appends a row, whose slack is basic. */
    public void addRow(int[] at, double[] entries, double from, double to) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < at.length; k++) {
            double size = Math.abs(entries[k]) * unit[at[k]];
            largest = size > largest ? size : largest;
            smallest = size < smallest ? size : smallest;
        }
        double scale = Scaling.inverseOf(Math.max(Math.sqrt(largest * smallest), largest / LARGEST_ENTRY));
        if (rows() == rowScale.length) {
            rowScale = Arrays.copyOf(rowScale, 2 * rows());
        }
        rowScale[rows()] = scale;
        tableau.matrix.addRow(at, entries, scale, unit);
        tableau.addSlack(-to * scale, -from * scale);
    }

    /** Keeps the first so many rows. The basis must be set anew, and the bookmark is lost. */
    public void truncate(int rows) {
        tableau.matrix.truncate(rows);
        tableau.factored = false;
        tableau.pinned = null;
    }

    public void setBounds(double[] lo, double[] hi) {
        for (int j = 0; j < columns; j++) {
            setBounds(j, lo[j], hi[j]);
        }
    }

    public void setBounds(int column, double from, double to) {
        tableau.lo[column] = from / unit[column];
        tableau.hi[column] = to / unit[column];
    }

    /** Sets the costs of some columns, and those of the others to zero. The bookmark is lost. */
    public void setCosts(int[] at, double[] costs) {
        double largest = 0;
        long exponents = 0;
        int count = 0;
        for (int k = 0; k < at.length; k++) {
            double size = Math.abs(costs[k]) * unit[at[k]];
            largest = Math.max(largest, size);
            exponents += size > 0 ? Math.getExponent(size) : 0;
            count += size > 0 ? 1 : 0;
        }
        double typical = Math.scalb(1.0, (int) (exponents / Math.max(1, count)));
        costScale = Scaling.inverseOf(Math.max(typical, largest / 1024));
        Arrays.fill(tableau.trueCost, 0);
        for (int k = 0; k < at.length; k++) {
            tableau.trueCost[at[k]] = costs[k] * unit[at[k]] * costScale;
        }
        tableau.unshift();
        tableau.pinned = null;
        priced = false;
    }

    /** Returns the place of each column and then of each row, for {@link #setPlace}. */
    public byte place(int variable) {
        return tableau.status[variable];
    }

    /** Tells whether a column, or a row counted after the columns, is basic. */
    public boolean isBasic(int variable) {
        return tableau.status[variable] == Tableau.BASIC;
    }

    /** Sets a part of the basis, after {@link #truncate}. A basis that is not one is mended. */
    public void setPlace(int variable, byte place) {
        if (place == Tableau.BASIC && !isBasic(variable)) {
            tableau.weight[variable] = 1;
        }
        tableau.status[variable] = place;
    }

    /** Remembers the present rows and basis. */
    public void mark() {
        prepare();
        bookmark.save();
    }

    /** Goes back to the marked rows and basis. Tells whether there was a mark. */
    public boolean rewind() {
        if (tableau.shifted) {
            tableau.unshift();
        }
        priced = bookmark.restore();
        return priced;
    }

    private void prepare() {
        if (tableau.shifted) {
            tableau.unshift();
            priced = false;
        }
        if (!tableau.factored || tableau.factor.isStale()) {
            tableau.factorise();
            priced = false;
        }
        if (!priced) {
            tableau.computeReducedCosts();
            priced = true;
        }
    }

    /** Puts each variable that is not basic on a bound, and the basic ones where the rows then need them. */
    private void settle() {
        for (int v = 0; v < tableau.variables(); v++) {
            byte status = tableau.status[v];
            if (status == Tableau.BASIC) {
                continue;
            }
            double lo = tableau.lo[v];
            double hi = tableau.hi[v];
            boolean hasLower = lo > -Tableau.REMOTE;
            boolean hasUpper = hi < Tableau.REMOTE;
            if (lo == hi) {
                status = tableau.reduced[v] < 0 ? Tableau.AT_UPPER : Tableau.AT_LOWER;
            } else if (status == Tableau.LOOSE || tableau.x[v] != (status == Tableau.AT_LOWER ? lo : hi)) {
                boolean upper = status == Tableau.LOOSE ? Math.abs(hi) < Math.abs(lo) : status == Tableau.AT_UPPER;
                status = hasUpper && (upper || !hasLower) ? Tableau.AT_UPPER : Tableau.AT_LOWER;
                status = hasUpper || hasLower ? status : Tableau.LOOSE;
            }
            tableau.status[v] = status;
            tableau.x[v] = status == Tableau.LOOSE ? 0 : status == Tableau.AT_LOWER ? lo : hi;
        }
        tableau.work += 2L * tableau.variables();
        tableau.computeValues();
    }

    /** Minimises, but stops once the objective is known to exceed a cut-off, or after so many pivots. */
    public Outcome solve(double cutOff, long mostPivots) {
        long last = tableau.iterations + mostPivots;
        tableau.mishaps = 0;
        prepare();
        settle();
        Outcome outcome = Outcome.OPTIMAL;
        for (int turn = 0; outcome == Outcome.OPTIMAL; turn++) {
            long before = tableau.iterations;
            if (!isFeasible()) {
                outcome = dual.run(cutOff * costScale, last);
            }
            objective = tableau.objective() / costScale;
            if (outcome != Outcome.OPTIMAL) {
                return outcome;
            }
            prepare();
            outcome = primal.run(last);
            if (tableau.iterations > before) {
                tableau.computeValues();
            }
            objective = tableau.objective() / costScale;
            if (!Double.isFinite(objective)) {
                startAfresh();
                return Outcome.UNFINISHED;
            }
            if (turn == MOST_TURNS || isFeasible()) {
                break;
            }
        }
        return outcome;
    }

    /** Runs a few pivots of the dual method alone, for an estimate of the objective from below. */
    public Outcome probe(double cutOff, int mostPivots) {
        tableau.mishaps = 0;
        prepare();
        settle();
        Outcome outcome = dual.run(cutOff * costScale, tableau.iterations + mostPivots);
        objective = dual.objective / costScale;
        return outcome;
    }

    /** Takes the basis of slacks, which no rounding error has touched. */
    public void startAfresh() {
        Arrays.fill(tableau.status, 0, columns, Tableau.LOOSE);
        Arrays.fill(tableau.status, columns, tableau.variables(), Tableau.BASIC);
        Arrays.fill(tableau.x, 0);
        Arrays.fill(tableau.weight, 1);
        tableau.factored = false;
    }

    /** Guesses a basis from the values of the columns and then of the rows at a vertex, once the bounds are set. */
    public void startAt(double[] values) {
        startAfresh();
        for (int v = 0; v < tableau.variables(); v++) {
            double x = values[v] / unitOf(v);
            double near = Tableau.PRIMAL_TOLERANCE * (1 + Math.abs(x));
            boolean low = x - tableau.lo[v] <= near;
            tableau.status[v] = low ? Tableau.AT_LOWER : tableau.hi[v] - x <= near ? Tableau.AT_UPPER : Tableau.BASIC;
        }
        tableau.completeBasis();
    }

    /** Makes the next solve start from a new factorisation. */
    public void refresh() {
        tableau.factored = false;
    }

    /** Makes the tolerance on reduced costs small beside a tilt, or ordinary if that is zero. */
    public void setDualTolerance(double tilt) {
        tableau.dualTolerance = tilt > 0 ? tilt / 64 : Tableau.DUAL_TOLERANCE;
    }

    /** Adds to the scaled cost of a column or of a row's slack, straight after the costs were set. */
    public void tilt(int variable, double amount) {
        tableau.trueCost[variable] += amount;
        tableau.cost[variable] += amount;
    }

    /** After an infeasible end, returns the basic variable that could not be brought within its bounds. */
    public int strayVariable() {
        return dual.stray;
    }

    /** Returns the change in a column's cost that equals one in the scaled program. */
    public double costUnit(int column) {
        return 1 / (unit[column] * costScale);
    }

    /** Returns the reciprocal of a column's unit. */
    public double inverseUnit(int column) {
        return 1 / unit[column];
    }

    /** Returns the change in a column's or a row's value that moves its scaled variable by one. */
    double unitOf(int variable) {
        return variable < columns ? unit[variable] : -1 / rowScale[variable - columns];
    }

    /** Tells whether the present point seems to meet all limits. */
    public boolean isFeasible() {
        for (int k = 0; k < rows(); k++) {
            if (tableau.excess(tableau.basic[k]) != 0) {
                return false;
            }
        }
        return true;
    }

    public double objective() {
        return objective;
    }

    public double value(int column) {
        return tableau.x[column] * unit[column];
    }

    /** Returns by how much a row may be broken without the solver's noticing. */
    public double tolerance(int[] at, double[] entries) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < at.length; k++) {
            largest = Math.max(largest, Math.abs(entries[k]) * unit[at[k]]);
            smallest = Math.min(smallest, Math.abs(entries[k]) * unit[at[k]]);
        }
        return Tableau.PRIMAL_TOLERANCE * Math.max(Math.sqrt(largest * smallest), largest / LARGEST_ENTRY);
    }

    /** Writes the rows' multipliers at the present basis, positive where a lower limit holds. */
    public void multipliers(double[] multipliers) {
        SparseVector costs = tableau.spare;
        costs.clear();
        for (int k = 0; k < rows(); k++) {
            int v = tableau.basic[k];
            if (tableau.trueCost[v] != 0) {
                costs.add(k, tableau.trueCost[v]);
            }
        }
        Arrays.fill(multipliers, 0, rows(), 0);
        addSolved(costs, 1 / costScale, multipliers);
    }

    /** Adds the change of the multipliers that lowers each basic column's reduced cost by a given amount. */
    public void correct(double[] amounts, double[] multipliers) {
        SparseVector costs = tableau.spare;
        costs.clear();
        double largest = 0;
        for (int j = 0; j < columns; j++) {
            largest = isBasic(j) ? Math.max(largest, Math.abs(amounts[j]) * unit[j]) : largest;
        }
        for (int j = 0; j < columns; j++) {
            if (isBasic(j) && amounts[j] != 0) {
                costs.add(tableau.position[j], amounts[j] * unit[j] / largest);
            }
        }
        addSolved(costs, largest, multipliers);
    }

    private void addSolved(SparseVector costs, double factor, double[] multipliers) {
        tableau.work += rows() + tableau.factor.solveTransposed(costs);
        costs.pack(SparseVector.TINY / 16);
        addByRow(costs, factor, multipliers);
    }

    private void addByRow(SparseVector slots, double factor, double[] multipliers) {
        for (int q = 0; q < slots.count; q++) {
            int i = tableau.factor.rowOfSlot[slots.index[q]];
            multipliers[i] += factor * slots.value[slots.index[q]] * rowScale[i];
        }
    }

    /** After an infeasible end, writes multipliers that combine the rows into a contradiction. */
    public void contradiction(double[] multipliers) {
        Arrays.fill(multipliers, 0, rows(), 0);
        addByRow(tableau.inverseRow, dual.raySign / costScale, multipliers);
    }

    /** Writes the multipliers that combine the rows into one with weight one on a basic column and none on the others. */
    public void tableauRow(int column, double[] multipliers) {
        tableau.computeInverseRow(tableau.position[column]);
        Arrays.fill(multipliers, 0, rows(), 0);
        addByRow(tableau.inverseRow, unit[column], multipliers);
    }

    /** Returns the same multipliers as a list. */
    public SparseRow tableauRow(int column) {
        tableau.computeInverseRow(tableau.position[column]);
        SparseVector slots = tableau.inverseRow;
        SparseRow multipliers = new SparseRow();
        for (int q = 0; q < slots.count; q++) {
            int i = tableau.factor.rowOfSlot[slots.index[q]];
            multipliers.add(i, slots.value[slots.index[q]] * rowScale[i] * unit[column]);
        }
        return multipliers;
    }
}
