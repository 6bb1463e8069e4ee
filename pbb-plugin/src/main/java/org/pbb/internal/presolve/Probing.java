package org.pbb.internal.presolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/**
 * Tries both values of each binary variable, within a budget. A value that leads to a contradiction is ruled out, what
 * follows from both holds everywhere, and a big M shrinks to what the row can need. No feasible point is lost or gained.
 */
final class Probing {

    /** The work allowed for each entry and line of the draft. */
    private static final int EFFORT = 60;

    private static final long LEAST_WORK = 20_000;
    private static final long MOST_WORK = 4_000_000;
    private static final int WORK_FOR_ONE_VALUE = 3000;

    /** A big M must lose this share of itself. */
    private static final double LEAST_CUT = 0.02;

    /**
     * A rounded bound is loosened to this many bits. The new limit is then clearly slack, and the row still evaluates
     * without rounding where it did.
     */
    private static final int BITS = 13;

    /** A bound that is a whole number of these parts of one is taken as it is. */
    private static final int SHORT_FRACTION = 64;

    private static final double SMALLEST_SCALE = 1e-4;

    private final Draft draft;
    private final ImpliedBounds bounds;

    private Probing(Draft draft) {
        this.draft = draft;
        bounds = new ImpliedBounds(draft);
    }

    static void run(Draft draft) {
        List<Column> integers = new ArrayList<>();
        for (Column column : draft.columns) {
            if (column.integer && !column.gone && column.length > 0) {
                integers.add(column);
            }
        }
        if (!integers.isEmpty()) {
            new Probing(draft).probeAll(integers);
        }
    }

    private void probeAll(List<Column> integers) {
        long end = draft.work + Math.min(MOST_WORK, LEAST_WORK + EFFORT * draft.size);
        settle(LEAST_WORK + 5 * draft.size);
        for (Column binary : integers) {
            if (draft.infeasible || bounds.lo[binary.index] != 0 || bounds.hi[binary.index] != 1) {
                continue;
            }
            draft.restrict(binary, -1, Rational.ZERO);
            draft.restrict(binary, 1, Rational.ONE);
            if (draft.work < end) {
                probe(binary);
            } else if (draft.work < end + 10 * draft.size) {
                tightenRows(binary, 0);
                tightenRows(binary, 1);
            }
        }
        for (Column column : draft.columns) {
            double lo = bounds.lo[column.index];
            double hi = bounds.hi[column.index];
            if (!column.atom && !column.gone && !draft.infeasible && (column.integer || lo == hi)) {
                if (lo > column.lo) {
                    draft.restrict(column, -1, Rational.ofBinary(lo));
                }
                if (hi < column.hi) {
                    draft.restrict(column, 1, Rational.ofBinary(hi));
                }
            }
        }
    }

    private void settle(long allowed) {
        draft.infeasible |= !bounds.propagate(allowed);
        bounds.keep();
    }

    /** Every feasible point has one of the two values, so it lies in the hull of what they imply. */
    private void probe(Column binary) {
        Map<Column, double[]> off = consequences(binary, 0);
        Map<Column, double[]> on = off == null ? null : consequences(binary, 1);
        if (off == null || on == null) {
            int value = off == null ? 1 : 0;
            bounds.confine(binary, value, value);
        } else {
            for (Map.Entry<Column, double[]> change : off.entrySet()) {
                Column column = change.getKey();
                double[] first = change.getValue();
                double[] second = on.get(column);
                if (second != null && !column.equals(binary)) {
                    bounds.confine(column, Math.min(first[0], second[0]), Math.max(first[1], second[1]));
                    if (first[0] == first[1] && second[0] == second[1] && first[0] != second[0]) {
                        tie(column, binary, first[0], second[0]);
                    }
                }
            }
        }
        settle(WORK_FOR_ONE_VALUE);
    }

    /** Returns the bounds that change if a binary variable has a value, or null if it cannot have it. */
    private @Nullable Map<Column, double[]> consequences(Column binary, int value) {
        bounds.confine(binary, value, value);
        Map<Column, double[]> changed = null;
        if (bounds.propagate(WORK_FOR_ONE_VALUE)) {
            changed = new LinkedHashMap<>();
            for (ImpliedBounds.Change change : bounds.trail) {
                int j = change.column().index;
                changed.put(change.column(), new double[] {bounds.lo[j], bounds.hi[j]});
            }
            tightenRows(binary, value);
        }
        bounds.undo();
        return changed;
    }

    /** A variable with one value for each value of a binary one is an affine function of it. */
    private void tie(Column variable, Column binary, double off, double on) {
        if (variable.isLinear() || (!variable.atom && off == 0)) {
            Row row = new Row(draft.model.variables[variable.node].name);
            row.setLimits(Rational.ofBinary(off), Rational.ofBinary(off));
            draft.add(row, variable, Rational.ONE);
            draft.add(row, binary, Rational.ofBinary(off).minus(Rational.ofBinary(on)));
            draft.rows.add(row);
        }
    }

    /**
     * Shrinks the weight of a binary variable in each inequality that one of its values makes slack. With the other
     * value the row says what it said; with this one it says more, but no more than the present bounds prove.
     */
    private void tightenRows(Column binary, int value) {
        for (Entry entry = binary.first; entry != null; entry = entry.nextInColumn) {
            Row row = entry.row;
            int side = value == 0 ? entry.sign() : -entry.sign();
            if (row.limit(side) == null || row.limit(-side) != null || !mayShrink(entry, side, value)) {
                continue;
            }
            Rational limit = Objects.requireNonNull(row.limit(side));
            Rational reach = reachOfRest(entry, side);
            Rational size = entry.weight.times(Rational.of(entry.sign()));
            Rational slack = reach == null
                    ? Rational.ZERO
                    : limit.minus(entry.weight.times(Rational.of(value)))
                            .times(Rational.of(side))
                            .minus(reach);
            if (slack.doubleValue() > LEAST_CUT * size.doubleValue()) {
                Rational cut = (slack.compareTo(size) < 0 ? slack : size).times(Rational.of(entry.sign()));
                row.lessen(value == 0 ? cut : Rational.ZERO);
                draft.add(row, binary, cut.negate());
                draft.reduced = true;
            }
        }
    }

    private boolean mayShrink(Entry binary, int side, int value) {
        double slack = side * (binary.row.roughLimit(side) - binary.value * value);
        double needed = LEAST_CUT * Math.abs(binary.value);
        for (Entry entry = binary.row.first; entry != null; entry = entry.nextInRow) {
            slack += entry.equals(binary) ? 0 : bounds.leastTerm(entry, -side);
        }
        draft.spend(binary.row.length);
        return slack > needed;
    }

    /** Returns an upper bound on the other terms of a row, or for side -1 on their negation; or null. */
    private @Nullable Rational reachOfRest(Entry binary, int side) {
        Rational reach = Rational.ZERO;
        for (Entry entry = binary.row.first; entry != null; entry = entry.nextInRow) {
            if (!entry.equals(binary)) {
                Rational bound = bound(entry.column, side * entry.sign());
                if (bound == null) {
                    return null;
                }
                reach = reach.plus(entry.weight.times(bound));
            }
        }
        return reach.times(Rational.of(side));
    }

    /** Returns an implied bound as a short fraction, or null. */
    private @Nullable Rational bound(Column column, int side) {
        double implied = side > 0 ? bounds.hi[column.index] : bounds.lo[column.index];
        if (!Double.isFinite(implied) || (implied == column.roughLimit(side) && !column.atom)) {
            return column.limit(side);
        }
        if (Math.abs(implied) * SHORT_FRACTION % 1 == 0) {
            return Rational.ofBinary(implied);
        }
        double step = Math.scalb(1.0, Math.getExponent(Math.max(SMALLEST_SCALE, Math.abs(implied))) - BITS);
        return Rational.ofBinary(Math.rint(implied / step) + 2 * side).times(Rational.ofBinary(step));
    }
}
