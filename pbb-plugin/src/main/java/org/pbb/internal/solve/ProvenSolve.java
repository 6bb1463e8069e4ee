package org.pbb.internal.solve;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Bounds;
import org.pbb.api.Counter;
import org.pbb.api.Limit;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Sense;
import org.pbb.api.Settings;
import org.pbb.api.UnsupportedProblemException;
import org.pbb.internal.control.Stopped;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.schedule.proof.PointProofs;
import org.pbb.internal.schedule.proof.ProofSearch;
import org.pbb.internal.schedule.proof.Transcript;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Reporter;
import org.pbb.proof.internal.Form;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Replay;
import org.pbb.proof.internal.Statement;

/**
 * A solve that writes a proof. An ordinary search finds the point and the bound to aim for. A second one then proves
 * them on the problem as written, by the checker's own steps, and the result claims only what that has shown.
 */
final class ProvenSolve implements AutoCloseable {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The ordinary search gets one of so many parts of a time limit. */
    private static final int PARTS = 3;

    /** The time for translating the problem and for the point's witness, once the solve has none left. */
    static final Duration GRACE = Duration.ofMillis(300);

    /** Where the ordinary search left a gap, its bound is approached by these shares, so that a stop keeps the last. */
    private static final double[] STAGES = {0.4, 0.7, 0.9, 1};

    /** If that search was not ended by the clock, the proof may take so many sets for each of its sets, and some more. */
    private static final long SETS_PER_SET = 20;

    private static final long LEAST_SETS = 2000;

    /** What a proof shows, and the limit that ended it. */
    private record Shown(
            double lower,
            double upper,
            Incumbent.@Nullable Witness witness,
            @Nullable Limit limit) {}

    private final Problem problem;
    private final Settings settings;
    private final Watch watch;
    private final Reporter reporter;
    private final Duration grace;
    private final ProofFile file;
    private final Incumbent gaps;
    private @Nullable ProofSearch search;
    private boolean unbounded;

    /** Opens the file, so that a bad path is refused before any work. */
    ProvenSolve(Problem problem, Settings settings, Watch watch, Reporter reporter, Duration grace) {
        this.grace = grace;
        this.reporter = reporter;
        this.problem = problem;
        this.settings = settings;
        this.watch = watch;
        file = new ProofFile(settings.proofFile().orElseThrow());
        gaps = new Incumbent(settings, problem.sense());
    }

    /** Returns the settings of the ordinary search. */
    Settings firstSettings() {
        return settings.timeLimit()
                .map(limit -> settings.withTimeLimit(limit.dividedBy(PARTS)))
                .orElse(settings);
    }

    /** Writes the proof of what the ordinary search found, and returns what it shows. */
    Findings confirm(Findings found, @Nullable Model model, List<String> notes) {
        if (limitOf(found) == Limit.CANCELLED) {
            watch.stop(Limit.CANCELLED);
        }
        Shown shown;
        try {
            shown = write(found, model, notes);
        } catch (Stopped untranslated) {
            shown = writeNothing(untranslated.limit(), notes);
        } catch (OutOfMemoryError exhausted) {
            shown = writeNothing(Limit.MEMORY, notes);
        } catch (UncheckedIOException failure) {
            throw file.failure(Objects.requireNonNull(failure.getCause()));
        }
        if (shown.lower > (found.unbounded() ? -INFINITY : found.upper()) || shown.upper < found.lower()) {
            throw new IllegalStateException("The proof contradicts the search; please report this problem");
        }
        file.publish();
        return findings(found, shown, notes);
    }

    /** A search that finds a ray cancels itself, which is no limit of the solve. */
    private static @Nullable Limit limitOf(Findings found) {
        return found.unbounded() ? null : found.limit();
    }

    private Shown writeNothing(Limit limit, List<String> notes) {
        search = null;
        unbounded = false;
        file.replaceBy(Replay.VOID);
        notes.add("The proof file claims nothing, since a limit came before any step could be written.");
        return new Shown(-INFINITY, INFINITY, null, limit);
    }

    private Shown write(Findings found, @Nullable Model model, List<String> notes) {
        Watch lenient = watch.withGrace(grace);
        Statement statement;
        try {
            statement = new Statement(problem, lenient::check);
        } catch (Refusal tooLong) {
            throw new UnsupportedProblemException("No proof can be written, since " + tooLong.getMessage());
        }
        Transcript proof = new Transcript(statement, file.out(), lenient);
        PointProofs points = new PointProofs(problem, statement, model, settings, lenient);
        points.writeTo(proof);
        Limit limit = limitOf(found);
        try {
            prove(found, model, statement, proof, points);
        } catch (Stopped stopped) {
            limit = stopped.limit();
        } catch (Refusal refused) {
            notes.add("The proof ends early, since " + refused.getMessage() + ".");
        }
        long sets = search == null ? 0 : search.sets();
        notes.add("The enclosure was proven again for the proof file, on " + sets + (sets == 1 ? " box." : " boxes."));
        return new Shown(proof.finish(unbounded ? -INFINITY : points.upper()), points.upper(), points.witness(), limit);
    }

    private void prove(
            Findings found, @Nullable Model model, Statement statement, Transcript proof, PointProofs points) {
        Incumbent.Witness witness = found.witness();
        if (witness != null) {
            points.offer(witness.point());
        }
        boolean closed = found.cells().isEmpty() || gaps.closes(found.lower(), found.upper());
        points.expectBetter(!closed || (witness != null && !gaps.closes(found.lower(), points.upper())));
        if (found.unbounded() && model != null) {
            Form direction = RayProof.find(statement, model, points, watch);
            if (direction != null) {
                proof.ray(Objects.requireNonNull(points.point()), direction);
                unbounded = true;
            }
        }
        boolean timed = found.limit() == Limit.TIME
                && settings.sufficientTime().isEmpty()
                && settings.timeLimit().isPresent();
        if (found.lower() == -INFINITY && !timed) {
            return;
        }
        watch.check();
        search = new ProofSearch(proof, points, settings, watch, reporter);
        double first = search.start();
        boolean pointless = witness != null && points.point() == null;
        long sets = (closed || timed) && !pointless
                ? Long.MAX_VALUE
                : LEAST_SETS + SETS_PER_SET * found.counts().get(Counter.SETS);
        sets = Math.min(sets, settings.setLimit());
        for (int k = 0; k < STAGES.length && !closed; k++) {
            boolean between = Double.isFinite(first) && STAGES[k] < 1;
            search.raiseTo(between ? first + STAGES[k] * (found.lower() - first) : found.lower(), sets);
        }
        if (closed || timed) {
            search.raiseTo(pointless ? search.closing(found.upper()) : INFINITY, sets);
        }
    }

    private Findings findings(Findings found, Shown shown, List<String> notes) {
        double lower = shown.lower;
        boolean closed = unbounded || lower == INFINITY || gaps.closes(lower, shown.upper);
        if (!closed && (found.unbounded() || found.lower() > lower || found.upper() < shown.upper)) {
            double best = found.unbounded() ? -INFINITY : found.upper();
            notes.add("Without a proof file, the search enclosed the optimum in "
                    + (problem.sense() == Sense.MINIMISE
                            ? List.of(found.lower() + 0.0, best + 0.0)
                            : List.of(0.0 - best, 0.0 - found.lower()))
                    + ".");
        }
        List<Extent> cells =
                lower == INFINITY ? List.of() : found.cells().isEmpty() ? List.of(everything()) : found.cells();
        boolean narrowing = settings.boxWidth() < INFINITY;
        return new Findings(
                lower,
                shown.upper,
                unbounded,
                shown.witness,
                found.approximate(),
                cells,
                closed && !narrowing ? null : shown.limit,
                found.indivisible(),
                found.rangeless(),
                found.counts());
    }

    private Extent everything() {
        List<Bounds> bounds =
                problem.variables().stream().map(Problem.Variable::bounds).toList();
        return new Extent(
                bounds.stream()
                        .mapToDouble(own -> own.lower().map(Rational::roundDown).orElse(-INFINITY))
                        .toArray(),
                bounds.stream()
                        .mapToDouble(own -> own.upper().map(Rational::roundUp).orElse(INFINITY))
                        .toArray());
    }

    @Override
    public void close() {
        file.close();
    }
}
