package org.pbb.internal.prove.point;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.exact.Effort;
import org.pbb.internal.exact.Elimination;
import org.pbb.internal.exact.Factors;
import org.pbb.internal.exact.Field;
import org.pbb.internal.exact.SparseRow;
import org.pbb.internal.propose.point.Slopes;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Workspace;
import org.pbb.internal.tape.Gradients;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** A poor witness costs a proof, and never gives a wrong one. */
class AcceptanceTest {

    private static final List<Tight> FIRST = List.of(new Tight(0, false));

    private final Effort effort = Effort.unlimited(Watch.unlimited());

    /** The factors come from another point, and the root is irrational to the prover: only the box can hold it. */
    @Test
    void theBoxHoldsTheRootWhateverTheFactors() {
        List<Boolean> proofs = new ArrayList<>();
        Tries.run(300, random -> {
            int size = random.nextInt(1, 25);
            Rational[] root = new Rational[size];
            Arrays.setAll(root, j -> Rational.of(random.nextInt(7, 21), 7));
            Problem.Builder builder = Problem.builder("root");
            for (int i = 0; i < size; i++) {
                int a = random.nextInt(size);
                int b = random.nextInt(size);
                Rational weight = Rational.of(random.nextInt(-30, 31), 10);
                Formula product = Formula.variable("x" + a).times(Formula.variable("x" + b));
                builder.variable("x" + i, Bounds.FREE);
                builder.constraint(
                        Formula.parse("x" + i + "^3").plus(product.times(Formula.constant(weight))),
                        Bounds.exactly(root[i].times(root[i])
                                .times(root[i])
                                .plus(weight.times(root[a]).times(root[b]))));
            }
            Workspace workspace = Problems.workspace(builder.build());
            double error = Tries.oneOf(random, 0.0, 1e-12, 1e-7);
            double distance = Tries.oneOf(random, 0.0, 1e-3, 0.05, 3.0);
            double[] near = Arrays.stream(root)
                    .mapToDouble(x -> x.doubleValue() + error * random.nextGaussian())
                    .toArray();
            Factors factors = factorsAt(
                    workspace,
                    Arrays.stream(near)
                            .map(x -> x + distance * random.nextGaussian())
                            .toArray());
            List<Tight> rows = IntStream.range(0, workspace.model.constraints.length)
                    .mapToObj(i -> new Tight(i, true))
                    .toList();
            new Acceptance(workspace, new ExactPoint(workspace.model)).accept(rows, factors, near, effort);
            Incumbent.Witness box = workspace.incumbent.witness();
            for (int j = 0; box != null && j < size; j++) {
                assertTrue(box.lo()[j] <= root[j].roundDown() && root[j].roundUp() <= box.hi()[j]);
            }
            proofs.add(box != null);
        });
        assertTrue(proofs.stream().filter(proven -> proven).count() > proofs.size() / 2);
    }

    @Test
    void everyVariableMustBeSettledOnce() {
        String square = "MINIMISE x0 | x0^2 in [2, 2] | x0 in [0, 9]";
        double[] near = {Math.sqrt(2), 0};
        assertEquals(Math.sqrt(2), accept(square, near), 1e-14);
        assertEquals(Double.NaN, accept(square + " | x1 in [0, 1]", near));
        assertEquals(Double.NaN, accept(square, near, Rational.ONE));
        assertEquals(Double.NaN, accept(square, new double[] {Double.NaN}));
        assertEquals(Double.NaN, accept(square.replace("| x0 in", "| whole x0 in"), near));
        assertEquals(Double.NaN, accept(square.replace("9]", "1.41421356237309504]"), near));
        assertEquals(Double.NaN, accept(square.replace("x0 |", "ln(x0^2 - 2) |"), near));
    }

    @Test
    void exactValuesMustBeWholeAllowedAndInTheDomain() {
        for (String line : List.of(
                "MINIMISE x0 | x0 in [0, 1] | whole x1 in [0, 1]",
                "MINIMISE x0 | x0 in [0, 1] | x1 in [0, 0.333333333333333333333]",
                "MINIMISE x0*(1/(3*x1 - 1)) | x0 in [0, 1] | x1 in [0, 1]",
                "MINIMISE x0/(3*x1 - 1) | x0 in [0, 1] | x1 in [0, 1]",
                "MINIMISE x0*ln(x0 + 3*x1 - 1) | x0 in [0, 1] | x1 in [0, 1]")) {
            Workspace workspace = Problems.workspace(Problems.parse(line));
            ExactPoint point = new ExactPoint(workspace.model);
            point.fixAll(new Rational[] {Rational.ZERO, Rational.of(1, 3)});
            assertEquals(Double.NaN, new Acceptance(workspace, point).accept(effort), line);
            assertNull(workspace.incumbent.witness(), line);
        }
    }

    @Test
    void aRowIsSolvedOnlyIfItIsLinearInItsUnknownAlone() {
        Workspace workspace =
                Problems.workspace(Problems.parse("MINIMISE x0 | x0*x1 + x0 in [1, 1] | x0 in [0, 1] | x1 in [0, 9]"));
        ExactPoint point = new ExactPoint(workspace.model);
        assertFalse(point.solve(FIRST, new int[] {0}, 100, effort));
        assertFalse(point.fixIfSolving(FIRST, new int[] {0, 1}, new Rational[] {Rational.ONE, Rational.ONE}, effort));
        point.fix(1, Rational.of(2));
        assertTrue(point.solve(FIRST, new int[] {0}, 100, effort));
        assertEquals(Rational.of(1, 3).roundUp(), new Acceptance(workspace, point).accept(effort));
    }

    @Test
    void runningOutOfWorkAnywhereAcceptsNothingFalse() {
        String line =
                "MINIMISE x0 | x0^2 + x1 in [3, 3] | x1^2 - x0 in [0.1, 0.1] | x0^2 + x1 + x1^2 - x0 in [LIMIT, 9]"
                        + " | x0 in [0, 9] | x1 in [0, 9]";
        List<Tight> rows = List.of(new Tight(0, false), new Tight(1, false));
        double[] near = {1.3, 1.2};
        for (int step = 0; step < 60; step++) {
            near[1] = Math.sqrt(near[0] + 0.1);
            near[0] = Math.sqrt(3 - near[1]);
        }
        for (String limit : List.of("3.1", "3.10000000000000000000000001")) {
            Workspace workspace = Problems.workspace(Problems.parse(line.replace("LIMIT", limit)));
            Slopes slopes = new Slopes(workspace.model);
            assertTrue(slopes.moveTo(near, effort));
            Factors factors = slopes.factor(new int[] {0, 1}, new double[] {1, 1}, 0, effort);
            for (long work = 0; work < 1_000_000; work += 10 + work / 40) {
                new Acceptance(workspace, new ExactPoint(workspace.model))
                        .accept(rows, factors, near, new Effort(work, Watch.unlimited()));
            }
            assertEquals(limit.equals("3.1"), workspace.incumbent.witness() != null);
        }
    }

    @Test
    void aPointBeyondTheDoublesIsNotOffered() {
        Workspace workspace = Problems.workspace(Problems.parse("MINIMISE x0 | x0 in [0, inf]"));
        ExactPoint point = new ExactPoint(workspace.model);
        point.fix(0, Rational.parse("1e400"));
        assertEquals(Double.NaN, new Acceptance(workspace, point).accept(effort));
    }

    @Test
    void factorsOfTheTrueJacobianLeaveNoDrift() {
        Workspace workspace =
                Problems.workspace(Problems.parse("MINIMISE x0 | 4*x0 + x1 - x2 in [1, 1] | x0 + 5*x1 + 2*x2 in [2, 2]"
                        + " | 2*x0 - x1 + 7*x2 in [3, 3] | x0 in [-9, 9] | x1 in [-9, 9] | x2 in [-9, 9]"));
        double[] zeros = new double[3];
        Gradients gradients = new Gradients(workspace.point);
        assertTrue(workspace.point.evaluate(zeros, zeros));
        gradients.differentiate();
        int[] nodes = Arrays.stream(workspace.model.constraints)
                .mapToInt(row -> row.node)
                .toArray();
        Contraction contraction = new Contraction(factorsAt(workspace, zeros), gradients, nodes, zeros, zeros, effort);
        assertArrayEquals(zeros, contraction.quickBound(new double[] {1, 1, 1}), 1e-14);
        assertArrayEquals(zeros, contraction.sharpBound(new double[] {1, 1, 1}), 1e-14);
    }

    /** On [1, 3] the derivative of x² is in [2, 6], and the end further from the pivot decides. */
    @ParameterizedTest
    @CsvSource({"1.5, 1", "2.5, 0.6"})
    void bothEndsOfTheJacobianCount(double pivotAt, double reach) {
        Workspace workspace = Problems.workspace(Problems.parse("MINIMISE x0 | x0^2 in [4, 4] | x0 in [0, 9]"));
        Factors factors = factorsAt(workspace, new double[] {pivotAt});
        Gradients gradients = new Gradients(workspace.point);
        assertTrue(workspace.point.evaluate(new double[] {1}, new double[] {3}));
        gradients.differentiate();
        int[] nodes = {workspace.model.constraints[0].node};
        double[] zero = {0};
        double[] radius = {1};
        Contraction contraction = new Contraction(factors, gradients, nodes, zero, zero, effort);
        assertEquals(reach, contraction.quickBound(radius)[0], 1e-14);
        assertEquals(reach, contraction.sharpBound(radius)[0], 1e-14);
        Contraction spent = new Contraction(factors, gradients, nodes, zero, zero, new Effort(0, Watch.unlimited()));
        assertEquals(Double.POSITIVE_INFINITY, spent.sharpBound(radius)[0]);
    }

    /** The factors are diagonal, but for one entry in L and one in U. */
    @ParameterizedTest
    @CsvSource({
        "2.8, 0, 0, true",
        "0, 0, 0, false",
        "Infinity, 0, 0, false",
        "NaN, 0, 0, false",
        "2.8, -Infinity, 0, false",
        "2.8, NaN, 0, false",
        "2.8, 0, Infinity, false",
        "2.8, 0, NaN, false"
    })
    void onlyFiniteFactorsWithAnInverseAreAWitness(double pivot, double lower, double upper, boolean finite) {
        Workspace workspace = Problems.workspace(
                Problems.parse("MINIMISE x0 | x0^2 in [2, 2] | x1^2 in [2, 2] | x0 in [0, 9] | x1 in [0, 9]"));
        SparseRow[] diagonal = {new SparseRow(), new SparseRow()};
        diagonal[0].add(0, pivot);
        diagonal[1].add(1, 2.8);
        Factors factors =
                Objects.requireNonNull(Elimination.factor(new Unchecked(), diagonal, 2, new double[] {1, 1}, effort));
        factors.lower(factors.pivotRow(1)).add(0, lower);
        factors.upper(factors.pivotRow(0)).add(factors.pivotColumn(1), upper);
        double[] near = {Math.sqrt(2), Math.sqrt(2)};
        assertEquals(
                finite,
                new Contraction(factors, new Gradients(workspace.point), new int[2], near, near, effort).isFinite());
        new Acceptance(workspace, new ExactPoint(workspace.model))
                .accept(List.of(new Tight(0, false), new Tight(1, false)), factors, near, effort);
        assertEquals(finite, workspace.incumbent.witness() != null);
    }

    /** Doubles, any of which makes a pivot. */
    private static final class Unchecked implements Field {
        @Override
        public double times(double a, double b) {
            return a * b;
        }

        @Override
        public double minusProduct(double a, double b, double c) {
            return a - b * c;
        }

        @Override
        public double inverse(double a) {
            return 1 / a;
        }

        @Override
        public double size(double a) {
            return 1;
        }
    }

    private double accept(String line, double[] near, Rational... fixed) {
        Workspace workspace = Problems.workspace(Problems.parse(line));
        ExactPoint point = new ExactPoint(workspace.model);
        point.fixAll(fixed);
        return new Acceptance(workspace, point)
                .accept(FIRST, factorsAt(workspace, new double[] {1.42, 0}), near, effort);
    }

    private Factors factorsAt(Workspace workspace, double[] point) {
        Slopes slopes = new Slopes(workspace.model);
        assertTrue(slopes.moveTo(point, effort));
        double[] room = new double[workspace.model.size];
        Arrays.fill(room, 1);
        return Objects.requireNonNull(slopes.factor(
                IntStream.range(0, workspace.model.constraints.length).toArray(), room, 0, effort));
    }
}
