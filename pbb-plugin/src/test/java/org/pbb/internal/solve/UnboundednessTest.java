package org.pbb.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Counter;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;

/** Rays of large and of nonlinear models, and bounded models that nearly have one. */
class UnboundednessTest {

    private static final Settings BRIEF = Settings.defaults().withSetLimit(300);

    enum Kind {
        LINEAR,
        INTEGER,
        CONVEX,
        CONCAVE,
        CONCAVE_BUT_FLAT,
        ROOTS
    }

    /** A ring in which each variable is within a step of the next, so that only all together can run off. */
    private static Problem ring(Kind kind, int size, double drift) {
        Random random = new Random(size);
        Problem.Builder problem = Problem.builder("ring");
        List<Formula> x = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            x.add(problem.variable(new Problem.Variable("x" + j, Bounds.atLeast(0), kind == Kind.INTEGER)));
        }
        List<Formula> terms = new ArrayList<>(List.of(x.get(0).times(drift)));
        for (int j = 0; j < size; j++) {
            Formula step = x.get(j).minus(x.get((j + 1) % size));
            Formula leap = x.get(j).minus(x.get((j + 7) % size));
            problem.constraint(step.times(3).plus(leap.times(2)), Bounds.atMost(random.nextInt(1, 9) + 0.5));
            terms.add(step.times(random.nextInt(-9, 10)));
            if (kind == Kind.CONVEX) {
                terms.add(leap.minus(j % 3).pow(2));
            }
            if (kind == Kind.CONCAVE_BUT_FLAT) {
                terms.add(leap.minus(j % 3).pow(2).negate());
            }
            if (kind == Kind.ROOTS) {
                terms.add(x.get(j).plus(1).sqrt().plus(x.get(j).times(drift)));
            }
        }
        if (kind == Kind.CONCAVE) {
            terms.add(x.get(1).times(x.get(2)).times(drift));
        }
        return problem.minimise(Formula.sum(terms)).build();
    }

    @ParameterizedTest
    @EnumSource
    void aRayThroughAllOfManyVariablesIsFound(Kind kind) {
        assertEquals(
                Status.UNBOUNDED, Promises.solve(ring(kind, 450, -0.1), BRIEF).status());
    }

    @ParameterizedTest
    @EnumSource(names = {"CONCAVE", "CONCAVE_BUT_FLAT"})
    void aLargeConcaveQuadraticNeedsNoRelaxationToShowItsRay(Kind kind) {
        Certificate certificate = Promises.solve(ring(kind, 300, -0.1), BRIEF);
        assertEquals(Status.UNBOUNDED, certificate.status());
        assertEquals(0, certificate.count(Counter.RELAXATIONS));
        assertEquals(1, certificate.count(Counter.POINTS));
    }

    @Test
    void aRayThatNoProofFileCanHoldIsNoCancellation(@TempDir Path folder) {
        Problem problem = Problems.parse("MINIMISE sqrt(x0) - x0 | x0 in [0, inf]");
        Certificate certificate = Solver.solve(problem, BRIEF.withProofFile(folder.resolve("ray.proof")));
        assertEquals(Status.PRECISION_REACHED, certificate.status());
        assertEquals(Double.NEGATIVE_INFINITY, certificate.lower());
    }

    @Test
    void curvingDownWhereNoRayLeadsProvesNothing() {
        Certificate certificate = Promises.solve(ring(Kind.CONCAVE_BUT_FLAT, 201, 0.1), BRIEF.withSetLimit(0));
        assertEquals(Status.LIMIT_REACHED, certificate.status());
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "CONVEX"})
    void aLevelRayIsNoFallingOne(Kind kind) {
        assertEquals(Status.OPTIMAL, Promises.solve(ring(kind, 60, 0), BRIEF).status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MINIMISE x0*x2 + x1*x2 | x0 - x1 in [0, 0] | x0 in [0, inf] | x1 in [-inf, inf] | x2 in [-1, 1]; true
            MINIMISE x0*x2 + x1*x2 | x0 - 2*x1 in [0, 1] | x0 in [0, inf] | x1 in [0, inf] | x2 in [-1, 1]; true
            MINIMISE x0*x2 + x1*x2 | x0 - 2*x1 in [0, 1] | x0 in [0, inf] | x1 in [0, inf] | x2 in [0, 1]; false
            MINIMISE x0*sin(x2) + x1/10 | x0 - x1 + x2^2 in [-inf, 30] | x0 in [0, inf] | x1 in [0, inf] | x2 in [0, 5]; true
            MINIMISE x0*sin(x2) + 2*x1 | x0 - x1 + x2^2 in [-inf, 30] | x0 in [0, inf] | x1 in [0, inf] | x2 in [0, 5]; false
            MINIMISE x0*x1 + x1^2 + x0*x2 + x1*x2 - 4*x1 | x0 + x1 in [3, 3] | x0 in [-inf, inf] | x1 in [0, inf] | x2 in [0, 1]; true
            MINIMISE x0*x1 + x1^2 + x0*x2 + x1*x2 - 2*x1 | x0 + x1 in [3, 3] | x0 in [-inf, inf] | x1 in [0, inf] | x2 in [0, 1]; false
            MINIMISE x1 - x0/x2 | x0 - x1 in [-inf, 1] | x0 in [0, inf] | x1 in [0, inf] | x2 in [0.5, 2]; true
            MINIMISE -x0 | x0 + x0*x1 in [-inf, 3] | x0 in [0, inf] | x1 in [0, 1]; false
            MINIMISE -x0 + 0*ln(5 - x0) | x0 in [0, inf]; false
            MINIMISE x1 - 1.00000000000000001*x0 | x0 - x1 in [-inf, 1] | x0 in [0, inf] | x1 in [0, inf]; true
            MINIMISE 1000*sqrt(x0) + x1^0.6 - x0 | x0 - x1 in [-inf, 3] | x0 in [0, inf] | x1 in [0, inf]; true
            MINIMISE ln(x0) - x0 | x0 in [1, inf]; true
            MAXIMISE exp(x0) | x0 in [-inf, inf]; true
            MINIMISE sqrt(x1) - x0^4 | whole x0 in [-inf, inf] | x1 in [0, 1]; true
            MINIMISE sqrt(x0) - x0 + 0*ln(1e9 - x0 + x1^2) | x0 in [0, inf] | x1 in [0, 1]; false
            MINIMISE sqrt(x0) - x0 + 1e-30*x0^2 | x0 in [0, inf]; false
            """)
    void slopesMayDependOnThePoint(String line, boolean unbounded) {
        assertEquals(unbounded, Promises.solve(Problems.parse(line), BRIEF).status() == Status.UNBOUNDED);
    }
}
