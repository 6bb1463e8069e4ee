package org.pbb.internal.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pbb.api.Certificate;
import org.pbb.api.Problem;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.proof.ProofChecker;
import org.pbb.proof.Verification;

/** Repeats a share of the tests' solves with a proof file, and checks it. {@code -Dpbb.proofs=1} repeats them all. */
final class Proofs {

    private static final int ONE_IN = Integer.getInteger("pbb.proofs", 5);
    private static final long MOST_SETS = 20;

    private Proofs() {}

    /** Takes each infeasible or unbounded problem, and a share of the others that depends only on the problem. */
    static void sample(Problem problem, Settings settings, Certificate plain, Consumer<Settings> solveAndJudge) {
        if (settings.proofFile().isPresent()
                || settings.checkpoint().isPresent()
                || settings.listener().isPresent()
                || settings.cellObserver().isPresent()
                || settings.executor().isPresent()) {
            return;
        }
        long lot = Tries.random(Promises.describe(problem).hashCode()).nextInt(2 * ONE_IN);
        if (lot > 1 && plain.status() != Status.INFEASIBLE && plain.status() != Status.UNBOUNDED) {
            return;
        }
        try {
            Path file = Files.createTempFile("pbb", ".proof");
            try {
                solveAndJudge.accept(settings.withProofFile(file)
                        .withSetLimit(Math.min(settings.setLimit(), MOST_SETS))
                        .withThreads(lot == 0 ? 2 : settings.threads()));
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Checks that a solve's proof is valid, shows just its enclosure, and lost no step to a refusal. */
    static void confirm(Problem problem, Settings settings, Certificate result) {
        try {
            Verification checked = ProofChecker.check(
                    ProofChecker.widen(problem, settings.tolerance()),
                    settings.proofFile().orElseThrow());
            Supplier<String> message = () -> Promises.describe(problem) + "\n" + result + "\n" + checked;
            assertTrue(checked.valid(), message);
            assertEquals(result.lower(), checked.lower(), 0, message);
            assertEquals(result.upper(), checked.upper(), 0, message);
            assertFalse(result.notes().toString().contains("ends early"), message);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
