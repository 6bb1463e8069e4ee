package org.pbb.internal.prove.ray;

import org.jspecify.annotations.Nullable;
import org.pbb.api.Box;
import org.pbb.api.Interval;
import org.pbb.api.internal.arithmetic.Register;
import org.pbb.api.internal.arithmetic.Rounding;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.Regularity;
import org.pbb.internal.model.Model;
import org.pbb.internal.prove.convex.Convexity;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Gradients;
import org.pbb.internal.tape.Supports;

/**
 * A tangent plane of an objective that is concave within the variables' bounds. The objective lies below it wherever it
 * is defined, and so falls without bound along any ray that stays in the domain and on which the plane falls.
 */
public final class ConcaveTangent {

    private final Model model;
    private final double[] slopeLo;
    private final double[] slopeHi;

    private ConcaveTangent(Model model, Gradients gradients) {
        this.model = model;
        slopeLo = new double[model.size];
        slopeHi = new double[model.size];
        Supports supports = gradients.supports;
        for (int p = supports.first[model.objective]; p < supports.first[model.objective + 1]; p++) {
            slopeLo[supports.variable[p]] = gradients.lo[p];
            slopeHi[supports.variable[p]] = gradients.hi[p];
        }
    }

    /**
     * Returns the tangent at any point, feasible or not. Returns null if the point is beyond the variables' bounds, the
     * model is not smooth there, or the objective is not proven concave.
     */
    public static @Nullable ConcaveTangent at(Model model, double[] point, Watch watch) {
        double[] lo = model.boxLo();
        double[] hi = model.boxHi();
        for (int j = 0; j < model.size; j++) {
            if (!Double.isFinite(point[j]) || point[j] < lo[j] || point[j] > hi[j]) {
                return null;
            }
        }
        Evaluator values = new Evaluator(model.tape);
        if (!values.evaluate(point, point)
                || values.regularity() != Regularity.SMOOTH
                || !Convexity.of(model, lo, hi, watch).isConvex(model.objective, -1)) {
            return null;
        }
        Gradients gradients = new Gradients(values);
        gradients.differentiate();
        return new ConcaveTangent(model, gradients);
    }

    /** Returns about the plane's slope in a variable. */
    public double slope(int variable) {
        return Rounding.middle(slopeLo[variable], slopeHi[variable]);
    }

    /**
     * Tells whether every ray from one box, in a direction within another, stays in the domain and makes the plane fall.
     * The direction's sides are the first variables'.
     */
    public boolean fallsAlong(double[] lo, double[] hi, Box direction) {
        Register rate = new Register().set(0);
        double[] sweptLo = lo.clone();
        double[] sweptHi = hi.clone();
        for (int j = 0; j < model.size; j++) {
            Interval side = direction.side(j);
            rate.addProduct(slopeLo[j], slopeHi[j], side.lower(), side.upper());
            sweptLo[j] = side.lower() < 0 ? Double.NEGATIVE_INFINITY : lo[j];
            sweptHi[j] = side.upper() > 0 ? Double.POSITIVE_INFINITY : hi[j];
        }
        Evaluator swept = new Evaluator(model.tape);
        return !rate.isEmpty() && rate.hi < 0 && swept.evaluate(sweptLo, sweptHi) && swept.isDefined();
    }
}
