package org.pbb.internal.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.exact.Effort;
import org.pbb.internal.exact.Equation;
import org.pbb.internal.exact.Fraction;
import org.pbb.internal.exact.Residues;
import org.pbb.internal.exact.SparseRow;
import org.pbb.internal.exact.SparseSystem;

/**
 * Drops equalities that are combinations of others, with atoms as further unknowns. Elimination modulo a prime proposes
 * the combination, and fractions confirm it.
 *
 * <p>The elimination takes one row at a time, in an order that says which rows are worth keeping, and what it has found
 * stands when its budget ends. {@link org.pbb.internal.exact.Elimination} chooses its own order, and is all or nothing.
 */
final class DependentRows {

    /** The work allowed for each entry and line of the draft. */
    private static final int EFFORT = 30;

    private static final long MOST_WORK = 10_000_000;

    /** The units of an {@link Effort} that count as one of the draft's work. */
    private static final long EFFORT_UNITS = 100;

    private static final Residues FIELD = Residues.FIELD;

    /**
     * A row that depends on none before it.
     *
     * @param row the row
     * @param rest what is left of it, by column; the first column is zero in all later pivots
     * @param inverse the inverse of that first entry
     * @param subtracted the multiples of earlier pivots that were taken from it, by their numbers
     */
    private record Pivot(Row row, SparseRow rest, double inverse, SparseRow subtracted) {}

    private final Draft draft;
    private final List<Pivot> pivots = new ArrayList<>();

    /** For each column, the equalities still to come that have it. */
    private final int[] uses;

    /** For each column, one more than the number of its pivot. */
    private int[] pivotOf = {};

    // The row in work: its entries by column, and the columns that it has touched.
    private double[] values = {};
    private boolean[] listed = {};
    private int[] pattern = {};
    private int length;

    /** The draft's work at which the budget ends. */
    private final long end;

    private DependentRows(Draft draft) {
        this.draft = draft;
        uses = new int[draft.columns.size()];
        end = draft.work + Math.min(MOST_WORK, EFFORT * draft.size);
    }

    static void drop(Draft draft) {
        List<Row> equalities = new ArrayList<>();
        for (Row row : draft.rows) {
            if (!row.gone && row.soleValue() != null) {
                equalities.add(row);
            }
        }
        if (equalities.size() > 2) {
            new DependentRows(draft).examine(equalities);
        }
    }

    private void examine(List<Row> equalities) {
        List<Row> core = core(equalities);
        pivotOf = new int[uses.length];
        values = new double[uses.length];
        listed = new boolean[uses.length];
        pattern = new int[uses.length];
        // Of dependent rows the last goes, so linear and short ones come first.
        long[] order = new long[core.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = (core.get(i).atoms > 0 ? 1L << 62 : 0) | (long) core.get(i).length << 31 | i;
        }
        Arrays.sort(order);
        for (int i = 0; i < order.length && draft.work < end && !draft.infeasible; i++) {
            reduce(core.get((int) (order[i] & Integer.MAX_VALUE)));
        }
    }

    /** Peels off rows with a column of their own, which are in no combination. */
    private List<Row> core(List<Row> equalities) {
        // For each column, the sum of its rows' numbers names the row once there is only one.
        long[] numbers = new long[uses.length];
        for (int i = 0; i < equalities.size(); i++) {
            for (Entry entry = equalities.get(i).first; entry != null; entry = entry.nextInRow) {
                uses[entry.column.index]++;
                numbers[entry.column.index] += i;
            }
        }
        Deque<Integer> lone = new ArrayDeque<>();
        for (int column = 0; column < uses.length; column++) {
            if (uses[column] == 1) {
                lone.push(column);
            }
        }
        boolean[] peeled = new boolean[equalities.size()];
        for (Integer column = lone.poll(); column != null; column = lone.poll()) {
            if (uses[column] == 1) {
                int i = (int) numbers[column];
                peeled[i] = true;
                for (Entry entry = equalities.get(i).first; entry != null; entry = entry.nextInRow) {
                    numbers[entry.column.index] -= i;
                    if (--uses[entry.column.index] == 1) {
                        lone.push(entry.column.index);
                    }
                }
            }
        }
        List<Row> core = new ArrayList<>();
        for (int i = 0; i < peeled.length; i++) {
            if (!peeled[i]) {
                core.add(equalities.get(i));
            }
        }
        return core;
    }

    private void reduce(Row row) {
        PriorityQueue<Integer> due = new PriorityQueue<>();
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            uses[entry.column.index]--;
            list(entry.column.index, due);
            values[entry.column.index] = Residues.of(entry.weight);
        }
        draft.spend(row.length);
        SparseRow subtracted = new SparseRow();
        for (Integer next = due.poll(); next != null; next = due.poll()) {
            SparseRow rest = pivots.get(next).rest;
            double factor = FIELD.times(values[rest.index(0)], pivots.get(next).inverse);
            if (factor != 0) {
                for (int p = 0; p < rest.length(); p++) {
                    int column = rest.index(p);
                    list(column, due);
                    values[column] = FIELD.minusProduct(values[column], factor, rest.value(p));
                }
                subtracted.add(next, factor);
                draft.spend(rest.length());
            }
        }
        Pivot pivot = gather(row, subtracted);
        if (pivot == null) {
            confirm(row, subtracted);
        } else {
            pivots.add(pivot);
            pivotOf[pivot.rest.index(0)] = pivots.size();
        }
    }

    private void list(int column, PriorityQueue<Integer> due) {
        if (!listed[column]) {
            listed[column] = true;
            pattern[length++] = column;
            if (pivotOf[column] > 0) {
                due.add(pivotOf[column] - 1);
            }
        }
    }

    /** Clears the work space, and returns what was in it with the rarest column first; or null for nothing. */
    private @Nullable Pivot gather(Row row, SparseRow subtracted) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            int column = pattern[i];
            listed[column] = false;
            if (values[column] != 0) {
                boolean rarest = count > 0 && uses[column] < uses[pattern[0]];
                pattern[count++] = rarest ? pattern[0] : column;
                pattern[0] = rarest ? column : pattern[0];
            }
        }
        length = 0;
        SparseRow rest = new SparseRow();
        for (int i = 0; i < count; i++) {
            rest.add(pattern[i], values[pattern[i]]);
            values[pattern[i]] = 0;
        }
        return count == 0 ? null : new Pivot(row, rest, FIELD.inverse(rest.value(0)), subtracted);
    }

    /**
     * If the row plus multiples of equalities that stay is exactly zero, it is implied by them, or contradicts them
     * when the same combination of the limits is not zero.
     */
    private void confirm(Row row, SparseRow subtracted) {
        Map<Row, Double> combination = combination(subtracted);
        Fraction miss = missByShortMultiples(row, combination);
        if (miss == null) {
            miss = missBySolving(row, combination);
        }
        if (miss != null) {
            draft.infeasible |= miss.signum() != 0;
            draft.drop(row);
        }
    }

    /** Returns the residues of the multiples of rows that cancel one from which pivots were subtracted. */
    private Map<Row, Double> combination(SparseRow subtracted) {
        Map<Row, Double> combination = new LinkedHashMap<>();
        TreeMap<Integer, Double> pending = new TreeMap<>();
        spread(1, subtracted, pending);
        for (Map.Entry<Integer, Double> last = pending.pollLastEntry(); last != null; last = pending.pollLastEntry()) {
            if (last.getValue() != 0) {
                Pivot pivot = pivots.get(last.getKey());
                combination.put(pivot.row, last.getValue());
                spread(last.getValue(), pivot.subtracted, pending);
            }
        }
        return combination;
    }

    private void spread(double multiple, SparseRow subtracted, Map<Integer, Double> pending) {
        for (int p = 0; p < subtracted.length(); p++) {
            double known = pending.getOrDefault(subtracted.index(p), 0.0);
            pending.put(subtracted.index(p), FIELD.minusProduct(known, multiple, subtracted.value(p)));
        }
        draft.spend(subtracted.length());
    }

    /** Guesses each multiple from its residue. Returns the combination of the limits if the weights cancel; or null. */
    private @Nullable Fraction missByShortMultiples(Row row, Map<Row, Double> combination) {
        Map<Column, Rational> remainder = new HashMap<>();
        Rational miss = accumulate(row, Rational.ONE, remainder);
        for (Map.Entry<Row, Double> term : combination.entrySet()) {
            Rational multiple = Residues.fraction(term.getValue());
            if (multiple == null) {
                return null;
            }
            miss = miss.plus(accumulate(term.getKey(), multiple, remainder));
        }
        for (Rational weight : remainder.values()) {
            if (weight.signum() != 0) {
                return null;
            }
        }
        return Fraction.of(miss);
    }

    /** Solves for multiples of any length. Returns by how much the row misses its limit where the others hold; or null. */
    private @Nullable Fraction missBySolving(Row row, Map<Row, Double> combination) {
        SparseSystem system = new SparseSystem(uses.length);
        combination.keySet().forEach(other -> system.add(equation(other)));
        Effort effort = new Effort(EFFORT_UNITS * (end - draft.work), draft.watch);
        Fraction miss = system.impliedValues(List.of(equation(row)), effort)[0];
        draft.spend(effort.spent() / EFFORT_UNITS + uses.length / 8);
        return miss;
    }

    private static Equation equation(Row row) {
        Equation equation =
                new Equation(new int[row.length], new Rational[row.length], Objects.requireNonNull(row.soleValue()));
        int p = 0;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            equation.columns()[p] = entry.column.index;
            equation.weights()[p++] = entry.weight;
        }
        return equation;
    }

    /** Adds a multiple of an equality's weights to a sum, and returns that multiple of its limit. */
    private Rational accumulate(Row row, Rational factor, Map<Column, Rational> sum) {
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            sum.put(entry.column, sum.getOrDefault(entry.column, Rational.ZERO).plus(factor.times(entry.weight)));
        }
        draft.spend(row.length);
        return factor.times(Objects.requireNonNull(row.soleValue()));
    }
}
