package org.pbb.internal.prove.discrete;

import static org.pbb.api.internal.arithmetic.Rounding.addDown;
import static org.pbb.api.internal.arithmetic.Rounding.productDown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * Dynamic programming over whole variables (Bertele and Brioschi). The objective is a sum of functions of few variables,
 * and a constraint is one that is zero or infinite. The least sum over one variable is a new such function of its
 * neighbours. All entries and sums are rounded down, so what is left at the end is a lower bound, in any order.
 */
public final class BucketElimination {

    private final Model model;
    private final Tape tape;
    private final double[] lo;
    private final int[] sizes;
    private final int[] order;
    private final int[] rank;
    private final Watch watch;
    private final Evaluator values;

    /** For each step, the tables whose first variable goes then; and last, those without a variable. */
    private final List<List<Table>> buckets = new ArrayList<>();

    /**
     * Takes a model whose variables are all whole or fixed, within a box.
     *
     * @param order each variable once
     */
    public BucketElimination(Model model, double[] lo, double[] hi, int[] order, Watch watch) {
        this.model = model;
        this.lo = lo;
        this.order = order;
        this.watch = watch;
        tape = model.tape;
        values = new Evaluator(tape);
        sizes = new int[model.size];
        rank = new int[model.size];
        for (int step = 0; step < model.size; step++) {
            int j = order[step];
            if (sizes[j] > 0) {
                throw new IllegalArgumentException("Variable " + j + " is in the order twice");
            }
            if (!(lo[j] == hi[j] || (model.integer[j] && lo[j] == Math.rint(lo[j]) && Math.abs(lo[j]) < 0x1p50))) {
                throw new IllegalArgumentException("Variable " + j + " has too many values to list");
            }
            sizes[j] = Math.toIntExact((long) (hi[j] - lo[j]) + 1);
            rank[j] = step;
            buckets.add(new ArrayList<>());
        }
        buckets.add(new ArrayList<>());
    }

    /** Returns a lower bound on the objective over the box; infinity if no point of it is feasible. */
    public double bound() {
        int root = model.objective;
        double bound = 0;
        if (tape.operation[root] == Operation.SUM) {
            bound = tape.offsetLo[root];
            for (int edge = tape.firstEdge[root]; edge < tape.firstEdge[root + 1]; edge++) {
                double from = tape.weightLo[edge];
                double to = tape.weightHi[edge];
                tabulate(tape.operand[edge], (least, most) -> productDown(from, to, least, most));
            }
        } else {
            tabulate(root, (least, most) -> least);
        }
        for (Restriction row : model.constraints) {
            tabulate(row.node, (least, most) -> row.failsOn(least, most) ? Double.POSITIVE_INFINITY : 0);
        }
        for (int step = 0; step < model.size; step++) {
            eliminate(step);
        }
        for (Table constant : buckets.get(model.size)) {
            bound = addDown(bound, constant.values()[0]);
        }
        return bound;
    }

    private int[] ordered(IntStream variables) {
        return variables
                .map(j -> rank[j])
                .distinct()
                .sorted()
                .map(step -> order[step])
                .toArray();
    }

    private int entries(int[] scope) {
        return Arrays.stream(scope).map(j -> sizes[j]).reduce(1, Math::multiplyExact);
    }

    private void file(Table table) {
        buckets.get(table.scope().length == 0 ? model.size : rank[table.scope()[0]])
                .add(table);
    }

    /** Files a bound on a node's term for each assignment. One at which the node is surely undefined is infeasible. */
    private void tabulate(int node, DoubleBinaryOperator bound) {
        int[] nodes = nodesUnder(node);
        int[] scope = ordered(Arrays.stream(nodes).filter(k -> k < model.size));
        double[] table = new double[entries(scope)];
        for (int entry = 0; entry < table.length; entry++) {
            for (int k = 0, rest = entry; k < scope.length; rest /= sizes[scope[k++]]) {
                values.lo[scope[k]] = lo[scope[k]] + rest % sizes[scope[k]];
                values.hi[scope[k]] = values.lo[scope[k]];
            }
            table[entry] = values.evaluateOnly(nodes)
                    ? bound.applyAsDouble(values.lo[node], values.hi[node])
                    : Double.POSITIVE_INFINITY;
            if (entry % 1024 == 0) {
                watch.check();
            }
        }
        file(new Table(scope, table));
    }

    private int[] nodesUnder(int node) {
        TreeSet<Integer> nodes = new TreeSet<>(List.of(node));
        for (Integer k = node; k != null; k = nodes.lower(k)) {
            for (int edge = tape.firstEdge[k]; edge < tape.firstEdge[k + 1]; edge++) {
                nodes.add(tape.operand[edge]);
            }
        }
        return nodes.stream().mapToInt(k -> k).toArray();
    }

    /** The sum grows by one variable at a time, and takes each table as soon as it has all of its variables. */
    private void eliminate(int step) {
        List<Table> bucket = buckets.get(step);
        if (bucket.isEmpty()) {
            return;
        }
        int[] scope = ordered(bucket.stream().flatMapToInt(table -> Arrays.stream(table.scope())));
        double[] sums = new double[entries(scope)];
        for (int count = 1, filled = 1; count <= scope.length; filled *= sizes[scope[count++ - 1]]) {
            int last = scope[count - 1];
            for (int copy = 1; copy < sizes[last]; copy++) {
                System.arraycopy(sums, 0, sums, copy * filled, filled);
            }
            for (Table table : bucket) {
                if (table.scope()[table.scope().length - 1] == last) {
                    watch.check();
                    table.addTo(sums, scope, count, sizes);
                }
            }
        }
        int size = sizes[scope[0]];
        double[] least = new double[sums.length / size];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int entry = 0; entry < sums.length; entry++) {
            least[entry / size] = Math.min(least[entry / size], sums[entry]);
        }
        file(new Table(Arrays.copyOfRange(scope, 1, scope.length), least));
    }

    /** After {@link #bound}, returns a point at which the tables reach it. That is a proposal. */
    public double[] point() {
        int[] steps = new int[model.size];
        double[] point = new double[model.size];
        for (int step = model.size - 1; step >= 0; step--) {
            int j = order[step];
            double least = Double.POSITIVE_INFINITY;
            int best = 0;
            for (steps[j] = 0; steps[j] < sizes[j]; steps[j]++) {
                double sum = buckets.get(step).stream()
                        .mapToDouble(table -> table.at(steps, sizes))
                        .sum();
                best = sum < least ? steps[j] : best;
                least = Math.min(least, sum);
            }
            steps[j] = best;
            point[j] = lo[j] + best;
        }
        return point;
    }
}
