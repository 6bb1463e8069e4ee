package org.pbb.internal.schedule.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Sense;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.propose.quadratic.Decomposition;
import org.pbb.internal.propose.quadratic.MomentRelaxation;
import org.pbb.internal.prove.quadratic.Faces;
import org.pbb.internal.prove.quadratic.QuadraticModel;
import org.pbb.internal.prove.quadratic.Shrinking;
import org.pbb.internal.prove.quadratic.SquaresBound;
import org.pbb.internal.prove.quadratic.UnitBox;
import org.pbb.internal.search.Cell;
import org.pbb.internal.search.Outcome;
import org.pbb.internal.search.Reporter;
import org.pbb.internal.search.Search;
import org.pbb.internal.search.Workspace;
import org.pbb.internal.solve.Solver;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.RandomFormulas;

/** The semidefinite search against the exact minimisers of small programs, and on larger ones of known minimum. */
class QuadraticStrategyTest {

    @Test
    void keepsEveryMinimiserAndClosesTheGap() {
        Random random = new Random(Long.getLong("pbb.seed", 1));
        int infeasible = 0;
        for (int trial = 0; trial < Integer.getInteger("pbb.trials", 250); trial++) {
            Faces faces = new Faces(random);
            Settings settings = Settings.defaults().withThreads(1).withSetLimit(300);
            Workspace workspace = Problems.workspace(faces.problem, settings);
            Model model = workspace.model;
            if (model.contradictory) {
                continue;
            }
            double[] start = new double[model.size];
            Outcome outcome = Search.run(
                    new QuadraticStrategy(new QuadraticModel(model), model.boxLo(), model.boxHi(), start),
                    workspace,
                    new Reporter(settings, Sense.MINIMISE, workspace.incumbent, workspace.watch));
            Supplier<String> name = () -> Promises.describe(faces.problem);
            List<? extends Cell<?>> cells =
                    outcome.remaining().stream().flatMap(List::stream).toList();
            if (faces.least == null) {
                infeasible++;
                assertEquals(List.of(), cells, name);
                continue;
            }
            assertTrue(outcome.lower() <= faces.least.roundDown(), name);
            assertTrue(workspace.incumbent.upper() >= faces.least.roundUp(), name);
            assertTrue(workspace.incumbent.closes(outcome.lower()), name);
            for (Rational[] x : faces.minimisers) {
                assertTrue(cells.stream().anyMatch(cell -> Faces.holds(cell.lo, cell.hi, x)), name);
            }
        }
        assertTrue(infeasible > 0);
    }

    @Test
    void aSpoiltWitnessProvesNothingFalse() {
        Random random = new Random(2);
        int tight = 0;
        for (int trial = 0; trial < 150; trial++) {
            Faces faces = new Faces(random);
            Model model = Problems.compile(faces.problem);
            if (faces.least == null || model.contradictory) {
                continue;
            }
            QuadraticModel quadratic = new QuadraticModel(model);
            UnitBox box = new UnitBox(quadratic, model.boxLo(), model.boxHi());
            MomentRelaxation relaxation = new MomentRelaxation(box.program, null);
            for (int round = 0; round < 6; round++) {
                relaxation.advance(Watch.unlimited());
            }
            Decomposition witness = relaxation.decomposition();
            for (double noise : new double[] {0, 1e-15, 1e-9, 1e-3, 1, Double.NaN}) {
                Stream.of(witness.products(), witness.cofactors(), witness.squares(), witness.recipes())
                        .flatMap(Arrays::stream)
                        .forEach(row -> Arrays.setAll(row, i -> row[i] + noise * random.nextInt(-1, 2)));
                SquaresBound bound = new SquaresBound(box, witness, Watch.unlimited());
                assertTrue(quadratic.raised(bound.lower()) <= faces.least.roundDown() && !bound.isEmpty());
                tight += noise == 0 && bound.lower() > faces.least.doubleValue() - 1e-6 ? 1 : 0;
                double[] lo = model.boxLo();
                double[] hi = model.boxHi();
                Shrinking sides = new Shrinking(quadratic, lo, hi);
                assertTrue(bound.narrow(sides, faces.least.roundUp()));
                sides.cover(lo, hi);
                assertTrue(faces.minimisers.stream().allMatch(x -> Faces.holds(lo, hi, x)));
            }
        }
        assertTrue(tight > 50, "only " + tight);
    }

    /** The largest cut of a complete graph on n nodes has n^2 / 4 edges, and every even split attains it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void autoSolvesALargestCutInFewSets(boolean whole) {
        int size = 24;
        List<Formula> x = RandomFormulas.variables(size);
        Problem.Builder builder = Problem.builder("cut");
        List<Formula> edges = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            builder.variable(new Problem.Variable(x.get(i).name(), Bounds.between(Rational.ZERO, Rational.ONE), whole));
            for (int j = 0; j < i; j++) {
                edges.add(Formula.parse("x%d + x%d - 2*x%d*x%d".formatted(i, j, i, j)));
            }
        }
        Certificate result = Solver.solve(
                builder.maximise(Formula.sum(edges)).build(),
                Settings.defaults().withSetLimit(20));
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.lower() <= 144 && 144 <= result.upper());
    }
}
