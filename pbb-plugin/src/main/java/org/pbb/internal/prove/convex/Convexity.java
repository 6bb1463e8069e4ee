package org.pbb.internal.prove.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Interval;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * What is proven convex in a model, over a root box. Convex means here that the function lies above its tangent plane
 * at any point of that box where it is smooth, at every point of the box where it is defined. Nothing is worked out
 * before it is asked for, or twice. Shared by threads.
 */
public final class Convexity {

    private final Model model;
    private final Tape tape;
    private final double[] lo;
    private final double[] hi;
    private final Watch watch;
    private final Map<Integer, List<ConvexPart>> parts = new HashMap<>();
    private final Map<Integer, List<ConvexFunction>> cones = new HashMap<>();
    private @Nullable Curvatures rules;
    private @Nullable Reformulations reformulations;

    private Convexity(Model model, double[] lo, double[] hi, Watch watch) {
        this.model = model;
        this.lo = Arrays.copyOf(lo, model.size);
        this.hi = Arrays.copyOf(hi, model.size);
        this.watch = watch;
        tape = model.tape;
    }

    /** Starts the analysis of a model over a box of its variables. */
    public static Convexity of(Model model, double[] lo, double[] hi, Watch watch) {
        return new Convexity(model, lo, hi, watch);
    }

    /**
     * Returns disjoint groups of a sum's nonlinear edges, whose weighted operands times the sign add up to convex
     * functions. An edge is nonlinear unless {@link Tape#isAffine} holds of its operand. Edges in no part are not
     * known to be convex. A nonlinear node that is no sum has one part without edges, or none.
     *
     * @param sign 1, or -1 to ask for concave parts
     */
    public synchronized List<ConvexPart> parts(int node, int sign) {
        if (tape.isAffine(node)) {
            return List.of();
        }
        return parts.computeIfAbsent(sign > 0 ? node : ~node, unused -> findParts(node, sign));
    }

    /**
     * Returns the {@link #parts}, unless the node is a quadratic in bounded variables that is only nearly convex. It
     * then is one part, whose squares include some of small negative weight, and whose function is slightly below it.
     */
    public synchronized List<ConvexPart> boundingParts(int node, int sign) {
        Linear sum = tape.exactSum(node);
        if (sum == null || isConvex(node, sign)) {
            return parts(node, sign);
        }
        int[] edges = nonlinearEdges(node);
        Frame frame = rules().frame;
        Quadratic form = edges.length < 2 ? null : polynomial(node, sign, edges, sum);
        NearlyConvex nearly = form == null ? null : NearlyConvex.of(form, frame);
        Optional<Squares> squares = nearly == null ? Optional.empty() : nearly.squares(watch);
        if (nearly == null || squares.isEmpty()) {
            return parts(node, sign);
        }
        return List.of(new ConvexPart(
                edges,
                () -> new ConvexFunction(nearly.underestimate(expression(node, sign, edges), frame), lo, hi),
                () -> squares));
    }

    /** Tells whether the parts cover all that is nonlinear in a node, so that the node times the sign is convex. */
    public boolean isConvex(int node, int sign) {
        if (tape.isAffine(node)) {
            return true;
        }
        List<ConvexPart> found = parts(node, sign);
        return tape.operation[node] == Operation.SUM
                ? found.stream().mapToInt(part -> part.edges().length).sum() == nonlinearEdges(node).length
                : !found.isEmpty();
    }

    /**
     * Returns, for each limit of a constraint that is not convex as written but bounds a convex set, a convex h that is
     * at most zero at every feasible point, and says the same as that limit but for rounding. A concave product of
     * powers is given so too, because its logarithm falls into {@link ConvexFunction#summands}.
     */
    public synchronized List<ConvexFunction> cones(int constraint) {
        Restriction row = model.constraints[constraint];
        return row.linear ? List.of() : cones.computeIfAbsent(constraint, unused -> findCones(row));
    }

    private Curvatures rules() {
        if (rules == null) {
            Evaluator ranges = new Evaluator(tape);
            if (!ranges.evaluate(lo, hi)) {
                // Some node is defined nowhere in the box, and the evaluation left the later ones without a range.
                Arrays.fill(ranges.lo, tape.variables, tape.size, Double.NEGATIVE_INFINITY);
                Arrays.fill(ranges.hi, tape.variables, tape.size, Double.POSITIVE_INFINITY);
            }
            Frame frame = new Frame(tape, ranges.lo, ranges.hi, watch, Frame.NO_SCALE);
            rules = new Curvatures(frame, new SecondDerivatives(frame));
        }
        return rules;
    }

    private int[] nonlinearEdges(int node) {
        return IntStream.range(tape.firstEdge[node], tape.firstEdge[node + 1])
                .filter(edge -> !tape.isAffine(tape.operand[edge]))
                .toArray();
    }

    private List<ConvexPart> findParts(int node, int sign) {
        if (tape.operation[node] != Operation.SUM) {
            return rules().isConvex(node, sign) ? List.of(part(node, sign, new int[0], null)) : List.of();
        }
        int[] edges = nonlinearEdges(node);
        Linear sum = tape.exactSum(node);
        if (sum == null) {
            return Arrays.stream(edges)
                    .filter(edge -> rules().isConvexEdge(edge, sign))
                    .mapToObj(edge -> part(node, sign, new int[] {edge}, null))
                    .toList();
        }
        List<List<Integer>> groups = Grouping.of(
                rules(),
                Arrays.stream(edges).mapToObj(edge -> tape.operand[edge]).toList(),
                Arrays.stream(edges)
                        .mapToObj(edge -> weight(node, sign, edge, sum))
                        .toList());
        if (groups.stream().mapToInt(List::size).sum() < edges.length && rules().isConvexByDerivative(node, sign)) {
            return List.of(part(node, sign, edges, sum));
        }
        return groups.stream()
                .map(group ->
                        part(node, sign, group.stream().mapToInt(i -> edges[i]).toArray(), sum))
                .toList();
    }

    private Rational weight(int node, int sign, int edge, Linear sum) {
        Rational weight = sum.weights[edge - tape.firstEdge[node]];
        return sign > 0 ? weight : weight.negate();
    }

    private ConvexPart part(int node, int sign, int[] edges, @Nullable Linear sum) {
        return new ConvexPart(
                edges,
                () -> new ConvexFunction(
                        expression(node, sign, edges), lo, hi, List.of(), logarithms(node, sign, edges)),
                () -> Optional.ofNullable(polynomial(node, sign, edges, sum)).flatMap(form -> Squares.of(form, watch)));
    }

    private synchronized @Nullable Logarithms logarithms(int node, int sign, int[] edges) {
        int product = edges.length == 0 ? node : tape.operand[edges[0]];
        PowerProducts powers = rules().powers;
        if (edges.length > 1 || !powers.isNonNegative(product)) {
            return null;
        }
        Monomial monomial = Monomial.of(powers, Quadratic.coordinate(product));
        monomial.factor = monomial.factor.times(edges.length == 0 ? Interval.of(sign) : weight(edges[0], sign));
        return Logarithms.of(powers.frame, monomial, true);
    }

    private Interval weight(int edge, int sign) {
        return Interval.of(tape.weightLo[edge], tape.weightHi[edge]).times(Interval.of(sign));
    }

    private Expression expression(int node, int sign, int[] edges) {
        Expression expression = new Expression(tape);
        if (edges.length == 0) {
            expression.sum(Interval.of(0), new int[] {expression.copy(node)}, Interval.of(sign));
        } else {
            expression.sum(
                    Interval.of(0),
                    Arrays.stream(edges)
                            .map(edge -> expression.copy(tape.operand[edge]))
                            .toArray(),
                    Arrays.stream(edges).mapToObj(edge -> weight(edge, sign)).toArray(Interval[]::new));
        }
        return expression;
    }

    /** Returns a part as a polynomial in the variables, or null if it is none of degree two. */
    private synchronized @Nullable Quadratic polynomial(int node, int sign, int[] edges, @Nullable Linear sum) {
        Frame frame = rules().frame;
        NavigableMap<Integer, Rational> terms = new TreeMap<>();
        if (sum == null) {
            frame.addTerms(Rational.of(sign), node, terms);
        } else {
            for (int edge : edges) {
                frame.addTerms(weight(node, sign, edge, sum), tape.operand[edge], terms);
            }
        }
        Quadratic form = frame.polynomial(terms);
        return form != null && form.rows.subMap(tape.variables, Quadratic.ONE).isEmpty() ? form : null;
    }

    private List<ConvexFunction> findCones(Restriction row) {
        if (reformulations == null) {
            reformulations = new Reformulations(model, rules());
        }
        List<ConvexFunction> found = new ArrayList<>();
        for (int sign = 1; sign >= -1; sign -= 2) {
            NavigableMap<Integer, Rational> excess = Reformulations.excess(rules().frame, row, sign);
            if (excess != null) {
                ConvexFunction h =
                        isConvex(row.node, sign) ? reformulations.asLogarithms(excess) : reformulations.of(excess);
                if (h != null) {
                    found.add(h);
                }
            }
        }
        return List.copyOf(found);
    }
}
