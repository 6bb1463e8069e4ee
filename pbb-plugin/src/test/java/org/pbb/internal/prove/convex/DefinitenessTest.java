package org.pbb.internal.prove.convex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.exact.Semidefinite;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** The verified factorisations against elimination in fractions. */
class DefinitenessTest {

    private static final Watch WATCH = Watch.unlimited();

    @Test
    void agreesWithFractionsOnSingularAndNearlySingularForms() {
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            Rational[][] matrix = gram(random);
            int i = random.nextInt(matrix.length);
            Rational nudge = Rational.parse(random.nextInt(-1, 2) + "e-" + random.nextInt(10, 22));
            matrix[i][i] = matrix[i][i].plus(nudge.times(matrix[i][i]));
            List<Squares.Square> squares = Definiteness.squares(form(matrix), WATCH);
            assertEquals(isSemidefinite(matrix), squares != null);
            assertEquals(squares != null, Definiteness.isSemidefinite(form(matrix), WATCH));
            if (squares == null) {
                refused++;
            } else {
                checkSquares(matrix, squares);
            }
        }
        assertTrue(refused > 30);
    }

    @Test
    void boundsTheLeastEigenvalueFromBelowAndClosely() {
        Random random = new Random(3);
        int positive = 0;
        for (int trial = 0; trial < 200; trial++) {
            Rational[][] matrix = gram(random);
            SymmetricMatrix enclosure = new SymmetricMatrix(matrix.length);
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j <= i; j++) {
                    if (matrix[i][j].signum() != 0) {
                        enclosure.add(i, j, matrix[i][j].roundDown(), matrix[i][j].roundUp());
                    }
                }
            }
            double least = Definiteness.leastEigenvalue(enclosure, WATCH);
            if (least > 0) {
                positive++;
                assertTrue(isSemidefinite(lowered(matrix, least)));
                assertFalse(isSemidefinite(lowered(matrix, 6 * least)));
            }
        }
        assertTrue(positive > 30);
    }

    @Test
    void everyMatrixWithinWideIntervalsCounts() {
        // The eigenvalues are 1 + c and 1 - c, for the entry c off the diagonal.
        assertEquals(Double.NEGATIVE_INFINITY, Definiteness.leastEigenvalue(pair(1, 0, 1.5), WATCH));
        assertEquals(Double.NEGATIVE_INFINITY, Definiteness.leastEigenvalue(pair(1, -1.5, 0), WATCH));
        double least = Definiteness.leastEigenvalue(pair(1, 0, 0.5), WATCH);
        assertTrue(0 < least && least <= 0.5, "least " + least);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.MIN_VALUE, 1e-200, 1e-80, 1e80, 1e200, Double.NaN})
    void noScaleMakesAnIndefiniteMatrixPass(double diagonal) {
        assertFalse(Definiteness.isDefinite(pair(diagonal, 2 * diagonal, 2 * diagonal), WATCH));
        assertFalse(Definiteness.isDefinite(pair(diagonal, 0, Double.POSITIVE_INFINITY), WATCH));
        assertFalse(Definiteness.isDefinite(pair(diagonal, Double.NaN, Double.NaN), WATCH));
    }

    /** Real rounding errors stay far below their worst case, so the margin itself is compared with the theorem's. */
    @Test
    void theMarginCoversTheWorstRoundingError() {
        int size = 6;
        Tries.run(20, random -> {
            Rational[][] matrix = new Rational[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] = Rational.ofBinary(i == j ? random.nextDouble(1.5, 2) : random.nextDouble(-0.3, 0.3));
                    matrix[j][i] = matrix[i][j];
                }
            }
            List<Squares.Square> squares = Objects.requireNonNull(Definiteness.squares(form(matrix), WATCH));
            double[] rowSum = new double[size];
            for (Squares.Square square : squares) {
                double length = Arrays.stream(square.lo()).map(Math::abs).sum();
                for (int a = 0; a < square.lo().length; a++) {
                    int i = square.variables()[a];
                    rowSum[i] += Math.abs(square.lo()[a]) * length;
                    matrix[i][i] =
                            matrix[i][i].minus(Rational.ofBinary(square.lo()[a]).pow(2));
                }
            }
            for (int i = 0; i < size; i++) {
                assertTrue(matrix[i][i].doubleValue() >= (size + 1) * 0x1p-53 * rowSum[i]);
            }
        });
    }

    private static SymmetricMatrix pair(double diagonal, double lo, double hi) {
        SymmetricMatrix matrix = new SymmetricMatrix(2);
        matrix.add(0, 0, diagonal, diagonal);
        matrix.add(1, 1, diagonal, diagonal);
        matrix.add(0, 1, lo, hi);
        return matrix;
    }

    @Test
    void takesALongBandInAnyOrder() {
        int size = 20_000;
        SymmetricMatrix band = new SymmetricMatrix(size);
        for (int i = 0; i < size; i++) {
            band.add(i * 7919 % size, i * 7919 % size, 2.1, 2.1);
            band.add(i * 7919 % size, (i + 1) * 7919 % size, -1, -1);
        }
        double least = Definiteness.leastEigenvalue(band, WATCH);
        assertTrue(least > 0.01 && least <= 0.1 + 1e-15, "least " + least);
    }

    @ParameterizedTest
    @CsvSource({"2*(x3 - 3)^2, 2", "(x3 - 3)^2, 1"})
    void squaresComeWithTheAffineRest(String text, double weight) {
        Model model = Problems.compile(Problems.parse("MINIMISE " + text + ConvexityTest.BOX));
        Squares squares = Objects.requireNonNull(
                ConvexityTest.analyse(model).parts(model.objective, 1).get(0).squares());
        assertEquals(weight, squares.terms().get(0).weight());
        assertArrayEquals(new int[] {3}, squares.affine().variables());
        assertEquals(9 * weight, squares.affine().constant());
        assertEquals(-6 * weight, squares.affine().slopeLo()[0]);
        assertEquals(-6 * weight, squares.affine().slopeHi()[0]);
    }

    @Test
    void aRoundedSingularFormIsBoundedClosely() {
        Random random = new Random(4);
        for (int trial = 0; trial < 30; trial++) {
            Problem problem = Problems.parse("MINIMISE (x0 + %d*x1 - x3)^2 + (x1 - %d*x4)^2 + 0.00000%d*x0*x4%s"
                    .formatted(random.nextInt(1, 9), random.nextInt(1, 9), random.nextInt(1, 9), ConvexityTest.BOX));
            Model model = Problems.compile(problem);
            Convexity convexity = ConvexityTest.analyse(model);
            assertFalse(convexity.isConvex(model.objective, 1));
            ConvexPart part = convexity.boundingParts(model.objective, 1).get(0);
            double[] x = ConvexityTest.point(model, random);
            Rational sum = Rational.ZERO;
            for (Squares.Square square : Objects.requireNonNull(part.squares()).terms()) {
                Rational root = Rational.ZERO;
                for (int i = 0; i < square.lo().length; i++) {
                    root = root.plus(
                            Rational.ofBinary(square.lo()[i]).times(Rational.ofBinary(x[square.variables()[i]])));
                }
                sum = sum.plus(root.times(root).times(Rational.ofBinary(square.weight())));
            }
            double plane =
                    ConvexityTest.least(Objects.requireNonNull(part.function().tangentAt(x)), x);
            Dfp value = Objects.requireNonNull(Oracle.precise(x).value(problem.objective()));
            assertTrue(Oracle.encloses(sum.roundDown(), sum.roundUp() + 1e-10, value));
            assertTrue(Oracle.encloses(plane, plane + 1e-2, value));
        }
    }

    /** What the squares leave is tiny; and semidefinite, where their rows are doubles. */
    private static void checkSquares(Rational[][] matrix, List<Squares.Square> squares) {
        Rational[][] left = lowered(matrix, 0);
        boolean exact = true;
        for (Squares.Square square : squares) {
            exact &= Arrays.equals(square.lo(), square.hi());
            int[] at = square.variables();
            for (int a = 0; a < at.length; a++) {
                assertTrue(square.lo()[a] <= square.hi()[a] && square.hi()[a] <= Math.nextUp(square.lo()[a]));
                Rational scaled = Rational.ofBinary(square.weight()).times(Rational.ofBinary(square.lo()[a]));
                for (int b = 0; b < at.length; b++) {
                    left[at[a]][at[b]] = left[at[a]][at[b]].minus(scaled.times(Rational.ofBinary(square.lo()[b])));
                }
            }
        }
        for (int i = 0; i < left.length; i++) {
            assertTrue(Math.abs(left[i][i].doubleValue()) <= 1e-12 * matrix[i][i].doubleValue());
        }
        assertTrue(!exact || isSemidefinite(left));
    }

    /** Returns B'B for a sparse B of any rank, whose columns differ widely in scale. */
    private static Rational[][] gram(Random random) {
        int size = random.nextInt(1, 9);
        Rational[][] matrix = new Rational[size][size];
        Rational[] scale = new Rational[size];
        for (int i = 0; i < size; i++) {
            Arrays.fill(matrix[i], Rational.ZERO);
            scale[i] = Rational.parse("1e" + random.nextInt(-4, 4));
        }
        for (int k = random.nextInt(1, 2 * size + 1); k > 0; k--) {
            Rational[] row = new Rational[size];
            Arrays.setAll(
                    row, i -> scale[i].times(Rational.of(random.nextInt(3) == 0 ? 0 : random.nextInt(-9, 10), 7)));
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    matrix[i][j] = matrix[i][j].plus(row[i].times(row[j]));
                }
            }
        }
        return matrix;
    }

    private static Quadratic form(Rational[][] matrix) {
        Quadratic form = new Quadratic();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                form.addEntry(i, j, matrix[i][j]);
            }
        }
        return form;
    }

    private static Rational[][] lowered(Rational[][] matrix, double shift) {
        Rational[][] copy = Arrays.stream(matrix).map(Rational[]::clone).toArray(Rational[][]::new);
        for (int i = 0; i < copy.length; i++) {
            copy[i][i] = copy[i][i].minus(Rational.ofBinary(shift));
        }
        return copy;
    }

    private static boolean isSemidefinite(Rational[][] matrix) {
        return Semidefinite.holds(lowered(matrix, 0), matrix.length, WATCH);
    }
}
