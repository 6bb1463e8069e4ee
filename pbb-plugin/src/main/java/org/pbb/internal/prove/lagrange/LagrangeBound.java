package org.pbb.internal.prove.lagrange;

import static org.pbb.api.internal.arithmetic.Rounding.addDown;
import static org.pbb.api.internal.arithmetic.Rounding.addUp;
import static org.pbb.api.internal.arithmetic.Rounding.productDown;
import static org.pbb.api.internal.arithmetic.Rounding.productUp;
import static org.pbb.api.internal.arithmetic.Rounding.subDown;
import static org.pbb.api.internal.arithmetic.Rounding.subUp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.Regularity;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.prove.convex.Convexity;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Gradients;
import org.pbb.internal.tape.QuadraticForm;
import org.pbb.internal.tape.Supports;

/**
 * Bounds a model from below on a box. At a feasible point, the objective is at least the Lagrangian: itself less each
 * multiplier times its constraint's distance from the limit that the multiplier's sign names. If that function is
 * convex, or becomes so by adding squares, it lies above its tangent at any point, less those squares. For one thread.
 */
public final class LagrangeBound {

    /** The bends that are proven for the quadratic functions with these weights, if any. */
    private record Proven(double[] weightLo, double[] weightHi, double @Nullable [] bend) {}

    private final Model model;
    private final Watch watch;
    private final Evaluator values;
    private final Gradients gradients;
    /** The constraints' nodes, and then the objective's. */
    private final int[] nodes;

    private @Nullable Convexity convexity;
    /** The box over which {@link #convexity} holds. */
    private double[] convexLo = {};

    private double[] convexHi = {};
    private @Nullable Proven quadratics;

    public LagrangeBound(Model model, Watch watch) {
        this.model = model;
        this.watch = watch;
        values = new Evaluator(model.tape);
        gradients = new Gradients(values);
        nodes = new int[model.constraints.length + 1];
        Arrays.setAll(nodes, i -> i < nodes.length - 1 ? model.constraints[i].node : model.objective);
    }

    /**
     * Returns a function below the objective on the feasible part of a box. Returns null if a multiplier names a limit
     * that does not exist, if the model is not smooth at the centre, or if the Lagrangian is not proven convex.
     *
     * @param shifts tries at what to add to the diagonal of the Hessian of the quadratic functions
     */
    public @Nullable Minorant minorant(DualPoint centre, double[] lo, double[] hi, double[]... shifts) {
        if (!values.evaluate(centre.lo, centre.hi) || values.regularity() != Regularity.SMOOTH) {
            return null;
        }
        int last = nodes.length - 1;
        double[] weightLo = new double[nodes.length];
        double[] weightHi = new double[nodes.length];
        weightLo[last] = 1;
        weightHi[last] = 1;
        double value = 0;
        for (int i = 0; i < last; i++) {
            weightLo[i] = -centre.multiplierHi[i];
            weightHi[i] = -centre.multiplierLo[i];
            value = addDown(value, penalty(model.constraints[i], weightLo[i], weightHi[i]));
        }
        value = addDown(value, values.lo[model.objective]);
        cover(centre, lo, hi);
        double[] bend = Double.isFinite(value) ? bends(weightLo, weightHi, shifts) : null;
        if (bend == null) {
            return null;
        }
        watch.check();
        gradients.differentiate();
        double[] slopeLo = new double[model.size];
        double[] slopeHi = new double[model.size];
        Supports supports = gradients.supports;
        for (int i = 0; i < nodes.length; i++) {
            for (int p = supports.first[nodes[i]]; p < supports.first[nodes[i] + 1]; p++) {
                int j = supports.variable[p];
                if (!centre.stationary[j]) {
                    slopeLo[j] = addDown(
                            slopeLo[j], productDown(weightLo[i], weightHi[i], gradients.lo[p], gradients.hi[p]));
                    slopeHi[j] =
                            addUp(slopeHi[j], productUp(weightLo[i], weightHi[i], gradients.lo[p], gradients.hi[p]));
                }
            }
        }
        double[] from = new double[model.size];
        double[] to = new double[model.size];
        Arrays.setAll(from, j -> subDown(lo[j], centre.hi[j]));
        Arrays.setAll(to, j -> subUp(hi[j], centre.lo[j]));
        return new Minorant(centre, value, slopeLo, slopeHi, bend, from, to, false);
    }

    /** Bounds a weight times a constraint's distance from its limit, which is not positive at a feasible point. */
    private double penalty(Restriction row, double weightLo, double weightHi) {
        if (weightLo == 0 && weightHi == 0) {
            return 0;
        }
        // A negative weight names the lower limit and a positive one the upper; an enclosure may hold both.
        double limitLo = weightLo < 0 ? row.outerLo : row.outerHi;
        double limitHi = weightHi > 0 ? row.outerHi : row.outerLo;
        if (!Double.isFinite(limitLo) || !Double.isFinite(limitHi)) {
            return Double.NEGATIVE_INFINITY;
        }
        return productDown(
                weightLo, weightHi, subDown(values.lo[row.node], limitHi), subUp(values.hi[row.node], limitLo));
    }

    /** The quadratic functions may lend each other convexity. Each other function must be convex on its own. */
    private double @Nullable [] bends(double[] weightLo, double[] weightHi, double[][] shifts) {
        double[] quadraticLo = new double[nodes.length];
        double[] quadraticHi = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            if ((weightLo[i] == 0 && weightHi[i] == 0) || model.tape.isAffine(nodes[i])) {
                continue;
            }
            if (QuadraticForm.isQuadratic(model.tape, nodes[i])) {
                quadraticLo[i] = weightLo[i];
                quadraticHi[i] = weightHi[i];
            } else if (!isConvex(nodes[i], weightLo[i], weightHi[i])) {
                return null;
            }
        }
        Proven known = quadratics;
        if (known == null
                || !Arrays.equals(known.weightLo, quadraticLo)
                || !Arrays.equals(known.weightHi, quadraticHi)) {
            known = new Proven(quadraticLo, quadraticHi, jointBends(quadraticLo, quadraticHi, shifts));
            quadratics = known;
        }
        if (known.bend != null) {
            return known.bend;
        }
        for (int i = 0; i < nodes.length; i++) {
            if (!isConvex(nodes[i], quadraticLo[i], quadraticHi[i])) {
                return null;
            }
        }
        return new double[model.size];
    }

    private double @Nullable [] jointBends(double[] weightLo, double[] weightHi, double[][] shifts) {
        for (double[] shift : shifts) {
            QuadraticPart part = new QuadraticPart(model.tape, watch);
            for (int i = 0; i < nodes.length; i++) {
                part.add(nodes[i], weightLo[i], weightHi[i]);
            }
            double[] bend = part.bends(shift);
            if (bend != null) {
                return bend;
            }
        }
        return null;
    }

    /** Tells whether each such multiple of a node is proven convex on the box that was last covered. */
    private boolean isConvex(int node, double weightLo, double weightHi) {
        if (weightLo == 0 && weightHi == 0) {
            return true;
        }
        Convexity known = convexity == null ? Convexity.of(model, convexLo, convexHi, watch) : convexity;
        convexity = known;
        return (weightHi <= 0 || known.isConvex(node, 1)) && (weightLo >= 0 || known.isConvex(node, -1));
    }

    /** Forgets what is known of convexity, unless it holds on a box and at the centre. */
    private void cover(DualPoint centre, double[] lo, double[] hi) {
        double[] from = new double[model.size];
        double[] to = new double[model.size];
        boolean covered = convexity != null;
        for (int j = 0; j < model.size; j++) {
            from[j] = Math.min(lo[j], centre.lo[j]);
            to[j] = Math.max(hi[j], centre.hi[j]);
            covered = covered && convexLo[j] <= from[j] && to[j] <= convexHi[j];
        }
        if (!covered) {
            convexity = null;
            convexLo = from;
            convexHi = to;
        }
    }
}
