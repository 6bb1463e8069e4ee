package org.pbb.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pbb.Pbb;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Formula;
import org.pbb.api.Limit;
import org.pbb.api.Listener;
import org.pbb.api.Problem;
import org.pbb.api.Progress;
import org.pbb.api.Settings;
import org.pbb.internal.control.Counts;
import org.pbb.internal.control.Watch;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Reporter;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.proof.ProofChecker;
import org.pbb.proof.Verification;

/** How the second search takes the findings of the first, its limits and its listener. */
class ProvenSolveTest {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The minimum is -1, at (1, 1). */
    private static final Problem AREA =
            Problems.parse("MINIMISE -x0*x1 | x0 + x1 in [0, 2] | x0 in [0, 2] | x1 in [0, 2]");

    @TempDir
    Path folder;

    private Settings settings() {
        return Settings.defaults().withProofFile(folder.resolve("proof"));
    }

    private Findings confirm(Problem problem, Findings found, Watch watch, Duration grace) {
        Incumbent none = new Incumbent(settings(), problem.sense());
        Reporter reporter = new Reporter(settings(), problem.sense(), none, watch);
        try (ProvenSolve proof = new ProvenSolve(problem, settings(), watch, reporter, grace)) {
            return proof.confirm(found, null, new ArrayList<>());
        }
    }

    private static Findings claim(double lower, double upper, double[] point) {
        return new Findings(
                lower,
                upper,
                false,
                new Incumbent.Witness(point, point, point, 0),
                null,
                List.of(new Extent(point, point)),
                null,
                null,
                List.of(),
                new Counts());
    }

    private Findings confirm(Findings found) {
        return confirm(AREA, found, Watch.unlimited(), ProvenSolve.GRACE);
    }

    @Test
    void aFirstSearchThatTheProofContradictsFailsAndLeavesNoFile() {
        Findings honest = claim(-1, -1, new double[] {1, 1});
        List<Findings> wrong = List.of(
                claim(-0.75, -0.75, new double[] {0.5, 1.5}),
                claim(-4, -4, new double[] {1, 1}),
                Findings.infeasible(honest.counts()));
        for (Findings found : wrong) {
            IllegalStateException failure = assertThrows(IllegalStateException.class, () -> confirm(found));
            assertTrue(failure.getMessage().contains("contradicts"));
            assertEquals(0, folder.toFile().list().length);
        }
        assertEquals(-1, confirm(honest).lower(), 1e-6);
    }

    @Test
    void aLimitDuringTheTranslationLeavesAProofOfNothing() throws IOException {
        Problem problem = camels(100);
        Watch stopped = Watch.unlimited();
        stopped.stop(Limit.TIME);
        Findings shown = confirm(problem, claim(-1e9, 0, new double[200]), stopped, Duration.ZERO);
        assertEquals(List.of(-INFINITY, INFINITY, Limit.TIME), List.of(shown.lower(), shown.upper(), shown.limit()));
        assertEquals(
                new Verification(Verification.Outcome.VALID, -INFINITY, INFINITY, Optional.empty()),
                ProofChecker.check(problem, folder.resolve("proof")));
        assertTrue(Files.readString(folder.resolve("proof")).contains("problem any"));
    }

    /** Some six-hump camels side by side. The first search takes them one by one, and the proof needs many cases. */
    private static Problem camels(int count) {
        Problem.Builder builder = Problem.builder("camels");
        List<Formula> terms = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            builder.variable("x" + 2 * k, Bounds.between(-2, 2));
            builder.variable("x" + (2 * k + 1), Bounds.between(-1, 1));
            String camel = "4*u^2 - 2.1*u^4 + u^6/3 + u*v - 4*v^2 + 4*v^4";
            terms.add(Formula.parse(camel.replace("u", "x" + 2 * k).replace("v", "x" + (2 * k + 1))));
        }
        return builder.minimise(Formula.sum(terms)).build();
    }

    @Test
    void aStoppedProofShowsMoreTheLaterItStops() {
        Problem problem = camels(4);
        Certificate plain = Promises.solve(problem, Settings.defaults());
        double[] point = plain.point().values().stream().mapToDouble(x -> x).toArray();
        double before = -INFINITY;
        for (long sets : new long[] {10, 100, 500}) {
            Settings limited = settings().withSetLimit(sets);
            Watch watch = Watch.unlimited();
            Reporter reporter = new Reporter(limited, problem.sense(), new Incumbent(limited, problem.sense()), watch);
            try (ProvenSolve proof = new ProvenSolve(problem, limited, watch, reporter, ProvenSolve.GRACE)) {
                Findings shown = proof.confirm(claim(plain.lower(), plain.upper(), point), null, new ArrayList<>());
                assertEquals(Limit.SETS, shown.limit());
                assertTrue(shown.lower() > before + 1 && shown.lower() < plain.lower(), shown::toString);
                before = shown.lower();
            }
        }
    }

    @Test
    void theProofReportsItsProgressAndCanBeCancelled() {
        List<Progress> ofProof = new ArrayList<>();
        Listener listener = new Listener() {
            private long sets;

            /** The second search counts its sets afresh. */
            @Override
            public void onProgress(Progress progress) {
                if (progress.sets() < sets || !ofProof.isEmpty()) {
                    ofProof.add(progress);
                    Thread.currentThread().interrupt();
                }
                sets = progress.sets();
            }
        };
        Certificate result;
        try {
            result = Pbb.solve(camels(4), settings().withListener(listener));
        } finally {
            Thread.interrupted();
        }
        assertEquals(Optional.of(Limit.CANCELLED), result.limit());
        assertFalse(ofProof.isEmpty());
        assertTrue(ofProof.get(0).lower() <= result.lower(), ofProof::toString);
        assertEquals(ofProof.get(0).upper(), result.upper());
    }

    @Test
    void aCancellationOfTheFirstSearchHoldsForTheSecond() {
        Findings cancelled = claim(-1, -1, new double[] {1, 1}).endedBy(Limit.CANCELLED);
        Findings shown = confirm(AREA, cancelled, Watch.unlimited(), Duration.ofDays(1));
        assertEquals(List.of(-INFINITY, -1.0, Limit.CANCELLED), List.of(shown.lower(), shown.upper(), shown.limit()));
    }
}
