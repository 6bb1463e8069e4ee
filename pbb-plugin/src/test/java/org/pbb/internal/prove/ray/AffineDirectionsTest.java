package org.pbb.internal.prove.ray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Bounds;
import org.pbb.api.Box;
import org.pbb.api.Formula;
import org.pbb.api.Interval;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** Along the chosen variables, a direct evaluation of random polynomials must change as promised. */
class AffineDirectionsTest {

    private static final String FREE = " | x0 in [-inf, inf] | x1 in [-inf, inf]";

    private static Formula formula(Random random, List<Formula> x, int depth) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return x.get(random.nextInt(x.size())).times(random.nextInt(1, 5) * (random.nextBoolean() ? 1 : -1));
        }
        Formula first = formula(random, x, depth - 1);
        Formula second = formula(random, x, depth - 1);
        return switch (random.nextInt(8)) {
            case 0, 1 -> first.times(second);
            case 2 -> first.dividedBy(second.pow(2).plus(1));
            case 3 -> first.plus(second.sin());
            default -> first.plus(second);
        };
    }

    @Test
    void theModelIsAffineWithTheGivenSlopes() {
        int[] moved = {0};
        Tries.run(1000, random -> {
            Problem.Builder builder = Problem.builder("random");
            List<Formula> x = IntStream.range(0, 7)
                    .mapToObj(j -> builder.variable("x" + j, Bounds.FREE))
                    .toList();
            Formula row = formula(random, x, 2).plus(x.get(0)).plus(x.get(1).times(0.1));
            Problem problem = builder.constraint(row, Bounds.atMost(1))
                    .minimise(formula(random, x, 3))
                    .build();
            Model model = Problems.compile(problem);
            double[] from = random.doubles(7, -2, 2).toArray();
            AffineDirections directions = Objects.requireNonNull(AffineDirections.at(model, from, from));
            double[] to = from.clone();
            Rational[] step = new Rational[7];
            List<Interval> sides = new ArrayList<>();
            double change = 0;
            for (int j = 0; j < 7; j++) {
                int length = directions.moves(j) ? random.nextInt(-9, 10) : 0;
                to[j] += length;
                step[j] = Rational.of(length);
                sides.add(Interval.of(length));
                change += length == 0 ? 0 : length * directions.slope(j);
            }
            double actual = Oracle.roughly(problem.objective(), to) - Oracle.roughly(problem.objective(), from);
            assertEquals(actual, change, 1e-6);
            assertTrue(Math.abs(actual) < 1e-6 || directions.fallsAlong(new Box(sides)) == (actual < 0));
            for (Restriction constraint : model.constraints) {
                double promised =
                        directions.movingTerms(constraint).valueAt(step).doubleValue();
                assertEquals(Oracle.roughly(row, to) - Oracle.roughly(row, from), promised, 1e-6);
            }
            moved[0] += change == 0 ? 0 : 1;
        });
        assertTrue(moved[0] > 200);
    }

    private static AffineDirections at(String line, double... point) {
        return Objects.requireNonNull(AffineDirections.at(Problems.compile(Problems.parse(line)), point, point));
    }

    /** The point is (1, 2, 3), and x2 has the given bounds. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            # two bounds hold a variable, and one does not
            x0 + x1 + x2; [0, 9]; 0 1
            x0 + x1 + x2; [0, inf]; 0 1 2
            x0 + x1 + x2; [-inf, 9]; 0 1 2
            # the smaller factor is held, unless the other is already
            x0*x1 + x2; [0, inf]; 1 2
            x0*(x1 - 2) + x2; [0, inf]; 0 2
            x0*x2 + x1; [0, 9]; 0 1
            # a divisor is held, even where only its domain is left
            x0/x1 + x2; [0, inf]; 0 2
            x1 + 0*(x0/x1) + x2; [0, inf]; 0 2
            # a nonlinear row lets only its own linear terms move, whichever comes first
            x0 + x1 + x2 | x0 + 2*x1 + x2^2 in [-inf, 99]; [0, inf]; 0 1
            x0 + x1 + x2 | x0*x1 in [-inf, 99]; [0, inf]; 2
            x0 + x1 + x2 | x0 + pi*x1 in [-inf, 99]; [0, inf]; 0 2
            """)
    void theseVariablesMove(String model, String bounds, String moving) {
        AffineDirections directions = at("MINIMISE " + model + FREE + " | x2 in " + bounds, 1, 2, 3);
        assertEquals(
                moving,
                IntStream.range(0, 3)
                        .filter(directions::moves)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void aLevelDirectionDoesNotFall() {
        Box diagonal = new Box(List.of(Interval.of(1), Interval.of(1)));
        assertFalse(at("MINIMISE x0 - x1" + FREE, 0, 0).fallsAlong(diagonal));
        assertTrue(at("MINIMISE x0 - 2*x1" + FREE, 0, 0).fallsAlong(diagonal));
    }

    /** The factor x2 is anywhere from zero to one in size, and so is the slope that it gives to a sum. */
    @ParameterizedTest
    @CsvSource({"0, 1, 1", "-1, 0, -1"})
    void aSlopeWithOneEndAtZeroStillCounts(double from, double to, int step) {
        Model model = Problems.compile(
                Problems.parse("MINIMISE x2*(x0 + x1) - " + step + "*x0/2" + FREE + " | x2 in [-1, 1]"));
        AffineDirections directions =
                Objects.requireNonNull(AffineDirections.at(model, new double[] {0, 0, from}, new double[] {0, 0, to}));
        assertFalse(directions.fallsAlong(new Box(List.of(Interval.of(step), Interval.of(0), Interval.of(0)))));
        assertEquals(0, directions.slope(0));
    }
}
