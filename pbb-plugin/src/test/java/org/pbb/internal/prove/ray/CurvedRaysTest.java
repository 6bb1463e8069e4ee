package org.pbb.internal.prove.ray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbb.internal.testing.Tries.oneOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Bounds;
import org.pbb.api.Box;
import org.pbb.api.Formula;
import org.pbb.api.Interval;
import org.pbb.api.Problem;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.tape.QuadraticParts;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** Along a ray that {@link Curvature} or {@link ConcaveTangent} accepts, a direct evaluation must fall. */
class CurvedRaysTest {

    private static final int SIZE = 3;

    /** A function of a sum, as a formula and in doubles. */
    private record Term(Formula formula, DoubleUnaryOperator ofSum) {}

    private static Formula affine(Random random, int leastWeight) {
        List<Formula> terms = new ArrayList<>(List.of(Formula.constant(random.nextInt(1, 4))));
        for (int j = 0; j < SIZE; j++) {
            terms.add(Formula.variable("x" + j).times(random.nextInt(leastWeight, 4)));
        }
        return Formula.sum(terms);
    }

    private static Model model(Formula objective, Bounds bounds) {
        Problem.Builder builder = Problem.builder("random").minimise(objective);
        IntStream.range(0, SIZE).forEach(j -> builder.variable("x" + j, bounds));
        return Problems.compile(builder.build());
    }

    private static Box box(double... point) {
        return new Box(Arrays.stream(point).mapToObj(Interval::of).toList());
    }

    private static double along(Formula objective, double[] direction, double length) {
        return Oracle.roughly(
                objective, Arrays.stream(direction).map(d -> d * length).toArray());
    }

    /** Returns an affine formula's value far out along a direction. */
    private static double extrapolated(Formula affine, double[] direction) {
        double start = along(affine, direction, 0);
        return start + 1e15 * (along(affine, direction, 1) - start);
    }

    /** All numbers are small and whole, so the second difference is exact. */
    @Test
    void theCurvatureHasTheSignOfTheSecondDifference() {
        Tries.run(500, random -> {
            Formula objective = affine(random, -3)
                    .times(affine(random, -3))
                    .plus(affine(random, -3).pow(2).times(random.nextInt(-2, 3)));
            Model model = model(objective, Bounds.FREE);
            double[] direction = random.ints(SIZE, -2, 3).asDoubleStream().toArray();
            double difference = along(objective, direction, 1)
                    + along(objective, direction, -1)
                    - 2 * along(objective, direction, 0);
            assertEquals(
                    difference < 0,
                    Curvature.isNegativeAlong(new QuadraticParts(model.tape, model.objective), box(direction)));
        });
    }

    /** Some terms are convex or end their domain, and show it only far beyond the tangent's point. */
    @Test
    void anAcceptedTangentMeansThatTheObjectiveFallsFarOut() {
        int[] accepted = {0};
        Tries.run(500, random -> {
            double[] direction = random.ints(SIZE, 0, 3).asDoubleStream().toArray();
            Formula objective = affine(random, -9);
            double farOut = extrapolated(objective, direction);
            for (int k = 0; k < 2; k++) {
                Formula sum = affine(random, 0);
                Term term = oneOf(
                        random,
                        new Term(sum.sqrt(), Math::sqrt),
                        new Term(sum.ln(), Math::log),
                        new Term(sum.pow(3).negate(), s -> -s * s * s),
                        new Term(sum.pow(4).times(1e-12), s -> 1e-12 * s * s * s * s),
                        new Term(Formula.constant(1e6).minus(sum).sqrt(), s -> Math.sqrt(1e6 - s)));
                objective = objective.plus(term.formula);
                farOut += term.ofSum.applyAsDouble(extrapolated(sum, direction));
            }
            double[] point = random.doubles(SIZE, 1, 9).toArray();
            ConcaveTangent tangent = ConcaveTangent.at(model(objective, Bounds.atLeast(0)), point, Watch.unlimited());
            if (tangent != null && tangent.fallsAlong(new double[SIZE], new double[SIZE], box(direction))) {
                assertTrue(farOut < -1e9);
                accepted[0]++;
            }
        });
        assertTrue(accepted[0] > 100, () -> "" + accepted[0]);
    }

    private static @Nullable ConcaveTangent tangent(String line, double point) {
        return ConcaveTangent.at(
                Problems.compile(Problems.parse("MINIMISE " + line)), new double[] {point}, Watch.unlimited());
    }

    @Test
    void aTangentIsTakenWithinTheBoundsWhereThereIsOne() {
        assertNotNull(tangent("-x0^3 | x0 in [0, inf]", 0));
        assertNotNull(tangent("x0^3 | x0 in [-inf, 0]", 0));
        assertNull(tangent("-x0^3 | x0 in [0, inf]", -1));
        assertNull(tangent("x0^3 | x0 in [-inf, 0]", 1));
        assertNull(tangent("-x0^3 | x0 in [0, inf]", Double.NaN));
        assertNull(tangent("sqrt(x0) | x0 in [0, inf]", 0));
        assertNull(tangent("sqrt(x0) | x0 in [-9, inf]", -1));
    }

    @Test
    void aLevelTangentDoesNotFall() {
        ConcaveTangent level = Objects.requireNonNull(tangent("-x0^4 | x0 in [-inf, inf]", 0));
        assertFalse(level.fallsAlong(new double[1], new double[1], box(1)));
        assertEquals(
                -4,
                Objects.requireNonNull(tangent("-x0^4 | x0 in [-inf, inf]", 1)).slope(0));
    }

    /** Only the variables that move are swept, and only the way they go. */
    @ParameterizedTest
    @CsvSource({
        "sqrt(x0) - x0 + sqrt(9 - x1^2), 1, true",
        "sqrt(-x0) + x0 + sqrt(9 - x1^2), -1, true",
        "sqrt(99 - x0) - x0, 1, false",
        "sqrt(99 + x0) + x0, -1, false"
    })
    void aRayMustStayInTheDomain(String objective, int step, boolean falls) {
        Model model =
                Problems.compile(Problems.parse("MINIMISE " + objective + " | x0 in [-inf, inf] | x1 in [-1, 1]"));
        double[] point = {4 * step, 0};
        ConcaveTangent tangent = Objects.requireNonNull(ConcaveTangent.at(model, point, Watch.unlimited()));
        assertEquals(falls, tangent.fallsAlong(point, point, box(step, 0)));
    }
}
