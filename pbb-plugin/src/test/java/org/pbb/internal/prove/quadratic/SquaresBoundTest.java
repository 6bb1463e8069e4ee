package org.pbb.internal.prove.quadratic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.internal.control.Watch;
import org.pbb.internal.propose.quadratic.Decomposition;

/**
 * Witnesses that add up to the objective exactly. They prove zero if their terms are never negative; if one can be,
 * the minimum is below zero, and so must the bound be.
 */
class SquaresBoundTest {

    private static final double[][] NONE = {};

    /** The factors are 1, x0, 1 - x0, x1, 1 - x1, x2, 1 - x2 and the row's slack. Only x1 is two-valued. */
    private static final String CUBE =
            " | x0 + x1 + x2 in [-inf, 2] | x0 in [0, 1] | whole x1 in [0, 1] | x2 in [0, 1]";

    private static final List<String> FACTORS =
            List.of("1", "x0", "(1 - x0)", "x1", "(1 - x1)", "x2", "(1 - x2)", "(2 - x0 - x1 - x2)");

    @Test
    void onlyTheProductThatVanishesMayHaveANegativeWeight() {
        for (int a = 1; a < FACTORS.size(); a++) {
            for (int b = 0; b <= a; b++) {
                for (int weight = -1; weight <= 1; weight += 2) {
                    double[][] products = new double[FACTORS.size()][FACTORS.size()];
                    products[a][b] = weight;
                    String objective = weight + "*" + FACTORS.get(a) + "*" + FACTORS.get(b);
                    double lower = lower(objective, new Decomposition(products, List.of(), NONE, NONE, NONE));
                    assertEquals(weight > 0 || (a == 4 && b == 3), lower == 0, objective);
                    assertTrue(lower <= 0, objective);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 5, 1, true", "2, 3, 6, 1, true", "1, 3, 5, -1, false", "1, 7, 5, 1, false", "1, 0, 5, 1, false"})
    void aTriangleNeedsAPositiveWeightAndFactorsBetweenZeroAndOne(int a, int b, int c, int weight, boolean counts) {
        String objective = "%d*(%s + %s - %s)".formatted(weight, distance(a, b), distance(b, c), distance(a, c));
        List<Decomposition.Triangle> triangle = List.of(new Decomposition.Triangle(a, b, c, weight));
        assertEquals(
                counts ? 0 : lower(objective, Decomposition.NONE),
                lower(objective, new Decomposition(NONE, triangle, NONE, NONE, NONE)),
                0);
    }

    private static String distance(int a, int b) {
        return "(%1$s*(1 - %2$s) + (1 - %1$s)*%2$s)".formatted(FACTORS.get(a), FACTORS.get(b));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aWitnessThatIsNotFiniteProvesNothing(double bad) {
        double[][] products = new double[FACTORS.size()][FACTORS.size()];
        products[4][3] = bad;
        for (Decomposition witness : List.of(
                new Decomposition(products, List.of(), NONE, NONE, NONE),
                new Decomposition(NONE, List.of(new Decomposition.Triangle(1, 3, 5, bad)), NONE, NONE, NONE),
                new Decomposition(NONE, List.of(), NONE, new double[][] {{0, bad, 0, 0}}, NONE))) {
            assertEquals(Double.NEGATIVE_INFINITY, lower("x0*x1", witness));
        }
    }

    /** The objective is 16 (z0 - 1/2)^2 + 1, so below 2 the entry z0 is within a quarter of a half. */
    @Test
    void aRecipeNarrowsToTheLevelSet() {
        String line = "(x0 - 3)^2 + 1 | x0 in [1, 5]";
        double[][] square = {{-2, 4}};
        Decomposition exact = new Decomposition(NONE, List.of(), NONE, square, new double[][] {{}, {0.25}});
        assertArrayEquals(new double[] {2, 4}, narrowed(line, exact, 2));
        assertArrayEquals(new double[] {3, 3}, narrowed(line, exact, 1));
        assertArrayEquals(new double[] {1, 5}, narrowed(line, exact, Double.POSITIVE_INFINITY));
        assertArrayEquals(new double[0], narrowed(line, exact, 0.5));
        for (double weight : new double[] {-1, -0.25, 0, 0.125, 0.5, Double.NaN, Double.POSITIVE_INFINITY}) {
            Decomposition poor = new Decomposition(NONE, List.of(), NONE, square, new double[][] {{}, {weight}});
            double[] side = narrowed(line, poor, 2);
            assertTrue(side[0] <= 2 && 4 <= side[1], Arrays.toString(side));
        }
    }

    @Test
    void aBoundThatMeetsTheCeilingLeavesItsPoint() {
        assertFalse(bound(ShrinkingTest.quadratic("x0^2 | x0 in [2, 2]"), Decomposition.NONE)
                .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "6*x0*x1 + 4*x0 + 1 | whole x1 in [0, 3]; 3",
                "6*x0*x1 + 3*x0^2 | whole x1 in [0, 3]; 3",
                "x0*x1/2 + 3*x1/4 | whole x1 in [0, 3]; 1.25",
                "6*x0*x1 + 4*x0 | x1 in [0, 3]; 1.125",
                "6*x0^2 + x1 | x1 in [0, 3]; 1.125"
            })
    void aBoundRisesToTheNextValueOfAWholeObjective(String line, double raised) {
        assertEquals(
                raised, ShrinkingTest.quadratic(line + " | whole x0 in [0, 3]").raised(1.125));
    }

    private static double lower(String objective, Decomposition witness) {
        return bound(ShrinkingTest.quadratic(objective + CUBE), witness).lower();
    }

    private static SquaresBound bound(QuadraticModel quadratic, Decomposition witness) {
        UnitBox box = new UnitBox(quadratic, quadratic.model.boxLo(), quadratic.model.boxHi());
        return new SquaresBound(box, witness, Watch.unlimited());
    }

    /** Returns the ends of the one variable's side, or none. */
    private static double[] narrowed(String line, Decomposition witness, double upper) {
        QuadraticModel quadratic = ShrinkingTest.quadratic(line);
        double[] lo = quadratic.model.boxLo();
        double[] hi = quadratic.model.boxHi();
        boolean left = bound(quadratic, witness).narrow(new Shrinking(quadratic, lo, hi), upper);
        return left ? new double[] {lo[0], hi[0]} : new double[0];
    }
}
