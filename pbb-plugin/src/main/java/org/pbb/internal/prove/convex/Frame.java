package org.pbb.internal.prove.convex;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.IntegerPower;
import org.pbb.internal.function.UnaryFunction;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * The tape's nodes as functions of some coordinates, with their ranges over the root box. The coordinates are the
 * variables; or, inside a perspective with the scale t, the quotients of affine functions by t.
 */
final class Frame {

    static final int NO_SCALE = -1;

    /** The most entries into which one product is multiplied out. */
    private static final long MOST_ENTRIES = 250_000;
    /** The most entries that one sum may gain when its products are multiplied out. */
    static final long MOST_GROWTH = 1_000_000;
    /** Sums within sums are followed this deep. */
    private static final int DEEPEST_SUM = 4;

    final Tape tape;
    final double[] lo;
    final double[] hi;
    final Watch watch;
    final int scale;

    private final Map<Integer, Boolean> affine = new HashMap<>();

    Frame(Tape tape, double[] lo, double[] hi, Watch watch, int scale) {
        this.tape = tape;
        this.lo = lo;
        this.hi = hi;
        this.watch = watch;
        this.scale = scale;
    }

    int first(int node) {
        return tape.operand[tape.firstEdge[node]];
    }

    int last(int node) {
        return tape.operand[tape.firstEdge[node + 1] - 1];
    }

    boolean applies(UnaryFunction function, int node) {
        return tape.operation[node] == Operation.UNARY && tape.function(node).equals(function);
    }

    /** Tells whether a node is an affine function of the coordinates. */
    boolean isAffine(int node) {
        return isAffine(node, DEEPEST_SUM);
    }

    private boolean isAffine(int node, int depth) {
        if (tape.operation[node] != Operation.SUM) {
            return scale == NO_SCALE ? node < tape.variables : isScaled(node);
        }
        Boolean known = affine.get(node);
        if (known == null) {
            known = depth > 0;
            for (int edge = tape.firstEdge[node]; known && edge < tape.firstEdge[node + 1]; edge++) {
                known = isAffine(tape.operand[edge], depth - 1);
            }
            affine.put(node, known);
        }
        return known;
    }

    private boolean isScaled(int node) {
        return switch (tape.operation[node]) {
            case QUOTIENT -> last(node) == scale && tape.isAffine(first(node));
            case PRODUCT ->
                (isInverse(last(node)) && tape.isAffine(first(node)))
                        || (isInverse(first(node)) && tape.isAffine(last(node)));
            default -> isInverse(node);
        };
    }

    private boolean isInverse(int node) {
        return applies(new IntegerPower(-1), node) && first(node) == scale;
    }

    /**
     * Returns a node as exact multiples of {@link Quadratic#ONE} and of nodes that are no exact sums. For an affine
     * node these serve as coordinates; an irrational multiple of a variable is then a coordinate of its own.
     */
    NavigableMap<Integer, Rational> terms(int node) {
        NavigableMap<Integer, Rational> terms = new TreeMap<>();
        addTerms(Rational.ONE, node, terms);
        return terms;
    }

    /** Adds a multiple of a node's {@link #terms}. */
    void addTerms(Rational weight, int node, Map<Integer, Rational> terms) {
        addTerms(weight, node, terms, DEEPEST_SUM);
    }

    private void addTerms(Rational weight, int node, Map<Integer, Rational> terms, int depth) {
        Linear sum = depth == 0 || node == Quadratic.ONE ? null : tape.exactSum(node);
        if (sum == null) {
            Quadratic.add(terms, node, weight);
            return;
        }
        Quadratic.add(terms, Quadratic.ONE, weight.times(sum.constant));
        for (int i = 0; i < sum.weights.length; i++) {
            addTerms(weight.times(sum.weights[i]), tape.operand[tape.firstEdge[node] + i], terms, depth - 1);
        }
    }

    /** Adds a multiple of one of the {@link #terms} to a polynomial. Returns false if it is none of degree two. */
    boolean addTerm(Rational weight, int term, Quadratic polynomial) {
        if (term == Quadratic.ONE || isAffine(term)) {
            polynomial.add(term, Quadratic.ONE, weight);
            return true;
        }
        return isProductOfAffine(term) && addProduct(weight, terms(first(term)), terms(last(term)), polynomial);
    }

    /** Adds a multiple of the product of two affine functions to a polynomial. Returns false if it is too long. */
    boolean addProduct(
            Rational weight, Map<Integer, Rational> first, Map<Integer, Rational> second, Quadratic polynomial) {
        if ((long) first.size() * second.size() > MOST_ENTRIES) {
            return false;
        }
        watch.check();
        polynomial.addProduct(weight, first, second);
        return true;
    }

    private boolean isProduct(int node) {
        return tape.operation[node] == Operation.PRODUCT || applies(IntegerPower.SQUARE, node);
    }

    private boolean isProductOfAffine(int node) {
        return isProduct(node) && isAffine(first(node)) && isAffine(last(node));
    }

    /** Estimates how many entries a term gains when it is multiplied out, without doing so. */
    long growth(int term) {
        return term != Quadratic.ONE && isProduct(term) ? (length(first(term)) - 1) * (length(last(term)) - 1) : 0;
    }

    private long length(int node) {
        return tape.operation[node] == Operation.SUM ? Math.max(1, tape.firstEdge[node + 1] - tape.firstEdge[node]) : 1;
    }

    /** Tells whether all these terms may be multiplied out. */
    boolean affords(Collection<Integer> terms) {
        return terms.stream().mapToLong(this::growth).sum() <= MOST_GROWTH;
    }

    /** Returns a sum of terms as a polynomial, or null if it is none of degree two or too long. */
    @Nullable
    Quadratic polynomial(Map<Integer, Rational> terms) {
        for (int term : terms.keySet()) {
            if (term != Quadratic.ONE && !isAffine(term) && !isProductOfAffine(term)) {
                return null;
            }
        }
        if (!affords(terms.keySet())) {
            return null;
        }
        Quadratic polynomial = new Quadratic();
        for (Map.Entry<Integer, Rational> term : terms.entrySet()) {
            if (!addTerm(term.getValue(), term.getKey(), polynomial)) {
                return null;
            }
        }
        return polynomial;
    }

    /** Returns a multiple of a node as a polynomial, or null if it is none of degree two. */
    @Nullable
    Quadratic polynomial(Rational weight, int node) {
        NavigableMap<Integer, Rational> terms = new TreeMap<>();
        addTerms(weight, node, terms);
        return polynomial(terms);
    }

    /** Returns 1 if a node is never negative, else -1 if it is never positive, and else 0. */
    int sign(int node) {
        if (lo[node] >= 0) {
            return 1;
        }
        return hi[node] <= 0 ? -1 : 0;
    }
}
