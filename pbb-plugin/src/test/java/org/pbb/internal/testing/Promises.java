package org.pbb.internal.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pbb.Pbb;
import org.pbb.api.Bounds;
import org.pbb.api.Box;
import org.pbb.api.Certificate;
import org.pbb.api.Interval;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.api.Status;

/** What every certificate must satisfy. */
public final class Promises {

    private Promises() {}

    /** Solves, and checks all that needs no knowledge of the optimum; for a share of the problems, also a proof. */
    public static Certificate solve(Problem problem, Settings settings) {
        Certificate result = solveOnce(problem, settings);
        Proofs.sample(problem, settings, result, proving -> {
            Certificate proven = solveOnce(problem, proving);
            assertTrue(
                    proven.lower() <= result.upper() && result.lower() <= proven.upper(),
                    () -> describe(problem) + "\n" + result + "\n" + proven);
        });
        return result;
    }

    private static Certificate solveOnce(Problem problem, Settings settings) {
        Certificate result;
        try {
            result = Pbb.solve(problem, settings);
        } catch (RuntimeException crash) {
            throw new AssertionError(describe(problem) + " by " + settings.method() + ": " + crash, crash);
        }
        Supplier<String> message = () -> describe(problem) + "\n" + result;
        assertTrue(result.lower() <= result.upper(), message);
        assertTrue(result.toString().startsWith(result.status().name()), message);
        assertEquals(result.status() == Status.LIMIT_REACHED, result.limit().isPresent(), message);
        assertEquals(result.status() == Status.INFEASIBLE, result.cells().isEmpty(), message);
        if (result.status() == Status.OPTIMAL) {
            double gap = Math.max(settings.absoluteGap(), settings.relativeGap() * Math.abs(result.upper()));
            assertTrue(
                    result.upper() - result.lower() <= gap && result.pointBox().isPresent(), message);
        }
        result.pointBox().ifPresent(box -> checkPoint(problem, result, box, message));
        if (settings.proofFile().isPresent()) {
            Proofs.confirm(problem, settings, result);
        }
        return result;
    }

    /** Solves, and checks the result against a known optimum and some points that attain it. */
    public static Certificate solve(
            Problem problem, Settings settings, Rational optimum, List<List<Rational>> optimisers) {
        Certificate result = solveOnce(problem, settings, optimum, optimisers);
        Proofs.sample(problem, settings, result, proving -> solveOnce(problem, proving, optimum, optimisers));
        return result;
    }

    private static Certificate solveOnce(
            Problem problem, Settings settings, Rational optimum, List<List<Rational>> optimisers) {
        Certificate result = solveOnce(problem, settings);
        Supplier<String> message = () -> describe(problem) + ", " + settings.profile() + ", optimum " + optimum + " at "
                + optimisers + "\n" + result;
        assertTrue(result.lower() <= optimum.roundDown() && optimum.roundUp() <= result.upper(), message);
        for (List<Rational> optimiser : optimisers) {
            assertTrue(result.cells().stream().anyMatch(cell -> holds(cell, optimiser)), message);
            assertTrue(result.clusters().stream().anyMatch(cluster -> holds(cluster, optimiser)), message);
        }
        return result;
    }

    private static boolean holds(Box box, List<Rational> point) {
        return IntStream.range(0, point.size()).allMatch(j -> box.side(j).contains(point.get(j)));
    }

    private static void checkPoint(Problem problem, Certificate result, Box box, Supplier<String> message) {
        double[] point = result.point().values().stream().mapToDouble(x -> x).toArray();
        assertTrue(box.contains(point), message);
        for (int j = 0; j < point.length; j++) {
            Interval side = box.side(j);
            Problem.Variable variable = problem.variables().get(j);
            assertFalse(misses(variable.bounds(), side.lower(), side.upper()), message);
            assertTrue(!variable.integer() || point[j] == Math.rint(point[j]), message);
        }
        for (Problem.Constraint constraint : problem.constraints()) {
            double value = Oracle.roughly(constraint.formula(), point);
            assertFalse(misses(constraint.bounds(), value - 1e-6, value + 1e-6), message);
        }
        double value = Oracle.roughly(problem.objective(), point);
        boolean attained = result.status() != Status.UNBOUNDED;
        assertFalse(attained && (value < result.lower() - 1e-6 || value > result.upper() + 1e-6), message);
    }

    private static boolean misses(Bounds bounds, double lo, double hi) {
        return bounds.lower().filter(limit -> hi < limit.roundUp()).isPresent()
                || bounds.upper().filter(limit -> lo > limit.roundDown()).isPresent();
    }

    /** Tells whether the oracle finds a point well within every constraint. */
    public static boolean isClearlyFeasible(Problem problem, double[] point) {
        for (int j = 0; j < point.length; j++) {
            Problem.Variable variable = problem.variables().get(j);
            if (misses(variable.bounds(), point[j], point[j]) || (variable.integer() && point[j] % 1 != 0)) {
                return false;
            }
        }
        for (Problem.Constraint constraint : problem.constraints()) {
            double value = Oracle.roughly(constraint.formula(), point);
            if (Double.isNaN(value) || misses(constraint.bounds(), value + 1e-7, value - 1e-7)) {
                return false;
            }
        }
        return !Double.isNaN(Oracle.roughly(problem.objective(), point));
    }

    /** Writes a problem on one line. */
    public static String describe(Problem problem) {
        StringBuilder text = new StringBuilder(problem.sense() + " " + problem.objective());
        for (Problem.Constraint constraint : problem.constraints()) {
            text.append(" | ").append(constraint.formula()).append(" in ").append(constraint.bounds());
        }
        for (Problem.Variable variable : problem.variables()) {
            text.append(variable.integer() ? " | whole " : " | ").append(variable.name());
            text.append(" in ").append(variable.bounds());
        }
        return text.toString();
    }
}
