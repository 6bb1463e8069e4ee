package org.pbb.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.IntegerPower;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.ModelBuilder;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Graph;
import org.pbb.internal.tape.GraphView;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.Substitution;

/**
 * Splits a model into blocks of variables that share no row and no term of the objective. The feasible set is the
 * product of theirs, and the objective is the sum of theirs and of the model's rational constant. Linear programs, and
 * those with sums of squares to minimise, stay together, as they need no branching.
 */
public final class Blocks {

    /**
     * One block.
     *
     * @param model its own model
     * @param variables the whole model's number for each of its variables
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Block(Model model, int[] variables) {}

    /** What belongs to a block, by the whole model's numbers. */
    private static final class Contents {
        final List<Integer> variables = new ArrayList<>();
        final List<Integer> objectiveTerms = new ArrayList<>();
        final List<Integer> partialNodes = new ArrayList<>();
        final List<Restriction> rows = new ArrayList<>();
    }

    private final Model model;
    private final GraphView graph;
    private final int[] partialNodes;

    /** A forest over the nodes, in which each root is the least node of its tree. */
    private final int[] parent;

    private Blocks(Model model) {
        this.model = model;
        graph = new GraphView(model.tape);
        partialNodes = graph.partialNodes();
        parent = new int[graph.size()];
        for (int node = 0; node < parent.length; node++) {
            parent[node] = node;
        }
    }

    /** Returns the blocks of a model if it has several, and else none. */
    public static List<Block> of(Model model, Watch watch) {
        Blocks blocks = new Blocks(model);
        blocks.connect();
        int[] numbers = new int[model.size];
        int count = blocks.number(numbers);
        return count < 2 ? List.of() : blocks.split(numbers, count, watch);
    }

    private int root(int node) {
        int root = node;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    private void join(int first, int second) {
        int one = root(first);
        int other = root(second);
        parent[Math.max(one, other)] = Math.min(one, other);
    }

    private void connect() {
        boolean[] used = new boolean[parent.length];
        for (int node : model.objectiveTerms.nodes) {
            used[node] = true;
        }
        for (int node : partialNodes) {
            used[node] = true;
        }
        for (Restriction row : model.constraints) {
            int anchor = anchor(row.terms);
            for (int node : row.terms.nodes) {
                used[node] = true;
                if (!graph.isConstant(node)) {
                    join(anchor, node);
                }
            }
        }
        for (int node = used.length - 1; node >= model.size; node--) {
            for (int i = 0; used[node] && i < graph.operands(node).length; i++) {
                int operand = graph.operands(node)[i];
                used[operand] = true;
                if (!graph.isConstant(operand)) {
                    join(node, operand);
                }
            }
        }
    }

    /** Returns a node of a sum that is no constant, if it has one. */
    private int anchor(Linear sum) {
        for (int node : sum.nodes) {
            if (!graph.isConstant(node)) {
                return node;
            }
        }
        return sum.nodes[0];
    }

    /** Gives each variable the number of its block, and returns how many there are. */
    private int number(int[] numbers) {
        boolean[] hard = new boolean[parent.length];
        boolean[] trivial = new boolean[parent.length];
        Arrays.fill(trivial, true);
        for (int j = 0; j < model.size; j++) {
            hard[root(j)] |= model.integer[j];
        }
        for (int node : partialNodes) {
            hard[root(node)] = true;
        }
        for (Restriction row : model.constraints) {
            hard[root(anchor(row.terms))] |= !row.linear;
            trivial[root(anchor(row.terms))] = false;
        }
        for (int i = 0; i < model.objectiveTerms.nodes.length; i++) {
            int node = model.objectiveTerms.nodes[i];
            if (node >= model.size) {
                hard[root(node)] |= model.objectiveTerms.weights[i].signum() < 0 || !isSquareOfAffine(node);
                trivial[root(node)] = false;
            }
        }
        boolean program = false;
        for (int j = 0; j < model.size; j++) {
            program |= !hard[root(j)] && !trivial[root(j)];
        }
        // The easy variables go to block zero, which is theirs alone if they need any search.
        int count = program ? 1 : 0;
        for (int j = 0; j < model.size; j++) {
            numbers[j] = !hard[root(j)] ? 0 : root(j) == j ? count++ : numbers[root(j)];
        }
        return count;
    }

    private boolean isSquareOfAffine(int node) {
        if (!IntegerPower.SQUARE.equals(graph.function(node))) {
            return false;
        }
        int base = graph.operands(node)[0];
        Linear sum = graph.terms(base);
        return base < model.size || (sum != null && sum.usesOnlyFirst(model.size));
    }

    /** Constants go to block zero. */
    private int blockOf(int node, int[] numbers) {
        return root(node) < model.size ? numbers[root(node)] : 0;
    }

    private List<Block> split(int[] numbers, int count, Watch watch) {
        Contents[] contents = new Contents[count];
        for (int b = 0; b < count; b++) {
            contents[b] = new Contents();
        }
        for (int j = 0; j < model.size; j++) {
            contents[numbers[j]].variables.add(j);
        }
        for (int i = 0; i < model.objectiveTerms.nodes.length; i++) {
            contents[blockOf(model.objectiveTerms.nodes[i], numbers)].objectiveTerms.add(i);
        }
        for (int node : partialNodes) {
            contents[blockOf(node, numbers)].partialNodes.add(node);
        }
        for (Restriction row : model.constraints) {
            contents[blockOf(anchor(row.terms), numbers)].rows.add(row);
        }
        Substitution images = new Substitution(model.tape, watch);
        boolean[] discrete = Rewriting.discreteNodes(graph, model.size, model.integer);
        List<Block> blocks = new ArrayList<>();
        for (Contents block : contents) {
            watch.check();
            blocks.add(copy(block, images, discrete, watch));
        }
        return blocks;
    }

    private Block copy(Contents block, Substitution images, boolean[] discrete, Watch watch) {
        int[] members = new int[block.variables.size()];
        List<Problem.Variable> variables = new ArrayList<>();
        for (int i = 0; i < members.length; i++) {
            int j = block.variables.get(i);
            members[i] = j;
            variables.add(new Problem.Variable(model.variables[j].name, model.variables[j].bounds, model.integer[j]));
        }
        Graph target = images.startGraph(variables);
        for (int i = 0; i < members.length; i++) {
            images.define(members[i], new Linear(Rational.ZERO, new int[] {i}, new Rational[] {Rational.ONE}));
        }
        int[] nodes = new int[block.objectiveTerms.size()];
        Rational[] weights = new Rational[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = model.objectiveTerms.nodes[block.objectiveTerms.get(i)];
            weights[i] = model.objectiveTerms.weights[block.objectiveTerms.get(i)];
        }
        Linear objective = images.of(Rational.ZERO, nodes, weights);
        // These narrow the domain even if nothing uses their values.
        for (int node : block.partialNodes) {
            images.of(node);
        }
        ModelBuilder builder = new ModelBuilder(variables);
        for (Restriction row : block.rows) {
            boolean whole = true;
            for (int node : row.terms.nodes) {
                whole &= discrete[node];
            }
            builder.add(row.name, images.of(row.terms), row.bounds, whole);
        }
        return new Block(builder.build(target, objective, watch), members);
    }
}
