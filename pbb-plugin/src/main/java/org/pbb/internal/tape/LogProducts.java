package org.pbb.internal.tape;

import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.function.Elementary;
import org.pbb.internal.function.Expansions;

/**
 * Brings a factor u together with ln u wherever the two stand in a product: across other factors, sums, constant
 * multiples, and logarithms of products, quotients and powers. Apart they multiply zero by infinity; together they
 * are the bounded convex function u ln u. Each step is an identity wherever the logarithm as written is defined,
 * and its node stays in the graph, so the domain does not change.
 */
final class LogProducts {

    /** How many operations may lie between the two, which bounds the search. */
    private static final int DEEPEST = 5;

    /** A factor is distributed over a sum of at most this many terms. */
    static final int MOST_TERMS = 6;

    private static final Rational MINUS_ONE = Rational.of(-1);

    private final Graph graph;
    private final Algebra algebra;

    LogProducts(Graph graph, Algebra algebra) {
        this.graph = graph;
        this.algebra = algebra;
    }

    Terms product(Terms left, Terms right) {
        if (!graph.hasLogarithms()
                || left.isPlainConstant()
                || right.isPlainConstant()
                || left.isConstant()
                || right.isConstant()) {
            return algebra.product(left, right);
        }
        Terms joined = join(left.core(), right.core(), DEEPEST);
        joined = joined == null ? join(right.core(), left.core(), DEEPEST) : joined;
        return joined == null
                ? algebra.product(left, right)
                : joined.times(left.factor().times(right.factor()));
    }

    /** Returns u ln v if u is a multiple of v, and else null. */
    @Nullable
    Terms entropy(int u, int v) {
        Rational ratio = graph.linear(u).ratioTo(graph.linear(v));
        return ratio == null ? null : algebra.multiple(ratio, graph.unary(Elementary.X_LN_X, v));
    }

    /** Returns u w with a factor of u moved next to its logarithm in w; null if there is no such pair. */
    private @Nullable Terms join(int u, int w, int depth) {
        Node node = graph.nodes.get(w);
        if (!node.logarithmic || depth == 0) {
            return null;
        }
        graph.spend(1);
        if (!graph.regroups) {
            return node.function == Elementary.LN ? plainPair(u, node.operands[0]) : null;
        }
        if (node.terms != null) {
            return distribute(u, node.terms, depth);
        }
        if (node.function == Elementary.LN) {
            Terms direct = timesLogarithm(u, node.operands[0], depth);
            if (direct != null) {
                return direct;
            }
        }
        // Take apart the side that holds the logarithm first, and then the other.
        Node outer = node.function == Elementary.LN ? graph.nodes.get(u) : node;
        for (int side = 0; side < outer.factors(); side++) {
            int factor = outer.operands[side];
            Terms joined = node.function == Elementary.LN ? join(factor, w, depth - 1) : join(u, factor, depth - 1);
            if (joined != null) {
                Terms rest = algebra.of(outer.operands[1 - side]);
                return outer.operation == Operation.PRODUCT
                        ? algebra.product(joined, rest)
                        : algebra.quotient(joined, rest);
            }
        }
        return null;
    }

    /**
     * Returns u ln v if it is written as u ln u, or as x ln (x / y) of a variable x that is not negative; else null.
     * The order of the new nodes is that of later sums, so it decides the published profile's last bits and its counts.
     */
    private @Nullable Terms plainPair(int u, int v) {
        Node argument = graph.nodes.get(v);
        if (u == v) {
            return entropy(u, v);
        }
        boolean share = u < graph.variables && argument.operation == Operation.QUOTIENT && argument.operands[0] == u;
        if (!share || graph.ranges().of(u).lower() < 0) {
            return null;
        }
        Terms rest = timesPlainLogarithm(u, algebra.of(argument.operands[1]));
        return rest.times(MINUS_ONE).plus(algebra.of(graph.unary(Elementary.X_LN_X, u)));
    }

    private @Nullable Terms distribute(int u, Linear sum, int depth) {
        Terms joined = null;
        Terms rest = Terms.of(graph, sum.constant);
        for (int i = 0; i < sum.nodes.length; i++) {
            Terms term = join(u, sum.nodes[i], depth - 1);
            if (term == null) {
                rest.add(sum.weights[i], sum.nodes[i]);
            } else {
                term = term.times(sum.weights[i]);
                joined = joined == null ? term : joined.plus(term);
            }
        }
        return joined == null ? null : joined.plus(algebra.product(algebra.of(u), rest));
    }

    /**
     * Returns u ln v, split so that u meets its own logarithm; null if it does not. Where v is positive and one of its
     * factors is not negative, both are positive, so the logarithm may be split.
     */
    private @Nullable Terms timesLogarithm(int u, int v, int depth) {
        Terms direct = entropy(u, v);
        Node node = graph.nodes.get(v);
        if (direct != null || depth == 0) {
            return direct;
        }
        Linear sum = node.terms;
        if (sum != null && sum.nodes.length == 1 && sum.constant.signum() == 0 && sum.weights[0].signum() > 0) {
            Terms part = timesLogarithm(u, sum.nodes[0], depth - 1);
            return part == null ? null : part.plus(timesPlainLogarithm(u, Terms.of(graph, sum.weights[0])));
        }
        Rational exponent = Expansions.exponentOf(node.function);
        if (exponent != null) {
            Terms part = ofFactor(u, node.operands[0], depth);
            return part == null ? null : part.times(exponent);
        }
        boolean quotient = node.operation == Operation.QUOTIENT;
        for (int side = 0; side < 2 && (quotient || node.operation == Operation.PRODUCT); side++) {
            Terms part = ofFactor(u, node.operands[side], depth);
            if (part != null) {
                Terms rest = timesPlainLogarithm(u, algebra.of(node.operands[1 - side]));
                if (quotient) {
                    return side == 0 ? part.plus(rest.times(MINUS_ONE)) : rest.plus(part.times(MINUS_ONE));
                }
                return part.plus(rest);
            }
        }
        return null;
    }

    private @Nullable Terms ofFactor(int u, int factor, int depth) {
        return graph.ranges().of(factor).lower() >= 0 ? timesLogarithm(u, factor, depth - 1) : null;
    }

    private Terms timesPlainLogarithm(int u, Terms argument) {
        return algebra.product(algebra.of(u), algebra.unary(Elementary.LN, argument));
    }
}
