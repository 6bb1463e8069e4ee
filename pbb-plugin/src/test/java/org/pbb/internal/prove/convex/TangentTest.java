package org.pbb.internal.prove.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** Tangents are rounded the safe way, and are taken only where a function is smooth. */
class TangentTest {

    /** At its own point a tangent has no slack but its rounding, so one wrong direction shows there. */
    @ParameterizedTest
    @ValueSource(strings = {"x3^2", "0.1*x3^4", "x3^2/x0", "exp(x3/3)", "-sqrt(x0*x1)", "max(x3^2, 1/x0)"})
    void thePlaneIsBelowTheFunctionInFractions(String text) {
        Problem problem = Problems.parse("MINIMISE " + text + ConvexityTest.BOX);
        Model model = Problems.compile(problem);
        ConvexFunction function =
                ConvexityTest.analyse(model).parts(model.objective, 1).get(0).function();
        Tries.run(30, random -> {
            double[] x = ConvexityTest.point(model, random);
            Tangent tangent = Objects.requireNonNull(function.tangentAt(x));
            Rational plane = Rational.ofBinary(tangent.constant());
            for (int i = 0; i < tangent.variables().length; i++) {
                double at = x[tangent.variables()[i]];
                // The constant allows for every slope, so even the highest plane stays below at this point.
                double slope = at > 0 ? tangent.slopeHi()[i] : tangent.slopeLo()[i];
                plane = plane.plus(Rational.ofBinary(slope).times(Rational.ofBinary(at)));
            }
            Dfp value = Objects.requireNonNull(Oracle.precise(x).value(problem.objective()));
            Dfp slack = value.subtract(value.newInstance(plane.numerator().toString())
                    .divide(value.newInstance(plane.denominator().toString())));
            assertTrue(slack.toDouble() >= -1e-40 && slack.toDouble() < 1e-10, slack::toString);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "'max(x0, x1)', 0, 1, 2, 3, true",
        "'max(x0, x1)', 1, 1, 1, 1, true",
        "'max(x0, x1)', 0, 1, 1, 2, false",
        "'max(x0, x1)', 1, 2, 0, 1, false",
        "'min(x0, x1)', 0, 2, 1, 3, false",
        "x0/x1, 0, 0, -2, -1, true",
        "x0/x1, 0, 0, 0, 1, false",
        "x0/x1, 0, 0, -1, 0, false",
        "x0/x1, 0, 0, -1, 1, false"
    })
    void aSweepStopsAtKinksAndPoles(String text, double lo0, double hi0, double lo1, double hi1, boolean smooth) {
        Model model = Problems.compile(Problems.parse("MINIMISE " + text + " | x0 in [-3, 3] | x1 in [-3, 3]"));
        Expression expression = new Expression(model.tape);
        int first = expression.copy(0);
        int second = expression.copy(1);
        expression.copy(model.objective);
        Sweep sweep = new Sweep(expression);
        sweep.lo[first] = lo0;
        sweep.hi[first] = hi0;
        sweep.lo[second] = lo1;
        sweep.hi[second] = hi1;
        assertEquals(smooth, sweep.evaluate());
    }
}
