package org.pbb.internal.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.GraphView;
import org.pbb.internal.tape.Linear;

/**
 * A model while it is reduced: a sparse matrix of fractions over its variables and atoms, with the few operations that
 * change it. Whatever changes is queued for another look. Atoms stay as they are until the model is written anew.
 */
final class Draft {

    /** Longer lines wait until the short ones are done, so that they are not read again after each small change. */
    private static final int LONG_LINE = 32;

    private static final int WORK_BETWEEN_CHECKS = 2048;

    final Model model;
    final GraphView graph;
    final int[] partialNodes;
    final Watch watch;

    /** The variables in their order, and then the atoms. */
    final List<Column> columns = new ArrayList<>();

    final List<Row> rows = new ArrayList<>();
    final List<Definition> definitions = new ArrayList<>();

    /** Nodes that the rows make constant. */
    final Map<Integer, Rational> constantNodes = new LinkedHashMap<>();

    /** What has joined the objective's constant. */
    Rational offset = Rational.ZERO;

    /** The entries and lines at the start. */
    long size;

    long work;
    boolean infeasible;

    /** Whether enough has changed to write the model anew. */
    boolean reduced;

    /** Whether atoms will change when it is. */
    boolean atomsChanged;

    /** Whether a row with atoms has gone, so that no atom may depend on their variables any more. */
    boolean atomsFreed;

    private final Deque<Line> shortColumns = new ArrayDeque<>();
    private final Deque<Line> shortRows = new ArrayDeque<>();
    private final Deque<Line> longLines = new ArrayDeque<>();
    private long nextCheck = WORK_BETWEEN_CHECKS;

    Draft(Model model, Watch watch) {
        this.model = model;
        this.watch = watch;
        graph = new GraphView(model.tape);
        partialNodes = graph.partialNodes();
        @Nullable Column[] byNode = new Column[graph.size()];
        for (int j = 0; j < model.size; j++) {
            Column column = new Column(j, j, false);
            column.setLimits(model.variables[j].bounds);
            column.integer = model.integer[j];
            columns.add(column);
            byNode[j] = column;
            queue(column);
            spend(1);
        }
        for (Restriction constraint : model.constraints) {
            load(constraint, byNode);
        }
        size = work;
        Linear objective = model.objectiveTerms;
        for (int i = 0; i < objective.nodes.length && objective.nodes[i] < model.size; i++) {
            columns.get(objective.nodes[i]).cost = objective.weights[i];
        }
        markNestedVariables();
        encloseAtoms();
    }

    private void load(Restriction constraint, @Nullable Column[] byNode) {
        Row row = new Row(constraint.name);
        row.setLimits(constraint.bounds);
        for (int i = constraint.terms.nodes.length - 1; i >= 0; i--) {
            int node = constraint.terms.nodes[i];
            Column column = byNode[node];
            if (column == null) {
                column = new Column(node, columns.size(), true);
                columns.add(column);
                byNode[node] = column;
            }
            link(row, column, constraint.terms.weights[i]);
        }
        rows.add(row);
        queue(row);
        spend(row.length + 1);
    }

    /** Counts the uses of variables below the rows, the objective and the domain; those of dead nodes do not count. */
    private void markNestedVariables() {
        boolean[] used = new boolean[graph.size()];
        boolean[] inAtom = new boolean[used.length];
        for (Column atom : columns.subList(model.size, columns.size())) {
            used[atom.node] = true;
            inAtom[atom.node] = true;
        }
        for (int node : model.objectiveTerms.nodes) {
            used[node] = true;
        }
        for (int node : partialNodes) {
            used[node] = true;
        }
        for (int node = used.length - 1; node >= model.size; node--) {
            if (used[node]) {
                for (int operand : graph.operands(node)) {
                    used[operand] = true;
                    inAtom[operand] |= inAtom[node];
                    if (operand < model.size) {
                        columns.get(operand).nestings++;
                        columns.get(operand).inAtom = inAtom[operand];
                    }
                }
            }
        }
    }

    /** The ranges rest on bounds and domains of which no reduction lets go. */
    private void encloseAtoms() {
        if (columns.size() == model.size) {
            return;
        }
        Evaluator ranges = new Evaluator(model.tape);
        infeasible |= !ranges.evaluate(model.boxLo(), model.boxHi());
        for (int i = model.size; i < columns.size() && !infeasible; i++) {
            int position = graph.position(columns.get(i).node);
            if (position >= 0) {
                columns.get(i).setLimits(exact(ranges.lo[position]), exact(ranges.hi[position]));
            }
        }
    }

    private static @Nullable Rational exact(double limit) {
        return Double.isFinite(limit) ? Rational.ofBinary(limit) : null;
    }

    /** Counts work, and now and then looks at the clock. */
    void spend(long amount) {
        work += amount;
        if (work >= nextCheck) {
            nextCheck = work + WORK_BETWEEN_CHECKS;
            watch.check();
        }
    }

    void queue(Line line) {
        if (!line.queued && !line.gone) {
            line.queued = true;
            (line.length > LONG_LINE ? longLines : line instanceof Row ? shortRows : shortColumns).add(line);
        }
    }

    void queueRowsOf(Column column) {
        for (Entry entry = column.first; entry != null; entry = entry.nextInColumn) {
            queue(entry.row);
        }
        spend(column.length);
    }

    /** Returns a line that has changed, or null. */
    @Nullable
    Line next() {
        Line line = (!shortColumns.isEmpty() ? shortColumns : !shortRows.isEmpty() ? shortRows : longLines).poll();
        if (line != null) {
            line.queued = false;
        }
        return line;
    }

    @Nullable
    Entry find(Row row, Column column) {
        boolean alongRow = row.length < column.length;
        spend(1 + Math.min(row.length, column.length) / 8);
        Entry entry = alongRow ? row.first : column.first;
        while (entry != null && !(entry.row.equals(row) && entry.column.equals(column))) {
            entry = alongRow ? entry.nextInRow : entry.nextInColumn;
        }
        return entry;
    }

    @SuppressWarnings("CheckReturnValue") // An entry links itself.
    private static void link(Row row, Column column, Rational weight) {
        new Entry(row, column, weight);
    }

    /** Adds to the weight of a column in a row. */
    void add(Row row, Column column, Rational weight) {
        Entry known = find(row, column);
        Rational sum = known == null ? weight : known.weight.plus(weight);
        if (known == null) {
            link(row, column, sum);
        } else if (sum.signum() == 0) {
            known.unlink();
        } else {
            known.setWeight(sum);
        }
        queue(row);
        queue(column);
    }

    /** Removes a row that the rest implies. */
    void drop(Row row) {
        atomsFreed |= row.atoms > 0;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            entry.unlink();
            queue(entry.column);
        }
        row.gone = true;
        reduced = true;
    }

    /** Gives a variable a bound that every minimiser meets, if it is tighter than the one it has. */
    void restrict(Column variable, int side, Rational limit) {
        Rational bound = !variable.integer ? limit : side > 0 ? limit.floor() : limit.ceiling();
        Rational known = variable.limit(side);
        if (known == null || known.compareTo(bound) * side > 0) {
            variable.setLimit(side, bound);
            Rational opposite = variable.limit(-side);
            infeasible |= opposite != null && opposite.compareTo(bound) * side > 0;
            variable.narrowed = true;
            queue(variable);
        }
    }

    /** Replaces a variable by the value that it has at every minimiser. */
    void fix(Column variable, Rational value) {
        reduced |= variable.length > 0 || variable.nestings > 0 || variable.cost.signum() != 0;
        spend(variable.length);
        for (Entry entry = variable.first; entry != null; entry = entry.nextInColumn) {
            entry.unlink();
            entry.row.lessen(entry.weight.times(value));
            queue(entry.row);
        }
        retire(variable, value, new int[0], new Rational[0]);
    }

    /**
     * Replaces a variable everywhere by what an equality makes it, and leaves its bounds as the limits of that row. The
     * feasible sets then correspond one to one, if the variable is continuous or its definition is always whole.
     */
    void eliminate(Entry pivot) {
        Row row = pivot.row;
        Column variable = pivot.column;
        Rational limit = Objects.requireNonNull(row.soleValue());
        Rational constant = limit.dividedBy(pivot.weight);
        Rational scale = Rational.ONE.dividedBy(pivot.weight).negate();
        pivot.unlink();
        Column[] others = new Column[row.length];
        int[] nodes = new int[others.length];
        Rational[] weights = new Rational[others.length];
        int count = 0;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            Column other = entry.column;
            others[count] = other;
            nodes[count] = other.node;
            weights[count] = entry.weight.times(scale);
            other.cost = other.cost.plus(variable.cost.times(weights[count++]));
            other.gain += variable.gain * Math.abs(entry.value / pivot.value);
            other.nestings += variable.nestings;
            other.inAtom |= variable.inAtom;
            queue(other);
        }
        spend(count);
        for (Entry use = variable.first; use != null; use = use.nextInColumn) {
            use.unlink();
            use.row.lessen(use.weight.times(constant));
            for (int i = 0; i < count; i++) {
                add(use.row, others[i], use.weight.times(weights[i]));
            }
        }
        Rational most = variable.limit(-pivot.sign());
        Rational least = variable.limit(pivot.sign());
        row.setLimits(
                least == null ? null : limit.minus(pivot.weight.times(least)),
                most == null ? null : limit.minus(pivot.weight.times(most)));
        queue(row);
        reduced = true;
        retire(variable, constant, nodes, weights);
    }

    private void retire(Column variable, Rational constant, int[] nodes, Rational[] weights) {
        offset = offset.plus(variable.cost.times(constant));
        definitions.add(new Definition(variable.node, variable.inAtom, constant, nodes, weights));
        atomsChanged |= variable.nestings > 0;
        variable.gone = true;
    }
}
