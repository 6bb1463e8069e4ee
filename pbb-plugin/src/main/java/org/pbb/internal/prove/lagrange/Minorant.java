package org.pbb.internal.prove.lagrange;

import static org.pbb.api.internal.arithmetic.Rounding.addDown;
import static org.pbb.api.internal.arithmetic.Rounding.addUp;
import static org.pbb.api.internal.arithmetic.Rounding.divUp;
import static org.pbb.api.internal.arithmetic.Rounding.mulDown;
import static org.pbb.api.internal.arithmetic.Rounding.mulUp;
import static org.pbb.api.internal.arithmetic.Rounding.productDown;
import static org.pbb.api.internal.arithmetic.Rounding.sqrtUp;
import static org.pbb.api.internal.arithmetic.Rounding.subDown;
import static org.pbb.api.internal.arithmetic.Rounding.subUp;

/**
 * A separable function below the objective. At every feasible point of a box, the objective is at least a value plus,
 * for each variable, s t + c t², where t is its distance from the centre, s lies within its slopes and c is its bend.
 */
public final class Minorant {

    final DualPoint centre;
    /** Whether the curvature near the centre has been spent already. */
    final boolean flattened;

    private final double value;
    private final double[] slopeLo;
    private final double[] slopeHi;
    private final double[] bend;
    /** For each variable, the ends of t within the box. */
    private final double[] from;

    private final double[] to;
    private final double least;

    Minorant(
            DualPoint centre,
            double value,
            double[] slopeLo,
            double[] slopeHi,
            double[] bend,
            double[] from,
            double[] to,
            boolean flattened) {
        this.flattened = flattened;
        this.centre = centre;
        this.value = value;
        this.slopeLo = slopeLo;
        this.slopeHi = slopeHi;
        this.bend = bend;
        this.from = from;
        this.to = to;
        double sum = 0;
        for (int j = 0; j < bend.length; j++) {
            sum = addDown(sum, leastTerm(j));
        }
        least = addDown(value, sum);
    }

    /** Returns this with some slopes zero, whose terms are proven to cost no more than an amount. */
    Minorant without(boolean[] flat, double cost) {
        double[] lo = slopeLo.clone();
        double[] hi = slopeHi.clone();
        for (int j = 0; j < flat.length; j++) {
            lo[j] = flat[j] ? 0 : lo[j];
            hi[j] = flat[j] ? 0 : hi[j];
        }
        return new Minorant(centre, subDown(value, cost), lo, hi, bend, from, to, true);
    }

    /** Returns a lower bound on the objective at the feasible points of the box; perhaps minus infinity. */
    public double least() {
        return least;
    }

    /** Returns a lower bound on one variable's term within the box. */
    public double leastTerm(int j) {
        if (bend[j] < 0) {
            // The least over the slopes is concave in t, so it is least at an end.
            return Math.min(termAt(j, from[j]), termAt(j, to[j]));
        }
        double linear = productDown(slopeLo[j], slopeHi[j], from[j], to[j]);
        double steepest = steepest(j);
        // With a positive bend, the term is above both its linear part and the vertex of its parabola.
        return bend[j] == 0 ? linear : Math.max(linear, -divUp(mulUp(steepest, steepest), mulDown(4, bend[j])));
    }

    /** Returns the end of a variable's slopes that costs most within the box. */
    public double worstSlope(int j) {
        return productDown(slopeLo[j], slopeLo[j], from[j], to[j]) < productDown(slopeHi[j], slopeHi[j], from[j], to[j])
                ? slopeLo[j]
                : slopeHi[j];
    }

    private double termAt(int j, double t) {
        return Double.isFinite(t)
                ? addDown(productDown(slopeLo[j], slopeHi[j], t, t), mulDown(bend[j], mulUp(t, t)))
                : Double.NEGATIVE_INFINITY;
    }

    double steepest(int j) {
        return Math.max(-slopeLo[j], slopeHi[j]);
    }

    /** Returns a number that a variable is not below at any feasible point of the box whose objective is at most a level. */
    public double lowest(int j, double level) {
        return subDown(centre.lo[j], reach(j, level, -slopeHi[j], -from[j]));
    }

    /** Returns a number that it is not above there. */
    public double highest(int j, double level) {
        return addUp(centre.hi[j], reach(j, level, slopeLo[j], to[j]));
    }

    /**
     * Bounds t in one direction, in which the term rises at least with a slope, up to an end. The other terms are at
     * their least, and this one may use up what they leave below the level.
     */
    private double reach(int j, double level, double slope, double end) {
        double room = Math.max(0, addUp(subUp(level, least), leastTerm(j)));
        if (!(room < Double.POSITIVE_INFINITY)) {
            return Double.POSITIVE_INFINITY;
        }
        double rise = bend[j] < 0 ? addDown(slope, mulDown(bend[j], Math.max(0, end))) : slope;
        double reach = rise > 0 ? divUp(room, rise) : Double.POSITIVE_INFINITY;
        // Beyond the sum of these two, c t exceeds the fall by the root of c times the room.
        return bend[j] > 0
                ? Math.min(reach, addUp(divUp(Math.max(0, -slope), bend[j]), sqrtUp(divUp(room, bend[j]))))
                : reach;
    }
}
