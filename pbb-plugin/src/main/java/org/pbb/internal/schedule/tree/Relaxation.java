package org.pbb.internal.schedule.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.control.Watch;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Row;
import org.pbb.internal.lift.Term;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.propose.simplex.Simplex;
import org.pbb.internal.prove.linear.Domain;

/** The linear program of the cell in hand: the model's rows and those added, over the domain. For one thread. */
final class Relaxation {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** An added row is dropped once it has been slack for more generations than this; an envelope of a cell, at once. */
    private static final int LONGEST_SLACK = 3;

    /** Where the program is unbounded, it is first solved this far out, to give cuts a point to work on. */
    private static final double FIRST_REACH = 1e4;

    private static final int PIVOTS_PER_VARIABLE = 30;

    /** A rounding error times a bound of this size spoils a proof. */
    private static final double FAR = 1e7;

    final Lifted lifted;
    final Domain domain;
    final Simplex simplex;
    final List<Row> rows = new ArrayList<>();

    /** The last solve's point, within the domain. */
    final double[] point;

    Outcome outcome = Outcome.UNFINISHED;

    /** What is minimised: a column times a sign. */
    int goal;

    int goalSign = 1;

    /** How much each one-sided column's scaled cost is lowered, so that rounding leaves its residual a sign. */
    private double tilt;

    private final int[] aliases;
    private final BitSet resting = new BitSet();
    private double[] restingLo = {};
    private double[] restingHi = {};
    private double offset;
    private double reach = INFINITY;
    private Basis loaded = Basis.COLD;
    private boolean marked;

    Relaxation(Lifted lifted, double[] units, Watch watch) {
        this.lifted = lifted;
        domain = new Domain(lifted, watch);
        simplex = new Simplex(units, watch);
        point = new double[lifted.columns];
        int[] found = new int[lifted.columns];
        int count = 0;
        for (int c = lifted.variables; c < lifted.columns; c++) {
            found[count] = c;
            count += lifted.isAlias(c) ? 1 : 0;
        }
        aliases = Arrays.copyOf(found, count);
        for (Row row : lifted.rows.subList(0, lifted.programRows)) {
            add(row);
        }
        minimiseObjective();
    }

    /** Returns all the work so far, in units of about one multiplication. */
    long work() {
        return simplex.work() + domain.work();
    }

    void add(Row row) {
        rows.add(row);
        simplex.addRow(row.columns, row.lo, row.from, row.isEquality() ? row.from : row.to);
    }

    /** Adds a row if the point breaks it by more than a depth and the solver's tolerance, and tells whether it did. */
    boolean addIfBroken(@Nullable Row row, double depth) {
        if (row == null) {
            return false;
        }
        double violation = row.violation(point);
        if (!(violation > depth
                && violation
                        > 2 * simplex.tolerance(row.columns, row.lo)
                                + 1e-13 * Math.abs(row.from > -INFINITY ? row.from : row.to))) {
            return false;
        }
        add(row);
        return true;
    }

    /** Takes the rows and the basis of a cell. That is cheap if they are the ones taken last. */
    @SuppressWarnings("ReferenceEquality")
    void load(Basis basis) {
        reach = INFINITY;
        if (basis == loaded && marked && simplex.rewind()) {
            // Which rows hold in the cell is not for the solver to say.
            rows.subList(lifted.programRows + basis.rows().length, rows.size()).clear();
            return;
        }
        rows.subList(lifted.programRows, rows.size()).clear();
        simplex.truncate(lifted.programRows);
        for (Row row : basis.rows()) {
            add(row);
        }
        if (basis.places().length == 0) {
            simplex.startAfresh();
        }
        for (int v = 0; v < basis.places().length; v++) {
            simplex.setPlace(v, basis.places()[v]);
        }
        loaded = basis;
        marked = basis.places().length > 0;
        if (marked) {
            simplex.mark();
        }
    }

    /** Returns the present basis, without the added rows that have been slack for too long. */
    Basis save() {
        int first = lifted.programRows;
        int fixed = lifted.columns + first;
        Row[] kept = new Row[rows.size() - first];
        byte[] ages = new byte[kept.length];
        byte[] places = new byte[fixed + kept.length];
        for (int v = 0; v < fixed; v++) {
            places[v] = simplex.place(v);
        }
        int count = 0;
        for (int k = 0; k < kept.length; k++) {
            Row row = rows.get(first + k);
            int age = simplex.isBasic(fixed + k) ? 1 + (k < loaded.ages().length ? loaded.ages()[k] : 0) : 0;
            if (age <= (row.local ? 0 : LONGEST_SLACK)) {
                kept[count] = row;
                ages[count] = (byte) age;
                places[fixed + count++] = simplex.place(fixed + k);
            }
        }
        return new Basis(Arrays.copyOf(kept, count), Arrays.copyOf(ages, count), Arrays.copyOf(places, fixed + count));
    }

    /** Drops the slack rows from a position on, and keeps the basis. */
    void purge(int first) {
        int count = first;
        byte[] places = new byte[rows.size()];
        for (int i = first; i < rows.size(); i++) {
            if (!simplex.isBasic(lifted.columns + i)) {
                places[count] = simplex.place(lifted.columns + i);
                rows.set(count++, rows.get(i));
            }
        }
        List<Row> tight = List.copyOf(rows.subList(first, count));
        rows.subList(first, rows.size()).clear();
        simplex.truncate(first);
        marked = false;
        for (Row row : tight) {
            add(row);
            simplex.setPlace(lifted.columns + rows.size() - 1, places[rows.size() - 1]);
        }
    }

    void minimiseObjective() {
        goal = lifted.objective;
        goalSign = 1;
        Row row = lifted.objectiveRow();
        offset = -row.to;
        int length = row.columns.length - 1;
        setCosts(Arrays.copyOf(row.columns, length), Arrays.copyOf(row.lo, length));
    }

    /** Minimises a column, which is no alias, times a sign. */
    void minimise(int column, int sign) {
        goal = column;
        goalSign = sign;
        offset = 0;
        setCosts(new int[] {column}, new double[] {sign});
    }

    double tilt() {
        return tilt;
    }

    void setTilt(double scaled) {
        tilt = scaled;
        simplex.setDualTolerance(scaled);
        if (goal == lifted.objective) {
            minimiseObjective();
        } else {
            minimise(goal, goalSign);
        }
    }

    private void setCosts(int[] columns, double[] costs) {
        simplex.setCosts(columns, costs);
        for (int c = 0; c < lifted.columns && tilt > 0; c++) {
            simplex.tilt(c, -tilt * openSide(c));
        }
        for (int i = 0; i < lifted.programRows && tilt > 0 && lifted.terms.isEmpty(); i++) {
            // The slack is the negated row.
            Row row = rows.get(i);
            simplex.tilt(lifted.columns + i, tilt * ((row.to == INFINITY ? 1 : 0) - (row.from == -INFINITY ? 1 : 0)));
        }
    }

    /** Returns 1 if a column's upper bound is far out and its lower one is not, -1 the other way, and else 0. */
    int openSide(int column) {
        return (isFar(domain.hi(column)) ? 1 : 0) - (isFar(domain.lo(column)) ? 1 : 0);
    }

    /** Tells whether a bound is so far out that a rounding error times it spoils a proof. */
    static boolean isFar(double bound) {
        return Math.abs(bound) > FAR;
    }

    /** Solves, but stops once the value is above a cut-off. */
    Outcome solve(double cutOff) {
        long pivots = goal == lifted.objective
                ? 1000 + (long) PIVOTS_PER_VARIABLE * (lifted.columns + rows.size())
                : 50 + rows.size();
        setBounds();
        outcome = simplex.solve(cutOff - offset, pivots);
        if (outcome == Outcome.UNBOUNDED && reach == INFINITY && !lifted.terms.isEmpty() && goal == lifted.objective) {
            reach = FIRST_REACH;
            simplex.startAfresh();
            return solve(cutOff);
        }
        if (reach < INFINITY && outcome != Outcome.OPTIMAL && outcome != Outcome.UNBOUNDED && reachFurther()) {
            return solve(cutOff);
        }
        readPoint();
        return outcome;
    }

    /** Runs a few pivots, for an estimate. */
    Outcome probe(double cutOff, int pivots) {
        setBounds();
        outcome = simplex.probe(cutOff - offset, pivots);
        return outcome;
    }

    /** Tells whether the point lies on a bound that only keeps the program from being unbounded. */
    boolean isHeldBack() {
        for (int c = 0; c < point.length && reach < INFINITY; c++) {
            if (!simplex.isBasic(c)
                    && Math.abs(point[c]) >= reach
                    && point[c] > domain.lo(c)
                    && point[c] < domain.hi(c)) {
                return true;
            }
        }
        return false;
    }

    /** Moves those bounds out, and tells whether there was room. */
    boolean reachFurther() {
        if (reach >= FIRST_REACH * FIRST_REACH) {
            return false;
        }
        reach *= 100;
        return true;
    }

    /**
     * From now on, leaves the program's bounds as they are for the continuous variables that no term uses. Its rows imply
     * what propagation finds for those, and tighter bounds would only cost pivots.
     */
    void restLinearColumns() {
        for (int j = 0; j < lifted.variables; j++) {
            resting.set(j, !lifted.integer[j]);
        }
        for (Term term : lifted.terms) {
            resting.clear(lifted.resolve(term.first));
            resting.clear(lifted.resolve(term.second));
        }
        restingLo = new double[lifted.variables];
        restingHi = new double[lifted.variables];
        Arrays.setAll(restingLo, domain::lo);
        Arrays.setAll(restingHi, domain::hi);
    }

    private void setBounds() {
        for (int c = 0; c < point.length; c++) {
            double from = resting.get(c) ? restingLo[c] : domain.lo(c);
            double to = resting.get(c) ? restingHi[c] : domain.hi(c);
            if (reach < INFINITY) {
                simplex.setBounds(
                        c,
                        from > -INFINITY ? from : Math.min(0, to) - reach,
                        to < INFINITY ? to : Math.max(0, from) + reach);
            } else {
                simplex.setBounds(c, from, to);
            }
        }
    }

    void readPoint() {
        for (int c = 0; c < point.length; c++) {
            point[c] = clamp(c, simplex.value(c));
        }
        for (int c : aliases) {
            point[c] = clamp(c, lifted.sumAt(c, point));
        }
    }

    double clamp(int column, double value) {
        return value > domain.hi(column) ? domain.hi(column) : value >= domain.lo(column) ? value : domain.lo(column);
    }

    /** Returns about the value of the goal in the last solve. */
    double value() {
        return simplex.objective() + offset;
    }
}
