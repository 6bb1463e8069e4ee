package org.pbb.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pbb.api.Bounds;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.ModelBuilder;
import org.pbb.internal.tape.Graph;
import org.pbb.internal.tape.GraphView;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.Substitution;

/** Writes a draft as a new model. */
final class Rewriting {

    final Substitution images;
    final Postsolve postsolve;

    private final Draft draft;
    private final Graph graph;
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Problem.Variable> variables = new ArrayList<>();

    /** Gives the variables that stay their images. */
    Rewriting(Draft draft) {
        this.draft = draft;
        int count = draft.model.size - draft.definitions.size();
        int[] kept = new int[count];
        Rational[] origins = new Rational[count];
        images = new Substitution(draft.model.tape, draft.watch);
        for (Column column : draft.columns.subList(0, draft.model.size)) {
            if (!column.gone) {
                int position = variables.size();
                kept[position] = column.node;
                origins[position] = column.origin;
                variables.add(
                        new Problem.Variable(draft.model.variables[column.node].name, shifted(column), column.integer));
            }
        }
        if (count == 0) {
            // Constants such as ln 2 still need a search to enclose them, and a search needs a cell.
            variables.add(new Problem.Variable("none", Bounds.exactly(Rational.ZERO), false));
        }
        graph = images.startGraph(variables);
        for (int i = 0; i < count; i++) {
            images.define(kept[i], new Linear(origins[i], new int[] {i}, new Rational[] {Rational.ONE}));
        }
        // Later definitions are used by earlier ones. One that names an atom needs all variables of atoms first.
        for (boolean inAtom : new boolean[] {true, false}) {
            for (int i = draft.definitions.size() - 1; i >= 0; i--) {
                if (draft.definitions.get(i).inAtom() == inAtom) {
                    definitions.add(draft.definitions.get(i));
                }
            }
        }
        postsolve = new Postsolve(draft.model, kept, origins, definitions);
    }

    private static Bounds shifted(Column column) {
        Bounds bounds = column.bounds();
        return column.origin.signum() == 0
                ? bounds
                : new Bounds(
                        bounds.lower().map(limit -> limit.minus(column.origin)),
                        bounds.upper().map(limit -> limit.minus(column.origin)));
    }

    Model model() {
        for (Map.Entry<Integer, Rational> constant : draft.constantNodes.entrySet()) {
            images.define(constant.getKey(), new Linear(constant.getValue(), new int[0], new Rational[0]));
        }
        for (Definition definition : definitions) {
            if (draft.columns.get(definition.variable()).nestings > 0) {
                images.define(
                        definition.variable(),
                        images.of(definition.constant(), definition.nodes(), definition.weights()));
            }
        }
        Linear objective = objective();
        // Copying a node puts it in the new graph, where it narrows the domain even if nothing uses its value.
        for (int node : draft.partialNodes) {
            images.of(node);
        }
        boolean[] discrete = discreteNodes(draft.graph, draft.model.size, discreteVariables());
        ModelBuilder builder = new ModelBuilder(variables);
        for (Row row : draft.rows) {
            if (!row.gone) {
                add(row, discrete, builder);
            }
        }
        return builder.build(graph, objective, draft.watch);
    }

    private boolean[] discreteVariables() {
        boolean[] discrete = new boolean[draft.model.size];
        for (int j = 0; j < discrete.length; j++) {
            discrete[j] = draft.columns.get(j).integer || draft.columns.get(j).soleValue() != null;
        }
        return discrete;
    }

    /** Returns for each node whether it depends only on the given variables. */
    static boolean[] discreteNodes(GraphView graph, int variables, boolean[] given) {
        boolean[] discrete = Arrays.copyOf(given, graph.size());
        for (int node = variables; node < discrete.length; node++) {
            discrete[node] = true;
            for (int operand : graph.operands(node)) {
                discrete[node] &= discrete[operand];
            }
        }
        return discrete;
    }

    /** The columns hold the costs of variables, and what atoms have gained; the rest is as the model has it. */
    private Linear objective() {
        Linear original = draft.model.objectiveTerms;
        int[] nodes = new int[original.nodes.length + draft.columns.size()];
        Rational[] weights = new Rational[nodes.length];
        int count = 0;
        for (int i = 0; i < original.nodes.length; i++) {
            if (original.nodes[i] >= draft.model.size) {
                nodes[count] = original.nodes[i];
                weights[count++] = original.weights[i];
            }
        }
        for (Column column : draft.columns) {
            if (!column.gone && column.cost.signum() != 0) {
                nodes[count] = column.node;
                weights[count++] = column.cost;
            }
        }
        return images.of(original.constant.plus(draft.offset), Arrays.copyOf(nodes, count), weights);
    }

    private void add(Row row, boolean[] discreteNodes, ModelBuilder builder) {
        int[] nodes = new int[row.length];
        Rational[] weights = new Rational[row.length];
        boolean discrete = true;
        int count = 0;
        for (Entry entry = row.first; entry != null; entry = entry.nextInRow) {
            nodes[count] = entry.column.node;
            weights[count++] = entry.weight;
            discrete &= discreteNodes[entry.column.node];
        }
        draft.spend(count);
        builder.add(row.name, images.of(Rational.ZERO, nodes, weights), row.bounds(), discrete);
    }
}
