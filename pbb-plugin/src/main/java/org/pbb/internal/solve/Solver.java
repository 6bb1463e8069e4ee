package org.pbb.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Counter;
import org.pbb.api.Limit;
import org.pbb.api.Method;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.api.internal.arithmetic.Rounding;
import org.pbb.internal.control.Counts;
import org.pbb.internal.control.Stopped;
import org.pbb.internal.control.Watch;
import org.pbb.internal.frontier.Resumable;
import org.pbb.internal.frontier.Runner;
import org.pbb.internal.geometry.Polytope;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.ModelCompiler;
import org.pbb.internal.presolve.Extent;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Outcome;
import org.pbb.internal.search.Reporter;
import org.pbb.internal.search.Search;
import org.pbb.internal.search.Workspace;

/** Solves one problem: compiles it, chooses a method, searches, and says what has been proven. */
public final class Solver {

    /** The sets that a search for a point of a widened problem may take, beyond those that proved it infeasible. */
    private static final long SETS_FOR_POINT = 50;

    /** The time for duals when the solve has used up its own. */
    private static final long NANOS_FOR_DUALS = 400_000_000;

    private final Problem problem;
    private final Settings settings;
    private final Watch watch;
    private final Incumbent incumbent;
    private final Reporter reporter;
    private final List<String> notes;
    private MethodChoice choice;
    private @Nullable Model compiled;
    private @Nullable Continuation continuation;

    private Solver(Problem problem, Settings settings, List<String> notes, Watch watch) {
        this.problem = problem;
        this.settings = settings;
        this.notes = new ArrayList<>(notes);
        this.watch = watch;
        incumbent = new Incumbent(settings, problem.sense());
        reporter = new Reporter(settings, problem.sense(), incumbent, watch);
        boolean auto = settings.method() == Method.AUTO;
        choice = new MethodChoice(
                auto ? Method.IBB : settings.method(),
                auto ? "the solve ended before a choice was needed" : "as requested",
                null);
    }

    /**
     * Solves a problem.
     *
     * @throws org.pbb.api.UnsupportedProblemException if the settings cannot be applied to it
     */
    public static Certificate solve(Problem problem, Settings settings) {
        return solve(problem, settings, List.of());
    }

    /** Solves a problem, and puts its notes and the caller's first in the certificate. */
    public static Certificate solve(Problem problem, Settings settings, List<String> notes) {
        return solve(problem, settings, notes, null);
    }

    /** Does the same, and leaves its searches to a runner if one is given. */
    public static Certificate solve(Problem problem, Settings settings, List<String> notes, @Nullable Runner runner) {
        Watch watch = new Watch(settings);
        List<String> all = new ArrayList<>(problem.notes());
        all.addAll(notes);
        if (settings.tolerance() > 0) {
            all.add(Advice.onTolerance(settings.tolerance()));
        }
        Problem widened = Widening.of(problem, settings.tolerance());
        if (runner == null && settings.checkpoint().isEmpty()) {
            return new Solver(widened, settings, all, watch).certify(true);
        }
        try (Continuation continuation = new Continuation(widened, settings, watch, runner)) {
            Solver solver = new Solver(widened, continuation.settings(), all, watch);
            solver.continuation = continuation;
            return solver.certify(true);
        }
    }

    /** Solves an auxiliary problem of a search, on that search's clock. */
    static Certificate solveAuxiliary(Problem problem, Settings settings, Watch watch) {
        return new Solver(problem, settings, List.of(), watch.part()).certify(false);
    }

    private Certificate certify(boolean advises) {
        Findings findings = settings.proofFile().isPresent() ? findWithProof() : find();
        findings = continuation == null ? findings : continuation.conclude(findings, notes);
        Status status = status(findings);
        reporter.report(
                findings.lower(),
                findings.unbounded() ? Double.NEGATIVE_INFINITY : findings.upper(),
                findings.counts().get(Counter.SETS),
                findings.cells().size());
        Incumbent.Approximate approximate = advises ? advise(status, findings) : null;
        SearchCertificate.Remarks remarks = new SearchCertificate.Remarks(
                List.copyOf(notes), settings.tolerance(), approximate, estimator(status, findings));
        return new SearchCertificate(problem, status, findings, choice, remarks, watch.elapsedNanos());
    }

    private Findings findWithProof() {
        try (ProvenSolve proof = new ProvenSolve(problem, settings, watch, reporter, ProvenSolve.GRACE)) {
            Settings brief = proof.firstSettings();
            Solver first = new Solver(problem, brief, List.of(), new Watch(brief));
            Findings found = first.find();
            choice = first.choice;
            compiled = first.compiled;
            notes.addAll(first.notes);
            return proof.confirm(found, compiled, notes);
        }
    }

    private Findings find() {
        try {
            return search(new Services(settings));
        } catch (Stopped stopped) {
            return unsearched(stopped.limit());
        } catch (OutOfMemoryError exhausted) {
            return unsearched(Limit.MEMORY);
        }
    }

    private Findings search(Services services) {
        Model model = ModelCompiler.compile(problem, settings.profile(), settings.memoryLimit(), watch);
        compiled = model;
        notes.addAll(model.tape.notes());
        if (model.contradictory) {
            return Findings.infeasible(new Counts());
        }
        if (continuation != null) {
            continuation.begin(model);
        }
        choice = MethodChoice.of(problem, model, settings, watch);
        return search(model, services).simplified(model, settings);
    }

    private Findings search(Model model, Services services) {
        Polytope polytope = choice.polytope();
        BoxSearch boxes = new BoxSearch(
                polytope == null ? choice.method() : Method.IBBLC, settings, watch, incumbent, reporter, site());
        boolean presolves = BoxSearch.mayPresolve(settings);
        if (polytope == null) {
            return presolves ? boxes.presolved(model, start()) : boxes.plain(model, start());
        }
        if (polytope.isEmpty()) {
            return Findings.infeasible(new Counts());
        }
        if (!presolves || settings.method() != Method.AUTO) {
            return overVertices(model, polytope, services, watch);
        }
        MovingOrigin origin = new MovingOrigin(model, boxes);
        Findings findings = origin.guard(guarded -> overVertices(model, polytope, services, guarded.watch()));
        if (origin.hasMoved()) {
            choice = new MethodChoice(Method.IBBLC, "the constraints are linear, and huge terms cancel", null);
        }
        return findings;
    }

    private Findings overVertices(Model model, Polytope polytope, Services services, Watch clock) {
        Workspace workspace = new Workspace(model, settings, clock, incumbent);
        VertexStrategy strategy = new VertexStrategy(choice.method(), polytope, workspace, services, start());
        Outcome outcome = site().isPlain()
                ? Search.run(strategy, workspace, reporter)
                : site().run(
                                choice.method(),
                                new Resumable<>(strategy, strategy.storage(), workspace),
                                start(),
                                reporter);
        return Findings.of(outcome, model, incumbent, false);
    }

    private Site site() {
        return continuation == null ? Site.PLAIN : continuation.site();
    }

    private double[] start() {
        double[] resumed = continuation == null ? null : continuation.storedPoint();
        if (resumed != null) {
            return resumed;
        }
        double[] start = new double[problem.variables().size()];
        for (int j = 0; j < start.length; j++) {
            start[j] = problem.start().getOrDefault(problem.variables().get(j).name(), Double.NaN);
        }
        return start;
    }

    private Findings unsearched(Limit limit) {
        double[] lo = new double[problem.variables().size()];
        double[] hi = new double[lo.length];
        for (int j = 0; j < lo.length; j++) {
            Bounds bounds = problem.variables().get(j).bounds();
            lo[j] = bounds.lower().map(Rational::roundDown).orElse(Double.NEGATIVE_INFINITY);
            hi[j] = bounds.upper().map(Rational::roundUp).orElse(Double.POSITIVE_INFINITY);
        }
        if (limit == Limit.MEMORY && (choice.method() == Method.PBB || choice.method() == Method.SBB)) {
            notes.add("The feasible set has too many vertices or simplices for the memory limit; try ibblc or auto.");
        }
        return Findings.unsearched(new Extent(lo, hi), Double.NEGATIVE_INFINITY, limit);
    }

    private Status status(Findings findings) {
        if (findings.unbounded()) {
            return Status.UNBOUNDED;
        }
        if (findings.cells().isEmpty()) {
            return Status.INFEASIBLE;
        }
        boolean narrowing = settings.boxWidth() < Double.POSITIVE_INFINITY;
        if (incumbent.closes(findings.lower(), findings.upper()) && !(narrowing && findings.limit() != null)) {
            return Status.OPTIMAL;
        }
        return findings.limit() == null ? Status.PRECISION_REACHED : Status.LIMIT_REACHED;
    }

    /** Adds the notes that the result calls for, and returns the approximate point if it is worth showing. */
    private Incumbent.@Nullable Approximate advise(Status status, Findings findings) {
        Model model = compiled;
        if (status == Status.LIMIT_REACHED || status == Status.PRECISION_REACHED) {
            notes.addAll(Advice.onOpenGap(findings));
        }
        if (model == null || status == Status.UNBOUNDED) {
            return null;
        }
        if (status == Status.OPTIMAL) {
            if (isWide(findings.indivisible())) {
                notes.add("Some cells are wider than the box width, since doubles cannot divide them further.");
            }
            Advice.onCoarseGap(model, findings, settings.absoluteGap()).ifPresent(notes::add);
        }
        long sets = SETS_FOR_POINT + findings.counts().get(Counter.SETS);
        Optional<String> nearMiss = status == Status.INFEASIBLE
                ? NearMiss.note(problem, settings.tolerance(), widened -> hasPoint(widened, sets))
                : Optional.empty();
        nearMiss.ifPresent(notes::add);
        double[] point = findings.approximate();
        Incumbent.Approximate approximate = point == null ? null : Advice.measure(problem, model, point);
        if (approximate == null || !Advice.beats(approximate, findings.lower())) {
            return findings.witness() == null ? approximate : null;
        }
        if (nearMiss.isEmpty()) {
            notes.add(Advice.onRoundedData(approximate, problem.sense()));
        }
        return approximate;
    }

    private boolean hasPoint(Problem widened, long sets) {
        Settings brief = Settings.defaults().withSetLimit(sets).withMemoryLimit(settings.memoryLimit());
        return watch.poll() == null
                && new Solver(widened, brief, List.of(), watch).find().witness() != null;
    }

    private boolean isWide(@Nullable Extent cell) {
        for (int j = 0; cell != null && j < cell.lo().length; j++) {
            if (Rounding.subUp(cell.hi()[j], cell.lo()[j]) > settings.boxWidth()) {
                return true;
            }
        }
        return false;
    }

    /** Returns what computes the duals later, within what is left of the time limit. It keeps no search alive. */
    private Supplier<Estimates> estimator(Status status, Findings findings) {
        Problem solved = problem;
        Model model = compiled;
        Incumbent.Witness witness = findings.witness();
        if (model == null || witness == null || status == Status.UNBOUNDED) {
            return () -> Estimates.NONE;
        }
        long left = findings.limit() == Limit.CANCELLED
                ? 0
                : settings.timeLimit().map(Watch::nanos).orElse(Long.MAX_VALUE) - watch.elapsedNanos();
        return () -> Estimates.at(
                solved,
                model,
                witness.point(),
                new Watch(Settings.defaults().withTimeLimit(Duration.ofNanos(Math.max(left, NANOS_FOR_DUALS)))));
    }
}
