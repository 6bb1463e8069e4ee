package org.pbb.internal.prove.quadratic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.Tries;

/** The reductions of a quadratic program keep every minimiser, and apply only where their reasons do. */
class ShrinkingTest {

    static QuadraticModel quadratic(String line) {
        return new QuadraticModel(Problems.compile(Problems.parse("MINIMISE " + line)));
    }

    /** Each variable that may be kept at its bounds is put at one of them, in every way. */
    @Test
    void theCoversOfAllCornersHoldEveryMinimiser() {
        Tries.run(150, random -> {
            Faces faces = new Faces(random);
            Model model = Problems.compile(faces.problem);
            if (model.contradictory) {
                return;
            }
            QuadraticModel quadratic = new QuadraticModel(model);
            List<Rational[]> missing = new ArrayList<>(faces.minimisers);
            for (int corner = 0; corner < 1 << model.size; corner++) {
                double[] lo = model.boxLo();
                double[] hi = model.boxHi();
                for (int j = 0; j < model.size; j++) {
                    if (quadratic.liesAtBound(j)) {
                        lo[j] = (corner >> j & 1) == 0 ? lo[j] : hi[j];
                        hi[j] = lo[j];
                    }
                }
                Shrinking sides = new Shrinking(quadratic, lo, hi);
                if (sides.sweep()) {
                    double[][] cover = cover(sides, model.size);
                    missing.removeIf(x -> Faces.holds(cover[0], cover[1], x));
                }
            }
            assertTrue(missing.isEmpty(), () -> Promises.describe(faces.problem));
        });
    }

    @Test
    void onlyASideWithoutSlopeIsCoveredAgain() {
        QuadraticModel quadratic = quadratic("x0*x1 + x1 - x2^2 + x2 | x0 in [-1, 2] | x1 in [0, 1] | x2 in [0, 1]");
        double[] corner = {-1, 0, 0};
        // Along x0 the slope is x1, and along x1 it is x0 + 1: each is zero at the corner.
        assertArrayEquals(new double[][] {corner, {2, 1, 0}}, cover(new Shrinking(quadratic, corner, corner), 3));
        double[] other = {2, 0, 0};
        assertArrayEquals(new double[][] {other, other}, cover(new Shrinking(quadratic, other, other), 3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x0^2 + x0*x1 | x0 in [-inf, inf] | x1 in [-2, 4] | x1 + x2 in [-9, 9]; -2; 1",
                "x0^2 - 9*x0 + x0*x1 | x0 in [0, 1] | x1 in [0, 1]; 1; 1",
                "-x0^2 + 3*x0 + x0*x1 | x0 in [0, 2] | x1 in [0, 1]; 0; 0",
                "-x0^2 + x0*x1 | x0 in [0, 2] | x1 in [0, 1]; 2; 2",
                "-x0^2 + 2*x0 | x0 in [0, 2] | x1 in [0, 1]; 0; 2",
                "x0 + x0*x1 | x0 in [0, 2] | x1 in [0, 1]; 0; 0",
                "-x0^2 + 3*x0 | x0 in [0, inf] | x1 in [0, 1]; 0; Infinity",
                "-x0^2 - 3*x0 | x0 in [-inf, 0] | x1 in [0, 1]; -Infinity; 0",
                "1e-400*x0^2 | x0 in [-1, 2] | x1 in [0, 1]; -1; 2",
                "1e-320*x0 - 1e-400*x0*x1 | x0 in [0, 2] | x1 in [1e90, 1e91]; 0; 2",
                "1e-400*x0*x1 - 1e-320*x0 | x0 in [0, 2] | x1 in [1e90, 1e91]; 0; 2",
                "x0*x1 | 2*x0 - x1 in [1, 2] | x0 in [0, 9] | x1 in [0, 1]; 0.5; 1.5",
                "x0*x1 | x1 - 2*x0 in [-4, -1] | whole x0 in [0, 9] | x1 in [0, 1]; 1; 2"
            })
    void aSweepLeavesTheBestValuesOfAVariable(String line, double from, double to) {
        QuadraticModel quadratic = quadratic(line + " | x2 in [0, 1]");
        double[] lo = quadratic.model.boxLo();
        double[] hi = quadratic.model.boxHi();
        assertTrue(new Shrinking(quadratic, lo, hi).sweep());
        assertArrayEquals(new double[] {from, to}, new double[] {lo[0], hi[0]}, 0);
    }

    @ParameterizedTest
    @CsvSource({"x0^2 - x0", "-x0^2"})
    void aBoxWithoutTheBestValueGoes(String objective) {
        assertFalse(new Shrinking(quadratic(objective + " | x0 in [0, 1]"), new double[1], new double[1]).sweep());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-x0^2 | x0 in [0, 1]; true",
                "x0*x1 | x0 in [0, 1]; true",
                "x0^2 | x0 in [0, 1]; false",
                "1e-400*x0^2 | x0 in [0, 1]; false",
                "-x0^2 | x0 in [0.1, 1]; false",
                "-x0^2 | x0 in [0, 0.9]; false",
                "-x0^2 | x0 in [0, inf]; false",
                "-x0^2 | x0 in [0, 1] | x0 + x1 in [0, 1]; false"
            })
    void aVariableLiesAtABoundOnlyIfNothingHoldsItBack(String line, boolean expected) {
        assertEquals(expected, quadratic(line + " | x1 in [0, 1]").liesAtBound(0));
    }

    private static double[][] cover(Shrinking sides, int size) {
        double[][] cover = new double[2][size];
        Arrays.fill(cover[0], Double.NaN);
        Arrays.fill(cover[1], Double.NaN);
        sides.cover(cover[0], cover[1]);
        return cover;
    }
}
