package org.pbb.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.internal.control.Watch;
import org.pbb.internal.testing.PlantedProgram;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.Tries;

/** Linear models with planted answers, which are decided without any division. */
class LinearModelsTest {

    private static final Settings ONE_CELL = Settings.defaults().withSetLimit(100);

    @Test
    void plantedMinimaAreEnclosed() {
        Tries.run(25, random -> {
            PlantedProgram planted = new PlantedProgram(random, random.nextInt(10, 120));
            Problem problem = planted.problem.minimise(planted.objective).build();
            Certificate result = Promises.solve(problem, ONE_CELL, planted.minimum, List.of());
            assertEquals(Status.OPTIMAL, result.status());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-17", "1e-60"})
    void aMissOfAnySizeIsInfeasibleAndNoneIsNot(String miss) {
        Tries.run(4, random -> {
            long seed = random.nextLong();
            for (Rational margin : List.of(Rational.parse(miss), Rational.ZERO)) {
                PlantedProgram planted = new PlantedProgram(new Random(seed), 30);
                planted.problem.constraint(planted.objective, Bounds.atMost(planted.minimum.minus(margin)));
                Problem problem = planted.problem.minimise(planted.objective).build();
                Certificate result = Solver.solveAuxiliary(problem, ONE_CELL, Watch.unlimited());
                assertEquals(margin.signum() > 0 ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
            }
        });
    }

    @Test
    void aLargeModelWithFreeColumnsIsProvenInfeasible() {
        PlantedProgram planted = new PlantedProgram(new Random(1), 1000);
        planted.problem.constraint(planted.objective, Bounds.atMost(planted.minimum.minus(Rational.ONE)));
        Problem problem = planted.problem.minimise(planted.variables.get(0)).build();
        assertEquals(
                Status.INFEASIBLE,
                Solver.solveAuxiliary(problem, ONE_CELL, Watch.unlimited()).status());
    }

    /** Each level is at least one above the next, and the last row allows just that, less a miss. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "0.001"})
    void aLongRingOfFreeColumnsIsDecided(String miss) {
        Problem.Builder ring = Problem.builder("ring");
        List<Formula> levels = new ArrayList<>();
        for (int j = 0; j <= 700; j++) {
            levels.add(ring.variable("x" + j, Bounds.FREE).times(Formula.constant(Rational.of(1 + j % 7, 10))));
        }
        for (int j = 0; j < 700; j++) {
            ring.constraint(levels.get(j).minus(levels.get(j + 1)), Bounds.atLeast(1));
        }
        ring.constraint(
                levels.get(0).minus(levels.get(700)),
                Bounds.atMost(Rational.of(700).minus(Rational.parse(miss))));
        Problem problem = ring.minimise(levels.get(100).minus(levels.get(400))).build();

        Certificate result = Solver.solveAuxiliary(problem, ONE_CELL, Watch.unlimited());

        assertEquals(miss.equals("0") ? Status.OPTIMAL : Status.INFEASIBLE, result.status());
        assertTrue(!miss.equals("0") || (result.lower() <= 300 && 300 <= result.upper()), result::toString);
    }

    @Test
    void thirdsAsDoublesDoNotAddUpAtAnySize() {
        Problem.Builder problem = Problem.builder("thirds");
        List<Formula> shares = new ArrayList<>();
        for (int j = 0; j < 60; j++) {
            shares.add(problem.variable("x" + j, Bounds.atLeast(0)));
        }
        for (int part = 0; part < 3; part++) {
            Formula sum = Formula.sum(shares.subList(20 * part, 20 * part + 20));
            problem.constraint(sum, Bounds.atMost(Rational.ofBinary(1.0 / 3)));
        }
        problem.constraint(Formula.sum(shares), Bounds.atLeast(1));
        assertEquals(
                Status.INFEASIBLE,
                Promises.solve(problem.minimise(shares.get(0)).build(), ONE_CELL)
                        .status());
    }
}
