package org.pbb.internal.tape;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Interval;
import org.pbb.internal.function.Elementary;
import org.pbb.internal.function.UnaryFunction;

/**
 * Functions in flat, immutable form. Nodes are numbered so that operands precede their users, and the
 * variables come first. Node k has the edges {@code firstEdge[k]} up to {@code firstEdge[k + 1]}, one
 * for each operand. A point is in the tape's domain if every node is defined there.
 */
public final class Tape {

    public final int variables;
    public final int size;
    public final Operation[] operation;
    public final int[] firstEdge;

    /** For each edge, the operand's node. */
    public final int[] operand;

    /** For each edge of a sum, an enclosure of its weight. */
    public final double[] weightLo;

    public final double[] weightHi;

    /** For each sum, an enclosure of its offset. */
    public final double[] offsetLo;

    public final double[] offsetHi;

    /** The node of each function that was asked for. */
    public final int[] roots;

    /** Whether some node is undefined somewhere. */
    public final boolean partial;

    final Graph graph;

    /** For each node, its position in the graph. */
    final int[] origin;

    /** Where series tighten the natural extension. */
    final List<Edge> edges;

    private final boolean signedPowers;
    private final @Nullable UnaryFunction[] functions;
    private volatile @Nullable Supports supports;

    /** Lays out the given nodes of a graph, with every node that narrows the domain. */
    public static Tape of(Graph graph, int... roots) {
        boolean[] live = new boolean[graph.nodes.size()];
        boolean[] positive = new boolean[live.length];
        for (int root : roots) {
            live[root] = true;
        }
        for (int k = live.length - 1; k >= 0; k--) {
            Node node = graph.nodes.get(k);
            if (node.enclosure == null) {
                // A logarithm that only went into x ln x narrows the domain no further.
                live[k] |= node.isPartial() && !(node.function == Elementary.LN && positive[node.operands[0]]);
                for (int operand : node.operands) {
                    live[operand] |= live[k];
                    positive[operand] |= node.function == Elementary.X_LN_X;
                }
            }
        }
        int[] kept = new int[live.length];
        int count = 0;
        for (int k = 0; k < live.length; k++) {
            if (live[k] || k < graph.variables) {
                kept[count++] = k;
            }
        }
        return new Tape(graph, graph.variables, Arrays.copyOf(kept, count), true, roots);
    }

    /** Lays out graph nodes, given in increasing order and closed under operands. */
    private Tape(Graph graph, int variables, int[] kept, boolean whole, int... graphRoots) {
        this.graph = graph;
        this.variables = variables;
        origin = kept;
        size = kept.length;
        operation = new Operation[size];
        functions = new UnaryFunction[size];
        firstEdge = new int[size + 1];
        offsetLo = new double[size];
        offsetHi = new double[size];
        int edges = 0;
        for (int k : kept) {
            edges += graph.nodes.get(k).operands.length;
        }
        operand = new int[edges];
        weightLo = new double[edges];
        weightHi = new double[edges];
        boolean anyPartial = false;
        for (int k = 0; k < size; k++) {
            Node node = graph.nodes.get(kept[k]);
            graph.spend(1 + node.operands.length);
            anyPartial |= node.enclosure == null && node.isPartial();
            firstEdge[k + 1] = layOut(k, node);
        }
        partial = anyPartial;
        signedPowers = partial && Arrays.asList(operation).contains(Operation.SIGNED_POWER);
        roots = new int[graphRoots.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = position(graphRoots[i]);
        }
        this.edges = whole && partial ? EdgeFinder.of(this) : List.of();
    }

    /** Returns the node that a graph's node became. It moved down by at most the number of nodes left out. */
    private int position(int graphNode) {
        int leftOut = origin[size - 1] - (size - 1);
        return leftOut == 0
                ? graphNode
                : Arrays.binarySearch(
                        origin, Math.max(0, graphNode - leftOut), Math.min(size, graphNode + 1), graphNode);
    }

    /** Fills in one node, and returns the end of its edges. */
    private int layOut(int k, Node node) {
        int edge = firstEdge[k];
        if (node.enclosure != null) {
            operation[k] = Operation.SUM;
            offsetLo[k] = node.enclosure.lower();
            offsetHi[k] = node.enclosure.upper();
            return edge;
        }
        for (int side = 0; side < 2 && node.operation == Operation.PRODUCT; side++) {
            Interval factor = graph.constant(node.operands[side]);
            if (factor != null) {
                operation[k] = Operation.SUM;
                operand[edge] = position(node.operands[1 - side]);
                weightLo[edge] = factor.lower();
                weightHi[edge] = factor.upper();
                return edge + 1;
            }
        }
        operation[k] = node.operation;
        functions[k] = node.function;
        for (int i = 0; i < node.operands.length; i++) {
            operand[edge + i] = position(node.operands[i]);
            if (node.terms != null) {
                weightLo[edge + i] = node.terms.weights[i].roundDown();
                weightHi[edge + i] = node.terms.weights[i].roundUp();
            }
        }
        if (node.terms != null) {
            offsetLo[k] = node.terms.constant.roundDown();
            offsetHi[k] = node.terms.constant.roundUp();
        }
        return edge + node.operands.length;
    }

    /** Returns the function of a {@link Operation#UNARY} node. */
    public UnaryFunction function(int node) {
        return Objects.requireNonNull(functions[node]);
    }

    /**
     * Returns the exact offset of a sum and its weights, one for each edge; or null if they are only enclosed. Its
     * operands are those of the edges, not the nodes of the result.
     */
    public @Nullable Linear exactSum(int node) {
        Linear terms = graph.nodes.get(origin[node]).terms;
        return terms != null && terms.weights.length == firstEdge[node + 1] - firstEdge[node] ? terms : null;
    }

    /** Tells whether some node has bounds that only an {@link Evaluator} finds, and no linear envelope. */
    public boolean needsEvaluator() {
        return signedPowers || !edges.isEmpty();
    }

    /** Returns what a user should know of how the formulas were read. */
    public List<String> notes() {
        return List.copyOf(graph.notes);
    }

    /** Tells whether a node is a variable or a sum of variables. */
    public boolean isAffine(int node) {
        for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
            if (operation[node] != Operation.SUM || operand[edge] >= variables) {
                return false;
            }
        }
        return true;
    }

    /** Returns how many nodes come from the graph as it was at a given size. */
    public int endOf(int graphSize) {
        int position = Arrays.binarySearch(origin, graphSize);
        return position < 0 ? -position - 1 : position;
    }

    /** Returns which variables each node depends on. */
    public Supports supports() {
        Supports known = supports;
        if (known == null) {
            known = new Supports(this);
            supports = known;
        }
        return known;
    }

    /** Returns a node as a tape of its own, over the one variable that it depends on. */
    Tape univariate(int node) {
        TreeSet<Integer> kept = new TreeSet<>();
        kept.add(origin[node]);
        for (Integer k = origin[node]; k != null; k = kept.lower(k)) {
            for (int below : graph.constant(k) == null ? graph.nodes.get(k).operands : new int[0]) {
                kept.add(below);
            }
        }
        int[] order = new int[kept.size()];
        int count = 0;
        for (int k : kept) {
            order[count++] = k;
        }
        return new Tape(graph, 1, order, false, origin[node]);
    }
}
