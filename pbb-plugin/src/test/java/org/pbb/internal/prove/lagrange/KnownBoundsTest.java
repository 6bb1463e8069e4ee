package org.pbb.internal.prove.lagrange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.internal.control.Watch;
import org.pbb.internal.exact.Effort;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Problems;

/** Bounds that can be worked out by hand, which a step neither overstates nor gives away. */
class KnownBoundsTest {

    private static final Watch WATCH = Watch.unlimited();
    private static final String FREE = " | x0 in [-inf, inf] | x1 in [-inf, inf]";

    private static Model model(String line) {
        return Problems.compile(Problems.parse("MINIMISE " + line));
    }

    private static double least(LagrangeBound bound, Model model, double[] centre, double... multipliers) {
        Minorant minorant = bound.minorant(
                DualPoint.of(model, centre, multipliers), model.boxLo(), model.boxHi(), new double[model.size]);
        return minorant == null ? Double.NaN : minorant.least();
    }

    /** At the origin the slope is (1, 0), so a Hessian with the least eigenvalue e proves at best -1 / (2 e). */
    @ParameterizedTest
    @CsvSource({
        "x0^2 + x1^2, 2",
        "x0^2 + x0*x1 + x1^2, 1",
        "(x0 + x1)^2 + (x0 - x1)^2 + (x0 + 2*x1)^2, 4",
        "(x0 + x1)*(x0 - x1) + 2*x1^2, 2"
    })
    void theLeastEigenvalueBoundsFreeVariables(String form, double eigenvalue) {
        Model model = model(form + " + x0" + FREE);
        double bound = least(new LagrangeBound(model, WATCH), model, new double[2]);
        assertTrue(bound <= -0.5 / eigenvalue + 1e-15 && bound > -4 / eigenvalue, () -> "" + bound);
    }

    @Test
    void whatIsProvenForSomeMultipliersIsNotUsedForOthers() {
        Model model = model("x0 - x0^2 - x1^2 | x0^2 + x1^2 in [-inf, 1]" + FREE);
        LagrangeBound bound = new LagrangeBound(model, WATCH);
        assertEquals(-2, least(bound, model, new double[] {-1, 0}, -1.5), 1e-12);
        assertEquals(Double.NaN, least(bound, model, new double[] {0, 0}, -0.5));
        assertEquals(Double.NaN, least(bound, model, new double[] {0, 0}, 1));
    }

    @Test
    void whatIsConvexOnOneBoxIsNotTakenToBeOnAWiderOne() {
        Model model = model("x0^3 | x0 in [-2, 2]");
        for (double side : new double[] {1, -1}) {
            Model mirrored = side > 0 ? model : model("-x0^3 | x0 in [-2, 2]");
            LagrangeBound bound = new LagrangeBound(mirrored, WATCH);
            DualPoint centre = DualPoint.of(mirrored, new double[] {side}, new double[0]);
            double[] from = {Math.min(side, 2 * side)};
            double[] to = {Math.max(side, 2 * side)};
            assertEquals(1, bound.minorant(centre, from, to, new double[1]).least());
            assertNull(bound.minorant(centre, model.boxLo(), model.boxHi(), new double[1]));
        }
    }

    @ParameterizedTest
    @CsvSource({"'exp(x0) + x1 in [-inf, 1]', -1", "'-exp(x0) - x1 in [-1, inf]', 1"})
    void aConstraintLendsItsCurvature(String constraint, double multiplier) {
        Model model = model("-x0 - x1 | " + constraint + FREE);
        DualPoint near = DualPoint.of(model, new double[] {1e-3, 0}, new double[] {multiplier});
        Minorant plain = new LagrangeBound(model, WATCH).minorant(near, model.boxLo(), model.boxHi(), new double[2]);
        double bound = LocalCurvature.flatten(model, plain, new boolean[] {true, true}, 1e-2, WATCH)
                .least();
        assertTrue(bound <= 0 && bound > -1e-6, () -> "" + bound);
    }

    /** The multiplier may be anywhere in its enclosure, so the end that is not zero decides. */
    @ParameterizedTest
    @CsvSource({
        "exp(x0), -1, 0, true", "exp(x0), 0, 1, false", "-exp(x0), 0, 1, true", "-exp(x0), -1, 0, false",
        "x0^2, -1, 0, true", "x0^2, 0, 1, false", "-x0^2, 0, 1, true", "-x0^2, -1, 0, false"
    })
    void aMultiplierWithOneEndAtZeroStillCounts(String term, double from, double to, boolean convex) {
        Model model = model("x0 + x1 | " + term + " + x1 in [-5, 5] | x0 in [-1, 1] | x1 in [-1, 1]");
        DualPoint centre =
                new DualPoint(new double[2], new double[2], new double[] {from}, new double[] {to}, new boolean[2]);
        Minorant minorant =
                new LagrangeBound(model, WATCH).minorant(centre, model.boxLo(), model.boxHi(), new double[2]);
        assertEquals(convex, minorant != null);
    }

    /** With the weight zero the curvature is the objective's own, 1e-3, and a slope s then costs s² / 2e-3. */
    @ParameterizedTest
    @CsvSource({"exp(x0), -1, 0", "-exp(x0), 0, 1"})
    void aWeightThatMayBeZeroLendsNoCurvature(String term, double from, double to) {
        Model model = model("exp(x0)/1000 | " + term + " + x1 in [-5, 5]" + FREE);
        double bound = flattened(model, from, to).least();
        assertTrue(bound <= -5e-10 && bound > -1e-9, () -> "" + bound);
    }

    /** Left out, such a weight would seem to leave the objective's curvature intact. */
    @ParameterizedTest
    @CsvSource({"exp(x0), 0, 1", "-exp(x0), -1, 0"})
    void aWeightThatMayBeZeroStillTakesCurvatureAway(String term, double from, double to) {
        assertNull(flattened(model("exp(x0)/1000 | " + term + " + x1 in [-5, 5]" + FREE), from, to));
    }

    /** With the weight at its far end, the Hessian is about (1, 2; 2, 1), which is indefinite. */
    @ParameterizedTest
    @CsvSource({"0, 1", "-1, 0"})
    void aMixedDerivativeWithOneEndAtZeroStillCounts(double from, double to) {
        assertNull(flattened(model("exp(x0) + exp(x1) | 2*x0*x1 + exp(x1)/1000 in [-5, 5]" + FREE), from, to));
    }

    /** Flattens a slope of 1e-6 in x0 at the origin, with a multiplier that is only enclosed. */
    private static @Nullable Minorant flattened(Model model, double from, double to) {
        double[] zeros = new double[2];
        double[] slopes = {1e-6, 0};
        DualPoint centre = new DualPoint(zeros, zeros, new double[] {from}, new double[] {to}, new boolean[2]);
        Minorant plain = new Minorant(centre, 0, slopes, slopes, zeros, model.boxLo(), model.boxHi(), false);
        return LocalCurvature.flatten(model, plain, new boolean[] {true, false}, 1e-2, WATCH);
    }

    /** The square of a long sum is left out only where it adds curvature. */
    @ParameterizedTest
    @CsvSource({"1, true", "-1, false"})
    void aLongSquareIsLeftOutOnlyIfItIsConvex(int sign, boolean convex) {
        int size = 401;
        String sum = IntStream.range(0, size).mapToObj(j -> "x" + j).collect(Collectors.joining(" + "));
        String bounds = IntStream.range(0, size)
                .mapToObj(j -> " | x" + j + " in [0, 1]")
                .collect(Collectors.joining());
        Model model = model(sign + "*(" + sum + ")^2" + bounds);
        QuadraticPart part = new QuadraticPart(model.tape, WATCH);
        part.add(model.objective, 1, 1);
        assertEquals(convex, part.bends(new double[size]) != null);
    }

    @Test
    void aSingularQuadraticGetsAnExactlyStationaryPoint() {
        Model model = model("(x0 + 3*x1 - 1)*(x0 + 3*x1) + 0.1*x0 + 0.3*x1" + FREE);
        DualPoint near = DualPoint.of(model, new double[] {0.4, 0}, new double[0]);
        DualPoint exact = Stationarity.solve(model, near, new boolean[] {true, true}, Effort.unlimited(WATCH));
        assertArrayEquals(new boolean[] {true, true}, exact.stationary);
        assertEquals(0.45, exact.lo[0] + 3 * exact.lo[1], 1e-15);
    }

    @ParameterizedTest
    @CsvSource({"x0^2 + exp(x1), true", "x0*x1^2 + x0^2, false", "x0^2 + (pi*x1 + x0)^2, false"})
    void onlyVariablesWithLinearEquationsBecomeStationary(String objective, boolean first) {
        Model model = model(objective + " + x0" + FREE);
        DualPoint near = DualPoint.of(model, new double[2], new double[0]);
        DualPoint exact = Stationarity.solve(model, near, new boolean[] {true, true}, Effort.unlimited(WATCH));
        assertArrayEquals(new boolean[] {first, false}, exact.stationary);
    }

    @Test
    void aSlopeCostsMostAtOneEndAndAConcaveTermAtOneBound() {
        DualPoint centre = DualPoint.of(model("x0 | x0 in [-1, 3]"), new double[1], new double[0]);
        double[] from = {-1};
        double[] to = {3};
        Minorant minorant =
                new Minorant(centre, 0, new double[] {-2}, new double[] {1}, new double[] {-1}, from, to, false);
        assertEquals(-15, minorant.least());
        assertEquals(-2, minorant.worstSlope(0));
        assertEquals(2, minorant.steepest(0));
        assertEquals(-10, minorant.without(new boolean[] {true}, 1).least());
        Minorant rising = new Minorant(centre, 0, new double[] {2}, new double[] {4}, new double[1], from, to, false);
        assertEquals(4, rising.worstSlope(0));
        assertEquals(1, rising.highest(0, 2));
    }
}
