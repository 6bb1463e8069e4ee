package org.pbb.internal.prove.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Problem;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;

/** A constraint's convex form has the same solutions, and its tangents cut off none. */
class ConesTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x3^2 + x4^2 - x0^2 in [-inf, 0]",
                "(x3 - 1)^2 + x3*x4 + 2*x4^2 + 1 - (x0 + x1)^2 in [-inf, 0]",
                "x3^2 - x0*x2 in [-inf, 0]",
                "x0*x1 in [1, inf]",
                "x0*x1 - x3^2 in [1, inf]",
                "x0*x1^2*x2^3 in [0.2, inf]",
                "x0^3 - x1^2*x2 in [-inf, 0]",
                "x0*x1*x2 - x0^3 in [0, inf]",
                "(x3^2 + x4^2 + x3)/(x0 + ln(2 + x1)) in [-inf, 1]",
                "(x0 + x3)/sqrt(1 + x3^2 + x4^2) in [0.5, inf]",
                "x0/x1 in [-inf, 2]",
                "ln(1 + x3^2 + x4^2) in [-inf, 1]",
                "exp(-x3^2 - x4^2) in [0.2, inf]",
                "sqrt(x0*x1 - x3^2) in [0.5, inf]",
                "x0*x2 + x0*x1 - x1*x2 in [-inf, 0] | x0 - x1 in [-inf, 0]"
            })
    void recognises(String rows) {
        Problem problem = Problems.parse("MINIMISE x0 | " + rows + ConvexityTest.BOX);
        Model model = Problems.compile(problem);
        List<ConvexFunction> cones = ConvexityTest.analyse(model).cones(0);
        assertEquals(1, cones.size());
        assertTrue(check(problem, model, cones.get(0), new Random(5), 400) > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x3^2 - x4^2 in [-inf, 0]",
                "x3^2 - x0^2 - x1^2 in [-inf, 0]",
                "x3^2 - x0^2 in [-inf, 0.1]",
                "x3^2 - x0*x1 + x4 in [-inf, 0]",
                "x0*x1 in [-inf, 1]",
                "x3*x4 in [1, inf]",
                "x0^2.5 - x1^2*x2 in [-inf, 0]",
                "x0/x4 in [-inf, 2]",
                "(x3*x4)^2 in [1, inf]",
                "(1 + x3^2)*x0 in [1, inf]",
                "x2*x0^2 - x2*sqrt(x1) in [-inf, 0]"
            })
    void refusesNearMisses(String row) {
        Model model = Problems.compile(Problems.parse("MINIMISE x0 | " + row + ConvexityTest.BOX));
        assertEquals(List.of(), ConvexityTest.analyse(model).cones(0));
    }

    @Test
    void aProductOfPowersFallsIntoLogarithms() {
        Model model = Problems.compile(Problems.parse("MINIMISE x0 | x0*x1^2*x2^3 in [0.2, inf]" + ConvexityTest.BOX));
        ConvexFunction cone = ConvexityTest.analyse(model).cones(0).get(0);
        assertEquals(3, cone.summands().size());
        assertEquals(Math.log(0.2 / (2 * 0.25)), cone.valueAt(new double[] {2, 0.5, 1, 0, 0}), 1e-12);
    }

    @Test
    void randomConstraintsKeepTheirSolutions() {
        Random random = new Random(11);
        int checked = 0;
        for (int trial = 0; trial < Integer.getInteger("pbb.trials", 3000); trial++) {
            String row = ConvexityTest.formula(random, 1 + trial % 2);
            String limit = "0";
            if (trial % 3 == 0) {
                row += " - " + ConvexityTest.formula(random, 1);
            } else {
                limit = "0." + random.nextInt(10);
            }
            String limits = random.nextBoolean() ? "[-inf, " + limit + "]" : "[" + limit + ", inf]";
            Problem problem = Problems.parse("MINIMISE x0 | " + row + " in " + limits + ConvexityTest.BOX);
            Model model = Problems.compile(problem);
            if (model.constraints.length > 0) {
                for (ConvexFunction cone : ConvexityTest.analyse(model).cones(0)) {
                    checked += Math.min(1, check(problem, model, cone, random, 30));
                }
            }
        }
        assertTrue(checked > 100, "only " + checked);
    }

    /** Returns the number of feasible points met. */
    private static int check(Problem problem, Model model, ConvexFunction h, Random random, int points) {
        int feasible = 0;
        Supplier<String> row = () -> problem.constraints().get(0).toString();
        for (int trial = 0; trial < points; trial++) {
            double[] x = ConvexityTest.point(model, random);
            double[] excess = problem.constraints().stream()
                    .mapToDouble(constraint -> excess(constraint, x))
                    .toArray();
            if (Arrays.stream(excess).allMatch(value -> value < -1e-6)) {
                feasible++;
                assertTrue(h.valueAt(x) <= 1e-9, row);
                Tangent tangent = h.tangentAt(ConvexityTest.point(model, random));
                assertTrue(tangent == null || ConvexityTest.least(tangent, x) <= 0, row);
                double sum = h.summands().stream()
                        .mapToDouble(term -> term.valueAt(x))
                        .sum();
                assertEquals(h.valueAt(x), sum, 1e-9, row);
            } else if (excess[0] > 1e-6) {
                assertFalse(h.valueAt(x) < 0, row);
            }
        }
        return feasible;
    }

    private static double excess(Problem.Constraint constraint, double[] x) {
        double value = Oracle.roughly(constraint.formula(), x);
        return constraint.bounds().upper().isPresent()
                ? value - constraint.bounds().upper().orElseThrow().doubleValue()
                : constraint.bounds().lower().orElseThrow().doubleValue() - value;
    }
}
