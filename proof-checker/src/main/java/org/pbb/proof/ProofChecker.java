package org.pbb.proof;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.pbb.api.Bounds;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Replay;
import org.pbb.proof.internal.Span;
import org.pbb.proof.internal.Statement;
import org.pbb.proof.internal.Words;

/** Confirms an enclosure of a problem's optimum from the problem and a proof alone. */
public final class ProofChecker {

    /** A file beyond this many bytes has its end looked at first, so that a cut is found without a replay. */
    private static final long LONG_FILE = 1 << 20;

    /** No last line is longer than this. */
    private static final int TAIL = 3 * Words.LONGEST;

    private ProofChecker() {}

    /**
     * Checks a proof file.
     *
     * @throws IOException if the file cannot be read
     */
    public static Verification check(Problem problem, Path proof) throws IOException {
        try (InputStream in = Files.newInputStream(proof)) {
            return check(problem, in, isCutShort(proof));
        }
    }

    private static boolean isCutShort(Path proof) throws IOException {
        long size = Files.isRegularFile(proof) ? Files.size(proof) : 0;
        if (size <= LONG_FILE) {
            return false;
        }
        try (InputStream in = Files.newInputStream(proof)) {
            in.skipNBytes(size - TAIL);
            String tail = new String(in.readNBytes(TAIL), StandardCharsets.ISO_8859_1);
            return !tail.endsWith("\n") || !tail.startsWith("\noptimum ", tail.lastIndexOf('\n', tail.length() - 2));
        }
    }

    /**
     * Checks a proof in one pass, and leaves the stream open.
     *
     * @throws IOException if the stream fails
     */
    public static Verification check(Problem problem, InputStream proof) throws IOException {
        return check(problem, proof, false);
    }

    private static Verification check(Problem problem, InputStream proof, boolean cutShort) throws IOException {
        Replay replay = null;
        try {
            replay = new Replay(new Statement(problem), proof);
            Span optimum = replay.run(cutShort);
            return new Verification(Verification.Outcome.VALID, optimum.lo(), optimum.hi(), Optional.empty());
        } catch (Refusal refusal) {
            return failure(
                    refusal.readable, (replay == null ? "the problem" : replay.place()) + ": " + refusal.getMessage());
        } catch (OutOfMemoryError exhausted) {
            long line = replay == null ? 0 : replay.line();
            replay = null;
            return failure(
                    false, (line == 0 ? "the problem" : "line " + line) + ": it needs more memory than Java was given");
        }
    }

    /**
     * Returns the problem that a solve with a tolerance proves its enclosure of: each limit of each constraint is moved
     * outward by the decimal that the tolerance prints as.
     *
     * @throws IllegalArgumentException if the tolerance is negative or not finite
     */
    public static Problem widen(Problem problem, double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException("The tolerance must be finite and not negative, but is " + tolerance);
        }
        Rational margin = Rational.ofDecimal(tolerance);
        Problem.Builder copy = Problem.builder(problem.name()).objective(problem.sense(), problem.objective());
        problem.variables().forEach(copy::variable);
        problem.vertices().forEach(copy::vertex);
        for (Problem.Constraint row : problem.constraints()) {
            Bounds bounds = new Bounds(
                    row.bounds().lower().map(limit -> limit.minus(margin)),
                    row.bounds().upper().map(limit -> limit.plus(margin)));
            copy.constraint(row.name(), row.formula(), bounds);
        }
        return copy.build();
    }

    private static Verification failure(boolean readable, String error) {
        return new Verification(
                readable ? Verification.Outcome.REFUSED : Verification.Outcome.UNREADABLE,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Optional.of(error));
    }
}
