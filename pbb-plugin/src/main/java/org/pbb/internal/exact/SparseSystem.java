package org.pbb.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/**
 * Sparse linear equations in fractions, of any shape and rank. The work is done modulo a prime. Every number that is
 * returned has been checked exactly; a failure proves nothing, since the effort may have run out or, very rarely, the
 * prime may divide a minor.
 */
public final class SparseSystem {

    /** Ranks beyond this count as equal, since their weights would underflow. */
    private static final int LAST_RANK = 250;

    private final int columns;
    private final List<Equation> equations = new ArrayList<>();

    public SparseSystem(int columns) {
        this.columns = columns;
    }

    /** Adds the equation that a weighted sum of distinct unknowns has a value. The arrays are kept, not copied. */
    public void add(int[] unknowns, Rational[] weights, Rational value) {
        add(new Equation(unknowns, weights, value));
    }

    public void add(Equation equation) {
        equations.add(equation);
    }

    /** Returns a solution of all equations, with zeros in the unknowns that they leave open; or null. */
    public Fraction @Nullable [] solve(Effort effort) {
        return solveShort(Integer.MAX_VALUE, effort);
    }

    /** Does the same, but gives up once the solution is seen to have entries of more than about so many bits. */
    public Fraction @Nullable [] solveShort(int mostBits, Effort effort) {
        WholeRow[] rows = new WholeRow[equations.size()];
        SparseRow[] residues = new SparseRow[rows.length];
        for (int i = 0; i < rows.length; i++) {
            effort.spend(32L * equations.get(i).columns().length);
            rows[i] = new WholeRow(equations.get(i));
            residues[i] = rows[i].residues();
        }
        Factors factors = Elimination.factor(Residues.FIELD, residues, rows.length, weights(new int[columns]), effort);
        return factors == null ? null : Lifting.solve(rows, factors, mostBits, effort);
    }

    /**
     * Returns a solution of all equations that changes at most one given value for each independent equation; or null.
     *
     * @param given the values of the unknowns that the equations leave open
     * @param rank for each unknown, from 0 to 250: it changes only if those of lower rank do not suffice; if negative,
     *     never
     */
    public Fraction @Nullable [] solve(Rational[] given, int[] rank, Effort effort) {
        Factors factors = factor(equations, rank, effort);
        if (factors == null) {
            return null;
        }
        SparseSystem narrow = new SparseSystem(columns);
        for (Equation equation : equations) {
            int[] unknowns = new int[equation.columns().length];
            Rational[] weights = new Rational[unknowns.length];
            Rational value = equation.value();
            int count = 0;
            for (int p = 0; p < unknowns.length; p++) {
                int j = equation.columns()[p];
                if (factors.isPivotColumn(j)) {
                    unknowns[count] = j;
                    weights[count++] = equation.weights()[p];
                } else {
                    value = value.minus(equation.weights()[p].times(given[j]));
                }
            }
            effort.spend(32L * unknowns.length);
            narrow.add(Arrays.copyOf(unknowns, count), Arrays.copyOf(weights, count), value);
        }
        Fraction[] solution = narrow.solve(effort);
        for (int j = 0; solution != null && j < columns; j++) {
            solution[j] = factors.isPivotColumn(j) ? solution[j] : Fraction.of(given[j]);
        }
        return solution;
    }

    /**
     * Returns, for each query, its left side less its right side at every solution of the system; or null where that is
     * not shown to be constant. The proof is an exact combination of the equations that has the query's left side.
     */
    public @Nullable Fraction[] impliedValues(List<Equation> queries, Effort effort) {
        List<Equation> all = new ArrayList<>(equations);
        all.addAll(queries);
        Factors factors = factor(all, new int[columns], effort);
        @Nullable Fraction[] values = new Fraction[queries.size()];
        for (int k = 0; factors != null && k < values.length && !effort.isExhausted(); k++) {
            int row = equations.size() + k;
            if (factors.upper(row).length == 0) {
                values[k] = combine(factors.combination(row, effort), queries.get(k), effort);
            }
        }
        return values;
    }

    /** Solves for the multiples of some equations that give a query's left side, and sums their values likewise. */
    private @Nullable Fraction combine(SparseRow used, Equation query, Effort effort) {
        Map<Integer, Column> transposed = new HashMap<>();
        for (int k = 0; k <= used.length; k++) {
            Equation equation = k < used.length ? equations.get(used.indices[k]) : query;
            for (int p = 0; p < equation.columns().length; p++) {
                Column column = transposed.computeIfAbsent(equation.columns()[p], unused -> new Column());
                if (k < used.length) {
                    column.rows.add(k);
                    column.weights.add(equation.weights()[p]);
                } else {
                    column.target = equation.weights()[p];
                }
            }
        }
        SparseSystem system = new SparseSystem(used.length);
        for (Column column : transposed.values()) {
            system.add(column.asEquation());
        }
        Fraction[] multiples = system.solve(effort);
        if (multiples == null) {
            return null;
        }
        Fraction sum = Fraction.of(query.value().negate());
        for (int k = 0; k < used.length; k++) {
            sum = sum.plus(multiples[k].times(equations.get(used.indices[k]).value()));
            if (!effort.spend(16L + sum.bits())) {
                return null;
            }
        }
        return sum;
    }

    private @Nullable Factors factor(List<Equation> all, int[] rank, Effort effort) {
        SparseRow[] rows = new SparseRow[all.size()];
        for (int i = 0; i < rows.length; i++) {
            Equation equation = all.get(i);
            rows[i] = new SparseRow();
            for (int p = 0; p < equation.columns().length; p++) {
                double residue = rank[equation.columns()[p]] < 0 ? 0 : Residues.of(equation.weights()[p]);
                if (residue != 0) {
                    rows[i].add(equation.columns()[p], residue);
                }
            }
            effort.spend(32L * rows[i].length);
        }
        return Elimination.factor(Residues.FIELD, rows, equations.size(), weights(rank), effort);
    }

    /** Each rank weighs a sixteenth of the one before, which is below the threshold for a pivot. */
    private static double[] weights(int[] rank) {
        double[] weights = new double[rank.length];
        for (int j = 0; j < rank.length; j++) {
            weights[j] = rank[j] <= 0 ? 1 : Math.scalb(1.0, -4 * Math.min(rank[j], LAST_RANK));
        }
        return weights;
    }

    /** One unknown's weights in some equations, and the weight that their combination must have. */
    private static final class Column {
        final List<Integer> rows = new ArrayList<>();
        final List<Rational> weights = new ArrayList<>();
        Rational target = Rational.ZERO;

        Equation asEquation() {
            int[] indices = new int[rows.size()];
            for (int k = 0; k < indices.length; k++) {
                indices[k] = rows.get(k);
            }
            return new Equation(indices, weights.toArray(new Rational[0]), target);
        }
    }
}
