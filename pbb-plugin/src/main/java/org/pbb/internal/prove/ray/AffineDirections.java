package org.pbb.internal.prove.ray;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Box;
import org.pbb.api.Interval;
import org.pbb.api.Rational;
import org.pbb.api.internal.arithmetic.Register;
import org.pbb.api.internal.arithmetic.Rounding;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * A set of variables in which a model is affine while the others stand still, with the objective's slopes in them at
 * a feasible point. In the constraints they occur only with rational weights of their own, and no domain depends on
 * them. So a direction in these variables that no limit stops leads from that point through feasible ones, along which
 * the objective changes at a constant rate.
 */
public final class AffineDirections {

    private final Model model;
    private final Tape tape;
    private final Evaluator values;

    /** The nodes that stand still, because all variables below them do. */
    private final boolean[] still;

    private final Register[] slopes;

    private AffineDirections(Model model, Evaluator values) {
        this.model = model;
        this.values = values;
        tape = model.tape;
        still = new boolean[tape.size];
        slopes = new Register[tape.size];
    }

    /** Chooses the variables, given a box that holds a feasible point. Returns null if the box is of no use. */
    public static @Nullable AffineDirections at(Model model, double[] lo, double[] hi) {
        Evaluator values = new Evaluator(model.tape);
        if (!values.evaluate(lo, hi)) {
            return null;
        }
        AffineDirections directions = new AffineDirections(model, values);
        directions.holdNonlinearParts();
        directions.holdFactors();
        directions.differentiate();
        return directions;
    }

    /** Tells whether a variable may move. */
    public boolean moves(int variable) {
        return !still[variable];
    }

    /** Returns about the objective's slope in a variable that moves. */
    public double slope(int variable) {
        return Rounding.middle(slopes[variable].lo, slopes[variable].hi);
    }

    /** Returns a constraint's terms in the variables that move. */
    public Linear movingTerms(Restriction constraint) {
        Linear terms = constraint.terms;
        int[] kept = IntStream.range(0, terms.nodes.length)
                .filter(k -> terms.nodes[k] < model.size && !still[terms.nodes[k]])
                .toArray();
        return new Linear(
                Rational.ZERO,
                Arrays.stream(kept).map(k -> terms.nodes[k]).toArray(),
                Arrays.stream(kept).mapToObj(k -> terms.weights[k]).toArray(Rational[]::new));
    }

    /** Tells whether the objective falls in every direction within a box, whose sides are the first variables'. */
    public boolean fallsAlong(Box direction) {
        Register rate = new Register().set(0);
        for (int j = 0; j < model.size; j++) {
            Interval side = direction.side(j);
            if (moves(j)) {
                rate.addProduct(slopes[j].lo, slopes[j].hi, side.lower(), side.upper());
            }
        }
        return !rate.isEmpty() && rate.hi < 0;
    }

    /** Holds variables with two bounds, and all that is below a divisor, a function or a nonlinear term of a row. */
    private void holdNonlinearParts() {
        for (int j = 0; j < model.size; j++) {
            still[j] = model.variables[j].bounds.lower().isPresent()
                    && model.variables[j].bounds.upper().isPresent();
        }
        for (Restriction constraint : model.constraints) {
            if (!constraint.linear) {
                holdAllButOwnTerms(constraint);
            }
        }
        for (int k = model.size; k < tape.size; k++) {
            if (tape.operation[k] == Operation.QUOTIENT) {
                hold(second(k));
            } else if (tape.operation[k] != Operation.SUM && tape.operation[k] != Operation.PRODUCT) {
                hold(k);
            }
        }
    }

    /** The tape may group a variable's own term with products. It is then below an operand, and is held with it. */
    private void holdAllButOwnTerms(Restriction constraint) {
        int node = constraint.node;
        for (int edge = tape.firstEdge[node]; edge < tape.firstEdge[node + 1]; edge++) {
            int operand = tape.operand[edge];
            int own = operand < model.size && tape.operation[node] == Operation.SUM
                    ? Arrays.binarySearch(constraint.terms.nodes, operand)
                    : -1;
            Linear sum = own < 0 ? null : tape.exactSum(node);
            if (sum == null || !sum.weights[edge - tape.firstEdge[node]].equals(constraint.terms.weights[own])) {
                hold(operand);
            }
        }
    }

    /** Holds one factor of each product: the smaller, since a search that runs off along a ray shows which grows. */
    private void holdFactors() {
        for (int k = model.size; k < tape.size; k++) {
            boolean allStill = true;
            for (int edge = tape.firstEdge[k]; edge < tape.firstEdge[k + 1]; edge++) {
                allStill &= still[tape.operand[edge]];
            }
            still[k] = allStill;
            if (tape.operation[k] == Operation.PRODUCT && !still[first(k)] && !still[second(k)]) {
                hold(Math.abs(values.lo[first(k)]) < Math.abs(values.lo[second(k)]) ? first(k) : second(k));
            }
        }
    }

    private void hold(int node) {
        ArrayDeque<Integer> due = new ArrayDeque<>(List.of(node));
        while (!due.isEmpty()) {
            int k = due.pop();
            for (int edge = tape.firstEdge[k]; edge < tape.firstEdge[k + 1] && !still[k]; edge++) {
                due.push(tape.operand[edge]);
            }
            still[k] = true;
        }
    }

    /** Hands the slopes down from the objective. A factor that multiplies a moving one stands still. */
    private void differentiate() {
        Arrays.setAll(slopes, k -> new Register().set(k == model.objective ? 1 : 0));
        for (int k = model.objective; k >= model.size; k--) {
            Register slope = slopes[k];
            if (still[k] || (slope.lo == 0 && slope.hi == 0)) {
                continue;
            }
            if (tape.operation[k] == Operation.SUM) {
                for (int edge = tape.firstEdge[k]; edge < tape.firstEdge[k + 1]; edge++) {
                    slopes[tape.operand[edge]].addProduct(slope.lo, slope.hi, tape.weightLo[edge], tape.weightHi[edge]);
                }
            } else if (tape.operation[k] == Operation.PRODUCT) {
                slopes[first(k)].addProduct(slope.lo, slope.hi, values.lo[second(k)], values.hi[second(k)]);
                slopes[second(k)].addProduct(slope.lo, slope.hi, values.lo[first(k)], values.hi[first(k)]);
            } else {
                slopes[first(k)].add(slope.div(values.lo[second(k)], values.hi[second(k)]));
            }
        }
    }

    private int first(int node) {
        return tape.operand[tape.firstEdge[node]];
    }

    private int second(int node) {
        return tape.operand[tape.firstEdge[node + 1] - 1];
    }
}
