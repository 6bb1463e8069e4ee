package org.pbb.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.Pbb;
import org.pbb.api.Bounds;
import org.pbb.api.Box;
import org.pbb.api.Certificate;
import org.pbb.api.Formula;
import org.pbb.api.Interval;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Sense;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Evaluator;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.RandomFormulas;
import org.pbb.internal.testing.Tries;

class ReductionTest {

    private static Reduction reduce(Problem problem) {
        return Objects.requireNonNull(Reduction.of(Problems.compile(problem), Watch.unlimited()));
    }

    @Test
    void everyOptimiserSurvivesAndComesBack() {
        int[] removed = new int[2];
        Tries.run(600, random -> {
            Layered layered = new Layered(random, random.nextInt(2, 40));
            Model model = Problems.compile(layered.problem);
            Reduction reduction = model.contradictory ? null : Reduction.of(model, Watch.unlimited());
            Supplier<String> message = () -> Promises.describe(layered.problem);
            assertTrue(reduction != null || layered.minimum == null, message);
            if (reduction != null && layered.minimum != null) {
                removed[0] += model.size - reduction.model.size;
                removed[1] += model.size;
                for (List<Rational> optimiser : layered.optimisers) {
                    assertSurvives(reduction, optimiser, layered.minimum, message);
                }
            }
        });
        assertTrue(removed[0] > removed[1] / 3);
    }

    private static void assertSurvives(
            Reduction reduction, List<Rational> point, Rational value, Supplier<String> why) {
        Model model = reduction.model;
        double[] lo =
                reduction.reduce(point.stream().mapToDouble(Rational::roundDown).toArray());
        double[] hi =
                reduction.reduce(point.stream().mapToDouble(Rational::roundUp).toArray());
        Evaluator values = assertMayBeFeasible(model, new Extent(lo, hi), value.roundDown(), why);
        assertTrue(value.roundUp() <= values.hi[model.objective], why);
        for (int j = 0; j < model.size; j++) {
            assertTrue(!model.integer[j] || lo[j] == Math.rint(hi[j]), why);
        }
        Extent back = reduction.expand(new Extent(lo, hi));
        for (int j = 0; j < point.size(); j++) {
            assertTrue(back.lo()[j] <= point.get(j).roundDown() && point.get(j).roundUp() <= back.hi()[j], why);
            assertTrue(back.hi()[j] - back.lo()[j] <= 1e-7 * (1 + Math.abs(back.hi()[j])), why);
        }
    }

    /** A point that presolve let in would show as a bound below the optimum. */
    @Test
    void solvesAgreeWithEnumeration() {
        int[] decided = new int[2];
        Tries.run(250, random -> {
            Layered layered = new Layered(random, random.nextInt(2, 25));
            Settings settings = Settings.defaults().withSetLimit(2000);
            Rational minimum = layered.minimum;
            Certificate result = minimum == null
                    ? Promises.solve(layered.problem, settings)
                    : Promises.solve(
                            layered.problem,
                            settings,
                            layered.problem.sense() == Sense.MINIMISE ? minimum : minimum.negate(),
                            layered.optimisers);
            assertEquals(minimum == null, minimum == null && result.pointBox().isEmpty());
            decided[result.status() == (minimum == null ? Status.INFEASIBLE : Status.OPTIMAL) ? 0 : 1]++;
        });
        assertTrue(decided[1] <= decided[0] / 20, decided[1] + " stayed open");
    }

    /** Formulas with poles and domains, whose variables are tied, forced and defined. A box width turns presolve off. */
    @Test
    void arbitraryFormulasGiveTheEnclosuresOfAPlainSearch() {
        Tries.run(120, random -> {
            Problem.Builder builder = Problem.builder("tied");
            List<Formula> x = RandomFormulas.variables(6);
            for (int j = 0; j < x.size(); j++) {
                Rational lower = Rational.of(random.nextInt(-6, 3), 3);
                boolean free = j > 3 && random.nextBoolean();
                builder.variable(new Problem.Variable(
                        x.get(j).name(),
                        free ? Bounds.FREE : Bounds.between(lower, lower.plus(Rational.of(j > 3 ? 50 : 3))),
                        j < 4 && random.nextInt(5) == 0));
            }
            builder.constraint(
                    x.get(0).plus(x.get(1).times(Tries.oneOf(random, -1.0, -1.0, 2.0, -0.3))), Bounds.exactly(0));
            builder.constraint(
                    x.get(2).times(10), Tries.oneOf(random, Bounds.exactly(0), Bounds.exactly(10), Bounds.atMost(1)));
            List<Formula> others = random.nextBoolean() ? x.subList(2, 4) : x.subList(1, 4);
            builder.constraint(
                    x.get(4).plus(RandomFormulas.of(random.nextLong(), 2, x.subList(0, 3))), Bounds.exactly(1));
            builder.constraint(x.get(5).plus(RandomFormulas.of(random.nextLong(), 2, others)), Bounds.atLeast(0));
            Problem problem = builder.minimise(RandomFormulas.of(random.nextLong(), 2, List.of(x.get(0), x.get(4)))
                            .plus(x.get(5)))
                    .build();
            Settings brief = Settings.defaults().withSetLimit(60);
            Certificate plain = Pbb.solve(problem, brief.withBoxWidth(Double.MAX_VALUE));
            Certificate presolved = Pbb.solve(problem, brief);
            Supplier<String> message = () -> Promises.describe(problem) + "\n" + plain + "\n" + presolved;
            assertTrue(plain.lower() <= presolved.upper() && presolved.lower() <= plain.upper(), message);
            presolved
                    .pointBox()
                    .ifPresent(box -> assertMayBeFeasible(Problems.compile(problem), box, presolved.upper(), message));
        });
    }

    private static void assertMayBeFeasible(Model model, Box box, double value, Supplier<String> why) {
        assertMayBeFeasible(
                model,
                new Extent(
                        box.sides().stream().mapToDouble(Interval::lower).toArray(),
                        box.sides().stream().mapToDouble(Interval::upper).toArray()),
                value,
                why);
    }

    /** Checks that intervals refute no limit on a box, nor an objective as low as a value. */
    private static Evaluator assertMayBeFeasible(Model model, Extent box, double value, Supplier<String> why) {
        Evaluator values = new Evaluator(model.tape);
        assertTrue(values.evaluate(box.lo(), box.hi()) && values.lo[model.objective] <= value, why);
        for (Restriction[] rows : List.of(model.variables, model.constraints)) {
            for (Restriction row : rows) {
                assertTrue(values.hi[row.node] >= row.outerLo && values.lo[row.node] <= row.outerHi, why);
            }
        }
        return values;
    }

    /** The planted point is optimal by its planted multipliers; zeros among them give it company. */
    @Test
    void thePlantedOptimiserOfASparseLinearProgramSurvives() {
        Tries.run(30, random -> {
            int size = 300;
            List<Rational> point = new ArrayList<>();
            List<Formula> x = new ArrayList<>();
            Rational[] cost = new Rational[size];
            Problem.Builder builder = Problem.builder("planted");
            for (int j = 0; j < size; j++) {
                point.add(Rational.of(random.nextInt(-30, 30), 10));
                int held = random.nextInt(-1, 2);
                cost[j] = Rational.of(held * random.nextInt(3));
                x.add(builder.variable("x" + j, limits(point.get(j), held, random.nextInt(3))));
            }
            for (int i = 0; i < 200; i++) {
                int held = random.nextInt(-1, 3);
                Rational dual = Rational.of(held == 2 ? random.nextInt(-2, 3) : held * random.nextInt(3));
                List<Formula> terms = new ArrayList<>();
                Rational value = Rational.ZERO;
                for (int j : random.ints(random.nextInt(2, 6), 0, size).toArray()) {
                    Rational weight = Rational.of(Tries.oneOf(random, 1, -1, 3, -7), Tries.oneOf(random, 1, 1, 10));
                    terms.add(Formula.constant(weight).times(x.get(j)));
                    value = value.plus(weight.times(point.get(j)));
                    cost[j] = cost[j].plus(dual.times(weight));
                }
                builder.constraint(
                        Formula.sum(terms), held == 2 ? Bounds.exactly(value) : limits(value, held, random.nextInt(3)));
            }
            List<Formula> terms = new ArrayList<>();
            Rational minimum = Rational.ZERO;
            for (int j = 0; j < size; j++) {
                terms.add(Formula.constant(cost[j]).times(x.get(j)));
                minimum = minimum.plus(cost[j].times(point.get(j)));
            }
            Reduction reduction = reduce(builder.minimise(Formula.sum(terms)).build());
            assertTrue(reduction.model.size < size - 20);
            assertSurvives(reduction, point, minimum, () -> "planted");
        });
    }

    /** Limits that hold a value from below (1), from above (-1) or not at all, with some room on the other side. */
    private static Bounds limits(Rational value, int held, int room) {
        Rational below = value.minus(Rational.of(held > 0 ? 0 : room));
        Rational above = value.plus(Rational.of(held < 0 ? 0 : room));
        if (room > 0) {
            return Bounds.between(below, above);
        }
        return held == 0 ? Bounds.FREE : held > 0 ? Bounds.atLeast(value) : Bounds.atMost(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            # objective variables: plain, scaled, chained, with an implied bound, inside the objective
            MINIMISE x1 | x1 - sin(x0) in [0, 0] | x0 in [0, 9] | x1 in [-inf, inf]; 1; 0
            MAXIMISE 3*x1 | 0.001*x1 - sin(x0) in [-inf, 2] | x0 in [0, 9] | x1 in [-inf, inf]; 1; 0
            MINIMISE x2 | x2 - x1 in [0, inf] | x1 - x0^2 in [0, inf] | x0 in [-1, 9] | x1 in [0, inf] | x2 in [-inf, inf]; 1; 0
            MINIMISE x2 | x2 - exp(x1) in [0, 0] | x1 - sin(x0) in [0, 0] | x0 in [0, 9] | x1 in [-inf, inf] | x2 in [-inf, inf]; 1; 0
            # a bound that can stop it, or no cost to push it, keeps the variable
            MINIMISE x1 | x1 - sin(x0) in [0, inf] | x0 in [0, 9] | x1 in [0, inf]; 2; 1
            MINIMISE cos(x0) | x1 - sin(x0) in [0, inf] | x0 in [0, 9] | x1 in [-inf, inf]; 2; 1
            # a slack, a forcing row, a redundant row, a dominated variable
            MINIMISE x0*x1 | x0 + x1 + x2 in [1, 1] | x0 in [0, 1] | x1 in [0, 1] | x2 in [0, inf]; 2; 1
            MINIMISE x0*x1 + sin(x2) | x0 + x1 in [0.3, inf] | x0 in [0, 0.1] | x1 in [0, 0.2] | x2 in [0, 9]; 1; 0
            MINIMISE x0*x1 | x0 + x1 in [-inf, 0.3] | x0 in [0, 0.1] | x1 in [0, 0.2]; 2; 0
            MINIMISE x0*x1 + x2 | x0 + x1 + x2 in [-inf, 1] | x0 in [0, 1] | x1 in [0, 1] | x2 in [0, 1]; 2; 1
            # products keep their factors
            MINIMISE x0*x2 + x1*x1 | x0 + x1 in [1, 1] | x0 in [0, 1] | x1 in [0, 1] | x2 in [0, 1]; 3; 1
            MINIMISE x0*x2 + x1*x1 | x0 - 2*x1 in [0, 0] | x0 in [0, 1] | x1 in [0, 1] | x2 in [0, 1]; 2; 0
            # a dependent equality in shared terms
            MINIMISE x0*x2 | x0*x1 + x2 in [1, 1] | x0*x1 - x1 in [0, 0] | x1 + x2 in [1, 1] | x0 in [0, 2] | x1 in [0, 2] | x2 in [0, 2]; 3; 2
            # probing: x0 = 1 would need both of two that exclude each other
            MINIMISE sin(x0 + x1 - x2) | x1 - x0 in [0, inf] | x2 - x0 in [0, inf] | x1 + x2 in [-inf, 1] | whole x0 in [0, 1] | whole x1 in [0, 1] | whole x2 in [0, 1]; 2; 1
            """)
    void leaves(String line, int variables, int rows) {
        Model model = reduce(Problems.parse(line)).model;
        assertEquals(List.of(variables, rows), List.of(model.size, model.constraints.length));
    }

    @Test
    void aBigMShrinksToTheExactBound() {
        Restriction row = reduce(Problems.parse(
                        "MINIMISE x1 - x0^2 | x0 - 1e6*x1 in [-inf, 0] | x0 in [0, 7.3] | whole x1 in [0, 1]"))
                .model
                .constraints[0];
        assertEquals(List.of(Rational.ONE, Rational.parse("-7.3")), List.of(row.terms.weights));
        assertEquals(Bounds.atMost(0), row.bounds);
    }

    @Test
    void aSumOfIntegersIsOne() {
        String line =
                "MINIMISE sin(x2) | x2 - x0 - W*x1 in [1, 1] | whole x0 in [0, 5] | whole x1 in [0, 5] | x2 in [0, 9]";
        assertTrue(reduce(Problems.parse(line.replace("W", "2"))).model.integer[2]);
        assertFalse(reduce(Problems.parse(line.replace("W", "2.5"))).model.integer[2]);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1e-30, false"})
    void theLastRowOfATransportProblemIsImpliedOrContradicts(String excess, boolean feasible) {
        int side = 12;
        Problem.Builder builder = Problem.builder("transport");
        List<Formula> flows = new ArrayList<>();
        for (int j = 0; j < side * side; j++) {
            flows.add(builder.variable("x" + j, Bounds.atLeast(0)));
        }
        for (int i = 0; i < side; i++) {
            List<Formula> column = new ArrayList<>();
            for (int k = 0; k < side; k++) {
                column.add(flows.get(k * side + i).times(0.3));
            }
            builder.constraint(Formula.sum(flows.subList(i * side, (i + 1) * side)), Bounds.exactly(1));
            builder.constraint(
                    Formula.sum(column), Bounds.exactly(Rational.parse("0.3").plus(Rational.parse(excess))));
        }
        Reduction reduction = Reduction.of(Problems.compile(builder.build()), Watch.unlimited());
        assertEquals(feasible ? 2 * side - 1 : -1, reduction == null ? -1 : reduction.model.constraints.length);
    }

    @Test
    void aLongChainCollapses() {
        Problem.Builder builder = Problem.builder("chain");
        List<Formula> x = new ArrayList<>();
        for (int j = 0; j < 20_001; j++) {
            x.add(builder.variable("x" + j, Bounds.between(0, 1)));
            if (j > 0) {
                builder.constraint(x.get(j - 1).plus(x.get(j)), Bounds.exactly(0.7));
            }
        }
        Model model = reduce(builder.minimise(Formula.sum(x)).build()).model;
        assertEquals(List.of(1, 0), List.of(model.size, model.constraints.length));
        assertEquals(Rational.of(7000), model.objectiveTerms.constant);
    }

    /** Intervals that went back through all of {@code x'' = u} would grow by a factor of 2.4 a step. */
    @Test
    void aRecurrenceDoesNotWidenThePointBox() {
        Problem.Builder builder = Problem.builder("recurrence");
        List<Formula> x = new ArrayList<>();
        for (int j = 0; j < 200; j++) {
            x.add(builder.variable("x" + j, Bounds.FREE));
            if (j > 1) {
                builder.constraint(x.get(j).minus(x.get(j - 1).times(2)).plus(x.get(j - 2)), Bounds.exactly(0));
            }
        }
        Reduction reduction =
                reduce(builder.minimise(x.get(0).sin().plus(x.get(1).cos())).build());
        List<Rational> point = new ArrayList<>(Collections.nCopies(200, Rational.of(1, 3)));
        double[] lo =
                reduction.reduce(point.stream().mapToDouble(Rational::roundDown).toArray());
        double[] hi =
                reduction.reduce(point.stream().mapToDouble(Rational::roundUp).toArray());
        Extent back = reduction.expand(new Extent(lo, hi));
        assertEquals(1 / 3.0, back.lo()[199], 1e-9);
        assertEquals(1 / 3.0, back.hi()[199], 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"3, 0", "3, 1e-30", "1.23456789012345678901, 0", "1.23456789012345678901, 1e-30"})
    void aDependentRowIsFoundWhateverTheLengthOfItsMultiples(String multiple, String excess) {
        String first = "(x0 + x1 + x2 + x3)";
        String second = "(x0 - 2*x1 + 3*x2 - 5*x3)";
        Rational limit = Rational.parse(multiple).plus(Rational.of(2)).plus(Rational.parse(excess));
        Problem problem =
                Problems.parse("MINIMISE x0*x1 + x2*x3 | " + first + " in [2, 2] | " + second + " in [1, 1] | "
                        + first + " + " + multiple + "*" + second + " in [" + limit + ", " + limit + "]"
                        + " | x0 in [0, 2] | x1 in [0, 2] | x2 in [0, 2] | x3 in [0, 2]");
        Reduction reduction = Reduction.of(Problems.compile(problem), Watch.unlimited());
        assertEquals(excess.equals("0") ? 2 : -1, reduction == null ? -1 : reduction.model.constraints.length);
    }

    @Test
    void aCancelledTermKeepsItsDomain() {
        String line = "MINIMISE x0 + 0*ln(x1) | x1 + x0 in [-inf, TOP] | x0 in [0, 1] | x1 in [-1, 1]";
        assertNotNull(Promises.solve(Problems.parse(line.replace("TOP", "1")), Settings.defaults())
                .pointBox()
                .orElse(null));
        assertNull(Promises.solve(Problems.parse(line.replace("TOP", "0")), Settings.defaults())
                .pointBox()
                .orElse(null));
    }
}
