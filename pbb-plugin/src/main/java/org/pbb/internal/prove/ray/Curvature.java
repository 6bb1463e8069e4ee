package org.pbb.internal.prove.ray;

import org.pbb.api.Box;
import org.pbb.api.Interval;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.QuadraticParts;

/**
 * The coefficient of t² in a quadratic along x + t d, which is the same for every x. Where it is negative, it outgrows
 * any slope, so the quadratic falls without bound along d from every point.
 */
public final class Curvature {

    private Curvature() {}

    /** Tells whether it is negative for every direction within a box, whose sides are the first variables'. */
    public static boolean isNegativeAlong(QuadraticParts quadratic, Box direction) {
        Interval[] rates = quadratic.factors.stream()
                .map(factor -> rate(factor, direction))
                .toArray(Interval[]::new);
        Interval curvature = Interval.of(0);
        for (QuadraticParts.Product product : quadratic.products) {
            Interval weight = Interval.enclosing(product.weight());
            curvature = curvature.plus(weight.times(rates[product.first()]).times(rates[product.second()]));
        }
        return !curvature.isEmpty() && curvature.upper() < 0;
    }

    private static Interval rate(Linear factor, Box direction) {
        Interval rate = Interval.of(0);
        for (int k = 0; k < factor.nodes.length; k++) {
            rate = rate.plus(Interval.enclosing(factor.weights[k]).times(direction.side(factor.nodes[k])));
        }
        return rate;
    }
}
