package org.pbb.internal.prove.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Formula;
import org.pbb.api.Interval;
import org.pbb.api.Problem;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;
import org.pbb.internal.testing.Oracle;
import org.pbb.internal.testing.Problems;

/** What is called convex lies above its tangents by the oracle, and the usual convex functions are recognised. */
class ConvexityTest {

    /** Two positive variables, one that may be zero, and two of either sign. */
    static final String BOX = " | x0 in [0.1, 3] | x1 in [0.2, 2] | x2 in [0, 1] | x3 in [-2, 2] | x4 in [-1, 3]";

    private static final String[] EXPONENTS = {"-2", "-1", "-0.5", "0.3", "0.5", "0.7", "1.5", "2", "3", "4"};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x3^2 + x3*x4 + x4^2",
                "x3^2 - 2*x3*x4 + x4^2",
                "(x0 + x3 + x4)^2 + x3^2 + x4^2 - x3*x4 + exp(x3)",
                "x3*(4*x3 + 3*x4) + x4*(3*x3 + 6*x4) - x3",
                "sqrt(x3^2 + x4^2)",
                "sqrt(x3^2 - 2*x3*x4 + 2*x4^2 - 2*x4 + 1)",
                "(abs(x3)^3 + abs(x4)^3)^(1/3)",
                "(x3^4 + x4^4 + 1)^0.25",
                "3/x0 + 1/x2",
                "x3^2/x0",
                "(x3^2 + x3*x4 + x4^2)/sqrt(x0)",
                "x0^3/(x1*x2)",
                "x0^-0.3*x1^-2*x2^-1.5",
                "-(x0^0.3*x1^0.7)",
                "-sqrt(x0*x2)",
                "-(x0*x1*x2)^(1/3)",
                "-(0.4*x0^-1.5 + 0.6*x1^-1.5)^(-2/3)",
                "-(sqrt(x0) + sqrt(x1))^2",
                "-x0*x1/(x0 + x1)",
                "-x2/(1 + x2)",
                "ln(exp(x3) + 2*exp(x4 - x0) + 1)",
                "-ln(x0*x1^2)",
                "-ln(1 + x3 - x4)",
                "exp(x3^2)/x0",
                "x0*ln(x0/x1)",
                "(x0 + x1)*ln((x0 + x1)/(1 + x2))",
                "x0*ln(x0) + x1*ln(x1) - (x0 + x1)*ln(x0 + x1)",
                "x0*exp(x3/x0)",
                "(x2 + 0.000001)*(x0/(x2 + 0.000001) - ln(1 + x1/(x2 + 0.000001)))",
                "(x2 + 0.01)*((x3/(x2 + 0.01))^2 - 35*x3/(x2 + 0.01) + 319*x2)",
                "(0.001 + 0.999*x2)*((x3/(0.001 + 0.999*x2) - 2)^2 + 3/(0.001 + 0.999*x2))",
                "x0*(x3^2/x0^2 + x4^2/x0^2)",
                "max(x3^2, abs(x4), 1/x0)",
                "max(0, x3 + x4)^2",
                "-min(sqrt(x2), ln(x0))",
                "x0*exp(x0)",
                "-sin(x0)",
                "pi*x3^2 + sqrt(2)/x0",
                "pi*x3^2",
                "exp(pi*x3^2)",
                "exp(ln(0.5)*sqrt(x0))",
                "exp(x3^2 + x3*x4 + x4^2)",
                "x0*exp(x3*(1/x0))",
                "(x0 - 1)^2/x1 + x3^2 + x3*x4 + x4^2",
                "x0^3 - 0.25*x0^2",
                "x3^2/(4 - x0)",
                "-x3^2/(x2 - 1)"
            })
    void recognises(String text) {
        Problem problem = Problems.parse("MINIMISE " + text + BOX);
        assertTrue(isConvex(problem, 1));
        assertFalse(isConvex(problem, -1));
        assertTrue(checkTangents(problem, new Random(1)) > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x3^2 - 2.000000000000000000001*x3*x4 + x4^2",
                "(x0 + x3 + x4)^2 - x3*x4",
                "sqrt(x3^2 + x4^2 - 0.01)",
                "sqrt(x3^2 + 2.1*x3*x4 + x4^2)",
                "(x3^2 + x4^2)^0.49",
                "x3^-2",
                "x3^3/x0",
                "x3^2/x4",
                "x0^1.99/x1",
                "-(x0^0.3*x1^0.70000000000000000001)",
                "-sqrt(x3*x4)",
                "-sqrt(x3^2)",
                "-(sqrt(x0) + sqrt(x1))^2.1",
                "x3^2*exp(x4)",
                "ln(exp(x3) - 0.1)",
                "ln(x3^2 + 1)",
                "x0*ln(x0) - 1.01*x0*ln(x1)",
                "x0*ln(x0/x1^2)",
                "x0*ln(x0) - (x0 + x1)*ln(x0 + x1)",
                "x4*exp(x3/x4)",
                "x0*exp(x3/x1)",
                "x0*exp(x3/x0 + x4)",
                "(x2 + 0.01)*((x3/(x2 + 0.01))^2 + x4)",
                "max(x3, -x4^2)",
                "abs(x3^2 - 1)",
                "tan(x0)",
                "x3*exp(x3^2)",
                "pi*x3^3",
                "ln(0.5)*x3^2",
                "(pi - 3.14159265358979323847)*x3^2",
                "(pi - 3.14159265358979323846)*sqrt(x0)",
                "exp(ln(0.5)*x3^2)",
                "exp(pi*x3*x4)",
                "x0*exp(x3^3*(1/x0))",
                "x0*exp(x3*(1/x1))",
                "x0*exp((1/x0)*sin(x3))",
                "x0*ln(x0) - x1*ln(x1) - (x0 - x1 + 2)*ln(x0 - x1 + 2)",
                "x0*ln(x0) - (x0 - 0.05)*ln(x0 - 0.05)",
                "-(sqrt(x0) + exp(x3))^2",
                "-1/(1/x0 + exp(x3))",
                "-ln(x3^2 + 1)",
                "min(x3, 0) + x3^2",
                "(x3 + x4)^-2"
            })
    void refusesNearMisses(String text) {
        assertFalse(isConvex(Problems.parse("MINIMISE " + text + BOX), 1));
    }

    @Test
    void randomFormulasAreConvexWhenCalledSo() {
        Random random = new Random(7);
        int claims = 0;
        for (int trial = 0; trial < Integer.getInteger("pbb.trials", 4000); trial++) {
            Problem problem = Problems.parse("MINIMISE " + formula(random, 2 + trial % 2) + BOX);
            if (isConvex(problem, 1) && checkTangents(problem, random) > 0) {
                claims++;
            }
        }
        assertTrue(claims > 400, "only " + claims);
    }

    @ParameterizedTest
    @CsvSource({"x3*ln(x3/x0), true", "x3^3, true", "x3*ln(x0/x1), false", "x3*ln(x3/x0^2), false"})
    void theBoxDecidesAndNotTheBounds(String text, boolean convex) {
        Model model = Problems.compile(Problems.parse("MINIMISE " + text + BOX));
        double[] lo = model.boxLo();
        lo[3] = 0;
        assertEquals(
                convex,
                Convexity.of(model, lo, model.boxHi(), Watch.unlimited()).isConvex(model.objective, 1));
        assertFalse(analyse(model).isConvex(model.objective, 1));
    }

    @Test
    void theTwoSignsAreRememberedApart() {
        Model model = Problems.compile(Problems.parse("MINIMISE exp(x3)" + BOX));
        Convexity convexity = analyse(model);
        assertTrue(convexity.isConvex(model.objective, 1));
        assertFalse(convexity.isConvex(model.objective, -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(x0 + x1)^-1*x1^-2", "x0^-1*x2^-2", "x0^3/x1"})
    void logarithmsNeedNegativePowersOfPositiveVariables(String text) {
        Model model = Problems.compile(Problems.parse("MINIMISE " + text + BOX));
        assertNull(analyse(model).parts(model.objective, 1).get(0).function().logarithms());
    }

    @Test
    void partsAreAsSmallAsPossible() {
        Model model = Problems.compile(
                Problems.parse("MINIMISE x0^2 + x0*x1 + x1^2 + x2^2 + exp(x0 + x2) + x3*x4 + x3^2 + x4" + BOX));
        Convexity convexity = analyse(model);
        assertEquals(
                List.of("[0, 1] in 3", "[0, 2] in 1", "[2] in 1", "[3] in 1"),
                convexity.parts(model.objective, 1).stream()
                        .map(part -> Arrays.toString(part.function().variables()) + " in " + part.edges().length)
                        .sorted()
                        .toList());
        assertFalse(convexity.isConvex(model.objective, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-sqrt(x2)", "abs(x3)", "sqrt(x3^2 + (x4 - x3)^2)", "-ln(x3 - 1)", "x3^2/x2", "x2*ln(x2)"})
    void tangentsAtEdgesAndKinksAreValidAndClose(String text) {
        Problem problem = Problems.parse("MINIMISE " + text + BOX);
        Model model = Problems.compile(problem);
        ConvexFunction function =
                analyse(model).parts(model.objective, 1).get(0).function();
        Tangent tangent = Objects.requireNonNull(function.tangentAt(new double[5]));
        assertTrue(tangent.constant() > -1e-3, "constant " + tangent.constant());
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = point(model, random);
            Dfp value = Oracle.precise(x).value(problem.objective());
            assertTrue(value == null || Oracle.encloses(least(tangent, x), Double.POSITIVE_INFINITY, value));
        }
    }

    @Test
    void aProductOfNegativePowersComesInLogarithms() {
        Random random = new Random(9);
        for (int trial = 0; trial < 20; trial++) {
            Problem problem = Problems.parse("MINIMISE %d*(3*x0)^-0.%d/(x1^%d*sqrt(x0))%s"
                    .formatted(random.nextInt(1, 9), random.nextInt(1, 99), random.nextInt(1, 4), BOX));
            Model model = Problems.compile(problem);
            Logarithms logarithms = Objects.requireNonNull(
                    analyse(model).parts(model.objective, 1).get(0).function().logarithms());
            double[] x = point(model, random);
            Interval value = logarithms.weights().entrySet().stream()
                    .map(term -> Interval.of(x[term.getKey()]).ln().times(term.getValue()))
                    .reduce(logarithms.offset(), Interval::plus)
                    .exp();
            Dfp exact = Objects.requireNonNull(Oracle.precise(x).value(problem.objective()));
            assertTrue(logarithms.exponentiated() && Oracle.encloses(value.lower(), value.upper(), exact));
        }
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        Formula chain = Formula.parse("x3");
        for (int i = 0; i < 20_000; i++) {
            chain = chain.plus(Formula.parse("x4")).abs();
        }
        Problem.Builder builder = Problem.builder("chain").minimise(chain);
        Problems.parse("MINIMISE x0" + BOX).variables().forEach(builder::variable);
        assertFalse(isConvex(builder.build(), 1));
    }

    static Convexity analyse(Model model) {
        return Convexity.of(model, model.boxLo(), model.boxHi(), Watch.unlimited());
    }

    private static boolean isConvex(Problem problem, int sign) {
        Model model = Problems.compile(problem);
        return analyse(model).isConvex(model.objective, sign);
    }

    /** The parts' tangents and the affine rest touch the objective at their point, and are below it elsewhere. */
    private static int checkTangents(Problem problem, Random random) {
        Model model = Problems.compile(problem);
        List<ConvexPart> parts = analyse(model).parts(model.objective, 1);
        List<double[]> points = Stream.generate(() -> point(model, random))
                .limit(12)
                .filter(x -> !Double.isNaN(Oracle.roughly(problem.objective(), x)))
                .toList();
        double[] values = points.stream()
                .mapToDouble(x -> Oracle.roughly(problem.objective(), x))
                .toArray();
        // Two operands of an extreme may be the same function, and then rounding cannot tell which of them wins.
        boolean mayTie = problem.objective().toString().matches(".*(min|max).*");
        for (double[] at : points) {
            List<Tangent> tangents = parts.stream()
                    .map(part -> part.function().tangentAt(at))
                    .filter(Objects::nonNull)
                    .toList();
            if (tangents.size() < parts.size()) {
                assertTrue(mayTie, problem.objective()::toString);
                return 0;
            }
            for (int k = 0; k < values.length; k++) {
                double[] x = points.get(k);
                double below = affineRest(model, x)
                        + tangents.stream()
                                .mapToDouble(plane -> least(plane, x))
                                .sum();
                double slack = 1e-6 * (1 + Math.abs(values[k]));
                assertTrue(below <= values[k] + slack, problem.objective()::toString);
                assertTrue(
                        mayTie || !Arrays.equals(x, at) || below >= values[k] - slack, problem.objective()::toString);
            }
        }
        return parts.isEmpty() ? 0 : points.size();
    }

    private static double affineRest(Model model, double[] x) {
        Tape tape = model.tape;
        int node = model.objective;
        Evaluator values = new Evaluator(tape);
        values.evaluate(x, x);
        if (tape.operation[node] != Operation.SUM) {
            return node < x.length ? x[node] : 0;
        }
        return tape.offsetLo[node]
                + IntStream.range(tape.firstEdge[node], tape.firstEdge[node + 1])
                        .filter(edge -> tape.isAffine(tape.operand[edge]))
                        .mapToDouble(edge -> tape.weightLo[edge] * values.lo[tape.operand[edge]])
                        .sum();
    }

    /** Returns the least value that a tangent can have at a point. */
    static double least(Tangent tangent, double[] x) {
        Interval sum = Interval.of(tangent.constant());
        for (int i = 0; i < tangent.variables().length; i++) {
            sum = sum.plus(Interval.of(tangent.slopeLo()[i], tangent.slopeHi()[i])
                    .times(Interval.of(x[tangent.variables()[i]])));
        }
        return sum.lower();
    }

    static double[] point(Model model, Random random) {
        return Arrays.stream(model.variables)
                .mapToDouble(bounds -> random.nextDouble(bounds.innerLo, bounds.innerHi))
                .toArray();
    }

    /** Draws from the shapes that the rules know, with parameters on both sides of their conditions. */
    static String formula(Random random, int depth) {
        String x = "x" + (random.nextInt(3) == 0 ? random.nextInt(5) : random.nextInt(3));
        if (depth == 0) {
            return random.nextInt(4) > 0
                    ? x
                    : "(" + x + " + " + random.nextInt(-1, 3) + "*x" + random.nextInt(5) + " + 1)";
        }
        String a = formula(random, random.nextInt(depth));
        String b = formula(random, depth - 1);
        String power = "^(" + EXPONENTS[random.nextInt(EXPONENTS.length)] + ")";
        return "("
                + switch (random.nextInt(14)) {
                    case 0, 1 -> a + " + " + b;
                    case 2 -> a + " - " + b;
                    case 3 -> "-" + b;
                    case 4 -> a + power + "*" + b;
                    case 5 -> b + "/" + a;
                    case 6, 7 -> b + power;
                    case 8 -> "exp(" + b + ")";
                    case 9 -> "ln(" + b + ")";
                    case 10 -> (random.nextBoolean() ? "max(" : "min(") + a + ", " + b + ")";
                    case 11 -> x + "*" + b.replaceAll("x[" + random.nextInt(2) + "-4]", "($0/" + x + ")");
                    case 12 -> x + "*ln(" + x + "/" + b + ")";
                    default -> a + "^2 + " + random.nextInt(-3, 4) + "*" + a + "*" + b + " + " + b + "^2";
                }
                + ")";
    }
}
