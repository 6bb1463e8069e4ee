package org.pbb.internal.schedule.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbb.internal.control.Watch;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.propose.simplex.Scaling;
import org.pbb.internal.propose.simplex.Simplex;
import org.pbb.proof.internal.Row;
import org.pbb.proof.internal.Span;

/** The linear program of the case in hand: the rows that hold everywhere, and then envelopes. */
final class Program {

    /**
     * The envelopes that are tight, and a basis.
     *
     * @param cuts their rows
     * @param places the place of each column and row
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Basis(List<Integer> cuts, byte[] places) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Where the program is unbounded, it is solved this far out, to give envelopes a point to work on. */
    private static final double REACH = 1e5;

    /** An envelope's weight below this share of its largest would only trouble the simplex method. */
    private static final double SLIGHT = 1e-12;

    private static final int FEW_CUTS = 20;
    private static final int PIVOTS_PER_VARIABLE = 30;

    final Simplex simplex;

    /** The proof's number for each row of the program. */
    final List<Integer> rows = new ArrayList<>();

    final double[] point;
    Outcome outcome = Outcome.UNFINISHED;

    /** What is minimised: a column times a sign. */
    int goal;

    int sign = 1;

    /** Whether the last solve needed bounds that the case does not have. */
    boolean heldBack;

    private final Transcript proof;

    /** How many rows are no envelopes. */
    final int fixedRows;

    Program(Transcript proof, Watch watch) {
        this.proof = proof;
        point = new double[proof.layout.columns.size()];
        List<int[]> patterns = new ArrayList<>();
        List<double[]> entries = new ArrayList<>();
        for (Row row : proof.layout.rows) {
            patterns.add(row.columns);
            entries.add(row.lo);
        }
        double[] units = Scaling.ofColumns(point.length, patterns, entries);
        for (int c = 0; c < units.length; c++) {
            double width = Guides.width(proof.cases.of(c));
            // The solver's tolerance is a share of the unit, and must stay small beside the column's range.
            units[c] =
                    width > 0 && width < units[c] ? Math.scalb(1.0, Math.max(-20, Math.getExponent(width))) : units[c];
        }
        simplex = new Simplex(units, watch);
        for (int i = 0; i < patterns.size(); i++) {
            if (patterns.get(i).length > 1) {
                watch.check();
                add(i, 0);
            }
        }
        fixedRows = rows.size();
        simplex.startAfresh();
        minimise(proof.statement.objective, 1);
    }

    Row row(int position) {
        return proof.layout.rows.get(rows.get(position));
    }

    void addCut(int number) {
        add(number, SLIGHT);
    }

    private void add(int number, double slight) {
        Row row = proof.layout.rows.get(number);
        double largest = 0;
        for (double weight : row.lo) {
            largest = Math.max(largest, Math.abs(weight));
        }
        int[] columns = new int[row.columns.length];
        double[] weights = new double[columns.length];
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            columns[count] = row.columns[k];
            weights[count] = row.lo[k];
            count += Math.abs(row.lo[k]) > slight * largest ? 1 : 0;
        }
        rows.add(number);
        simplex.addRow(
                Arrays.copyOf(columns, count),
                Arrays.copyOf(weights, count),
                row.limits.lo(),
                isEquality(row) ? row.limits.lo() : row.limits.hi());
    }

    static boolean isEquality(Row row) {
        return Double.isFinite(row.limits.lo()) && row.limits.hi() <= Math.nextUp(row.limits.lo());
    }

    void minimise(int column, int newSign) {
        goal = column;
        sign = newSign;
        simplex.setCosts(new int[] {column}, new double[] {newSign});
    }

    Basis save() {
        int fixed = point.length + fixedRows;
        List<Integer> cuts = new ArrayList<>();
        byte[] places = new byte[point.length + rows.size()];
        int count = 0;
        for (int v = 0; v < places.length; v++) {
            if (v < fixed || !simplex.isBasic(v)) {
                places[count++] = simplex.place(v);
            }
            if (v >= fixed && !simplex.isBasic(v)) {
                cuts.add(rows.get(v - point.length));
            }
        }
        return new Basis(cuts, Arrays.copyOf(places, count));
    }

    void load(Basis basis) {
        rows.subList(fixedRows, rows.size()).clear();
        simplex.truncate(fixedRows);
        basis.cuts.forEach(this::addCut);
        for (int v = 0; v < basis.places.length; v++) {
            simplex.setPlace(v, basis.places[v]);
        }
    }

    /** Drops the slack envelopes if there are many, and tells whether it did. Only a solve then gives multipliers. */
    boolean dropSlack() {
        boolean many = rows.size() - fixedRows > 2 * point.length + FEW_CUTS;
        if (many) {
            load(save());
        }
        return many;
    }

    Outcome solve() {
        heldBack = false;
        run();
        if (outcome == Outcome.UNFINISHED || (outcome == Outcome.UNBOUNDED && goal == proof.statement.objective)) {
            heldBack = outcome == Outcome.UNBOUNDED;
            simplex.startAfresh();
            run();
        }
        for (int c = 0; c < point.length; c++) {
            point[c] = Guides.clamp(simplex.value(c), proof.cases.of(c));
        }
        return outcome;
    }

    /** Starts from about the basis of a vertex, given the value of each column there. */
    void startAt(double[] vertex) {
        double[] values = Arrays.copyOf(vertex, point.length + rows.size());
        for (int i = 0; i < rows.size(); i++) {
            Row row = row(i);
            double sum = 0;
            for (int k = 0; k < row.columns.length; k++) {
                sum += row.lo[k] * vertex[row.columns[k]];
            }
            values[point.length + i] = isEquality(row) ? row.limits.lo() : sum;
        }
        setBounds();
        simplex.startAt(values);
    }

    private void run() {
        setBounds();
        outcome = simplex.solve(INFINITY, 1000 + (long) PIVOTS_PER_VARIABLE * (point.length + rows.size()));
    }

    /** The objective's own lower bound follows from the rest, and would only hide the prices. */
    private void setBounds() {
        for (int c = 0; c < point.length; c++) {
            Span range = proof.cases.of(c);
            double from = c == proof.statement.objective ? -INFINITY : range.lo();
            double to = range.hi();
            if (heldBack && c != proof.statement.objective) {
                from = Math.max(from, Math.min(0, to) - REACH);
                to = Math.min(to, Math.max(0, from) + REACH);
            }
            simplex.setBounds(c, from, to);
        }
    }

    double value() {
        return sign * simplex.value(goal);
    }
}
