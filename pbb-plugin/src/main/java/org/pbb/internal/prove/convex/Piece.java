package org.pbb.internal.prove.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pbb.api.Rational;
import org.pbb.internal.function.Elementary;
import org.pbb.internal.tape.Operation;

/**
 * A function split into what may need help from other terms of a sum, and a convex rest that is forgotten. Help is
 * possible in a quadratic, and between x ln x and -x ln y: their sum x ln (x / y) is convex for an affine x and a
 * concave y.
 */
final class Piece {

    final Quadratic quadratic = new Quadratic();
    /** For each affine x, the weight of x ln x that is to spare; negative if it is lacking. */
    final NavigableMap<Integer, Rational> entropy = new TreeMap<>();

    /** Whether the rest is proven convex. */
    boolean understood = true;

    private final Curvatures rules;
    private final Frame frame;

    Piece(Curvatures rules) {
        this.rules = rules;
        frame = rules.frame;
    }

    /** Splits a multiple of a product, without asking whether the product itself is convex. */
    static Piece of(Curvatures rules, Rational weight, int product) {
        Piece piece = new Piece(rules);
        piece.understood = piece.absorbs(weight, product);
        return piece;
    }

    /** Stands for a term that is not looked into, and so joins no group. */
    static Piece unknown(Curvatures rules) {
        Piece piece = new Piece(rules);
        piece.understood = false;
        return piece;
    }

    /** Adds a multiple of a node. */
    Piece add(Rational weight, int node) {
        frame.terms(node).forEach((term, own) -> {
            Rational scaled = weight.times(own);
            understood = understood && (absorbs(scaled, term) || rules.isConvex(term, scaled.signum()));
        });
        return this;
    }

    Piece add(Piece other) {
        frame.watch.check();
        quadratic.add(other.quadratic);
        other.entropy.forEach((x, weight) -> Quadratic.add(entropy, x, weight));
        understood &= other.understood;
        return this;
    }

    /** Tells whether the rest and the quadratic are convex, and every x ln x that is lacking can be borrowed. */
    boolean isConvex() {
        NavigableMap<Integer, Rational> spare = new TreeMap<>();
        entropy.forEach((x, weight) -> lenders(x).forEach((y, c) -> Quadratic.add(spare, y, weight.times(c))));
        return understood
                && spare.values().stream().allMatch(weight -> weight.signum() > 0)
                && Definiteness.isSemidefinite(quadratic.leadingForm(), frame.watch);
    }

    /**
     * A negative multiple of (sum of c x) ln y, with no c or x negative, may borrow that multiple of each c x ln x:
     * for their total s = sum of c x, the sum of c x ln (x / s) is convex.
     */
    private Map<Integer, Rational> lenders(int factor) {
        NavigableMap<Integer, Rational> terms = frame.terms(factor);
        boolean apart = entropy.getOrDefault(factor, Rational.ZERO).signum() < 0
                && terms.entrySet().stream()
                        .allMatch(term -> term.getKey() != Quadratic.ONE
                                && term.getValue().signum() > 0
                                && frame.lo[term.getKey()] >= 0);
        return apart ? terms : Quadratic.coordinate(factor);
    }

    /** Returns what this piece can lend or lacks: the quadratic's coordinates, and the complements of the entropy's. */
    List<Integer> resources() {
        List<Integer> resources = new ArrayList<>();
        quadratic.rows.forEach((i, row) -> {
            if (i != Quadratic.ONE && row.firstKey() != Quadratic.ONE) {
                resources.add(i);
            }
        });
        for (int x : entropy.keySet()) {
            resources.add(~x);
            lenders(x).keySet().forEach(y -> resources.add(~y));
        }
        return resources;
    }

    /** Adds a multiple of a term if a rule here covers it, and else changes nothing. */
    private boolean absorbs(Rational weight, int term) {
        if (frame.addTerm(weight, term, quadratic)) {
            return true;
        }
        if (frame.applies(Elementary.X_LN_X, term) && frame.isAffine(frame.first(term))) {
            Quadratic.add(entropy, frame.first(term), weight);
            return true;
        }
        return frame.tape.operation[term] == Operation.PRODUCT
                && (absorbs(weight, frame.first(term), frame.last(term))
                        || absorbs(weight, frame.last(term), frame.first(term)));
    }

    /**
     * Covers products with an affine factor x that is never negative: perspectives, x ln (x / y), and -x ln y, which is
     * x ln (x / y) less x ln x. The y must be concave.
     */
    private boolean absorbs(Rational weight, int factor, int other) {
        if (!frame.isAffine(factor) || frame.lo[factor] < 0) {
            return false;
        }
        if (frame.scale == Frame.NO_SCALE && absorbsPerspective(weight, factor, other)) {
            return true;
        }
        if (!frame.applies(Elementary.LN, other)) {
            return false;
        }
        int argument = frame.first(other);
        if (weight.signum() < 0) {
            boolean concave = rules.isConvex(argument, -1);
            Quadratic.add(entropy, factor, concave ? weight : Rational.ZERO);
            return concave;
        }
        return frame.tape.operation[argument] == Operation.QUOTIENT
                && frame.first(argument) == factor
                && rules.isConvex(frame.last(argument), -1);
    }

    /**
     * For a positive affine t, the perspective t g(x / t) of a convex g is convex: t times g's support is affine. Terms
     * of the other factor that are affine in x itself give a quadratic, and powers of t are cancelled.
     */
    private boolean absorbsPerspective(Rational weight, int scale, int other) {
        NavigableMap<Integer, Rational> affine = new TreeMap<>();
        NavigableMap<Integer, Rational> inner = new TreeMap<>();
        frame.terms(other).forEach((term, own) -> {
            Rational scaled = weight.times(own);
            if (term == Quadratic.ONE || frame.isAffine(term)) {
                affine.put(term, scaled);
            } else if (!isConvexPower(scale, term, scaled.signum())) {
                inner.put(term, scaled);
            }
        });
        if (!inner.isEmpty() && !Grouping.isConvex(rules.scaledBy(scale), inner)) {
            // Cross terms may need the squares that were convex alone.
            frame.terms(other).forEach((term, own) -> {
                if (!affine.containsKey(term)) {
                    inner.put(term, weight.times(own));
                }
            });
            if (!Grouping.isConvex(rules.scaledBy(scale), inner)) {
                return false;
            }
        }
        return frame.addProduct(Rational.ONE, frame.terms(scale), affine, quadratic);
    }

    private boolean isConvexPower(int scale, int term, int sign) {
        NavigableMap<Integer, Rational> product = Quadratic.coordinate(scale);
        Quadratic.add(product, term, Rational.ONE);
        return rules.powers.isNonNegative(term) && rules.powers.isConvex(Monomial.of(rules.powers, product), sign);
    }
}
