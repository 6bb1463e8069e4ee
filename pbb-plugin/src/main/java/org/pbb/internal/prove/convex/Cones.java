package org.pbb.internal.prove.convex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Interval;
import org.pbb.api.Rational;
import org.pbb.internal.function.Elementary;
import org.pbb.internal.function.IntegerPower;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Operation;

/**
 * Rewrites a quadratic constraint q(x) at most 0 as a second-order cone.
 *
 * <p>Take q as a form in the variables and the number one, and an affine <em>axis</em> u that is never negative at a
 * feasible point. If q + c u^2 is semidefinite for some positive c, its root is a seminorm, and the constraint says
 * that this seminorm is at most sqrt(c) u. Completing squares in every coordinate but u gives the least such c. The
 * axis is sought among sums of bounds, linear rows and factors whose sign is known.
 */
final class Cones {

    /** The most coordinates of an axis. */
    static final int LONGEST_AXIS = 200;
    /** The most functions from which axes are put together. */
    private static final int MOST_SIDES = 8;
    /** Sums of sides are tried only in blocks of at most this many coordinates. */
    private static final int SMALL_BLOCK = 6;

    private final Frame frame;
    /** The short linear rows, by their first variable. */
    private final Map<Integer, List<Restriction>> rows = new HashMap<>();

    Cones(Model model, Frame frame) {
        this.frame = frame;
        for (Restriction row : model.constraints) {
            if (row.linear && row.terms.nodes.length > 0 && row.terms.nodes.length <= SMALL_BLOCK) {
                rows.computeIfAbsent(row.terms.nodes[0], unused -> new ArrayList<>())
                        .add(row);
            }
        }
    }

    /** Returns a convex h that is at most zero where a sum of terms is, or null if none is found. */
    @Nullable
    Expression of(NavigableMap<Integer, Rational> terms) {
        Quadratic form = frame.polynomial(terms);
        if (form == null) {
            return null;
        }
        List<Quadratic> indefinite = form.blocks().stream()
                .filter(block -> !Definiteness.isSemidefinite(block, frame.watch))
                .limit(2)
                .toList();
        if (indefinite.size() != 1) {
            return null;
        }
        for (NavigableMap<Integer, Rational> axis : axes(terms, indefinite.get(0))) {
            Quadratic rest = indefinite.get(0).inTermsOf(axis);
            int pivot = axis.firstKey();
            if (Definiteness.eliminate(rest, pivot, frame.watch) != null
                    && rest.entry(pivot, pivot).signum() < 0) {
                Rational opening = rest.entry(pivot, pivot).negate();
                return cone(form.addProduct(opening, axis, axis), opening, axis);
            }
        }
        return null;
    }

    /**
     * Returns the form's root less the axis times the opening's root, or null if the squares cost too much. They add up
     * to no more than the form, so rounding only widens the cone.
     */
    private @Nullable Expression cone(Quadratic semidefinite, Rational opening, NavigableMap<Integer, Rational> axis) {
        Expression h = new Expression(frame.tape);
        Interval slope = Interval.enclosing(opening).sqrt().negate();
        if (semidefinite.rows.isEmpty()) {
            h.sum(Interval.of(0), new int[] {h.sum(axis)}, slope);
            return h;
        }
        // Completed squares do not cancel near the cone's axis, as the form multiplied out would.
        List<Squares.Square> squares = Definiteness.squares(semidefinite, frame.watch);
        if (squares == null) {
            return null;
        }
        int norm = h.unary(Elementary.SQRT, added(h, squares));
        h.sum(Interval.of(0), new int[] {norm, h.sum(axis)}, Interval.of(1), slope);
        return h;
    }

    private static int added(Expression h, List<Squares.Square> squares) {
        int[] steps = new int[squares.size()];
        Interval[] weights = new Interval[steps.length];
        for (int k = 0; k < steps.length; k++) {
            Squares.Square square = squares.get(k);
            int[] operands = new int[square.variables().length];
            Interval[] row = new Interval[operands.length];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = h.sum(Quadratic.coordinate(square.variables()[i]));
                row[i] = Interval.of(square.lo()[i], square.hi()[i]);
            }
            steps[k] = h.unary(IntegerPower.SQUARE, h.sum(Interval.of(0), operands, row));
            weights[k] = Interval.of(square.weight());
        }
        return h.sum(Interval.of(0), steps, weights);
    }

    /** Returns affine functions of a block's coordinates that no feasible point makes negative. */
    private List<NavigableMap<Integer, Rational>> axes(NavigableMap<Integer, Rational> terms, Quadratic block) {
        Set<NavigableMap<Integer, Rational>> sides = new LinkedHashSet<>();
        terms.headMap(Quadratic.ONE).forEach((term, weight) -> {
            boolean square = frame.tape.operation[term] == Operation.UNARY;
            if (!frame.isAffine(term) && (!square || weight.signum() < 0) && sides.size() < LONGEST_AXIS) {
                addSide(frame.first(term), sides);
                addSide(frame.last(term), sides);
            }
        });
        boolean small = block.rows.size() <= SMALL_BLOCK;
        for (int coordinate : block.rows.keySet()) {
            if (coordinate == Quadratic.ONE) {
                sides.add(Quadratic.coordinate(coordinate));
            } else if (small) {
                addSide(coordinate, sides);
                rows.getOrDefault(coordinate, List.of()).forEach(row -> addSides(row, sides));
            }
        }
        List<NavigableMap<Integer, Rational>> usable = sides.stream()
                .filter(side -> side.size() <= LONGEST_AXIS
                        && side.headMap(Quadratic.ONE).keySet().stream().allMatch(block.rows::containsKey))
                .limit(small ? MOST_SIDES : 3)
                .toList();
        List<NavigableMap<Integer, Rational>> axes = new ArrayList<>();
        for (int size = 1; size <= 3; size++) {
            for (int subset = 1; subset < 1 << usable.size(); subset++) {
                NavigableMap<Integer, Rational> axis = new TreeMap<>();
                for (int i = 0; i < usable.size() && Integer.bitCount(subset) == size; i++) {
                    if ((subset >> i & 1) == 1) {
                        usable.get(i).forEach((j, weight) -> Quadratic.add(axis, j, weight));
                    }
                }
                if (!axis.isEmpty()) {
                    axes.add(axis);
                }
            }
        }
        return axes;
    }

    private void addSide(int node, Set<NavigableMap<Integer, Rational>> sides) {
        if (frame.sign(node) != 0) {
            NavigableMap<Integer, Rational> side = new TreeMap<>();
            frame.addTerms(Rational.of(frame.sign(node)), node, side);
            sides.add(side);
        }
    }

    private void addSides(Restriction row, Set<NavigableMap<Integer, Rational>> sides) {
        for (int sign = -1; sign <= 1; sign += 2) {
            NavigableMap<Integer, Rational> excess = Reformulations.excess(frame, row, sign);
            if (excess != null) {
                excess.replaceAll((j, weight) -> weight.negate());
                sides.add(excess);
            }
        }
    }
}
