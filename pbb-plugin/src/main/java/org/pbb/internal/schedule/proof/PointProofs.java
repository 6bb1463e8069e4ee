package org.pbb.internal.schedule.proof;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.ModelCompiler;
import org.pbb.internal.propose.simplex.Simplex;
import org.pbb.internal.schedule.point.FeasibilityProof;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Workspace;
import org.pbb.proof.internal.Point;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Span;
import org.pbb.proof.internal.Statement;

/** Turns nearly feasible points into witnesses that the checker accepts, and keeps the best. */
public final class PointProofs {

    private record Candidate(@Nullable Rational[] values, double[] near) {}

    private final Problem problem;
    private final Statement statement;
    private final Settings settings;
    private @Nullable Model model;
    private final Watch watch;
    private Consumer<Point> recorder = point -> {};
    private @Nullable Point best;
    private Span[] spans = {};
    private double[] shown = {};
    private boolean doubtful = true;

    /** Takes the problem's compiled model, if there is one at hand. */
    public PointProofs(Problem problem, Statement statement, @Nullable Model model, Settings settings, Watch watch) {
        this.problem = problem;
        this.statement = statement;
        this.model = problem.vertices().isEmpty() ? model : null;
        this.settings = settings;
        this.watch = watch;
    }

    /** Has each better point written to a proof. It counts only once that is done, since a limit may come between. */
    public void writeTo(Transcript proof) {
        recorder = proof::feasible;
    }

    /** Notes whether a better point may still exist. */
    public void expectBetter(boolean mayImprove) {
        doubtful = mayImprove;
    }

    boolean isDoubtful() {
        return doubtful;
    }

    public double upper() {
        return best == null ? Double.POSITIVE_INFINITY : spans[statement.objective].hi();
    }

    public @Nullable Point point() {
        return best;
    }

    Optional<double[]> best() {
        return best == null ? Optional.empty() : Optional.of(shown);
    }

    /** Returns the best point in the problem's own variables, or null. */
    public Incumbent.@Nullable Witness witness() {
        if (best == null) {
            return null;
        }
        int size = problem.variables().size();
        return new Incumbent.Witness(
                Arrays.stream(spans, 0, size).mapToDouble(Span::lo).toArray(),
                Arrays.stream(spans, 0, size).mapToDouble(Span::hi).toArray(),
                IntStream.range(0, size)
                        .mapToDouble(j -> Guides.clamp(shown[j], spans[j]))
                        .toArray(),
                Guides.width(spans[statement.objective]));
    }

    /** Looks for a witness next to a point. The solver's ladder says which variables are exact there. */
    public void offer(double[] point) {
        if (model == null) {
            model = ModelCompiler.compile(Statement.withoutVertices(problem), settings.memoryLimit(), watch);
        }
        Workspace workspace = new Workspace(model, settings, watch, new Incumbent(settings, problem.sense()));
        Deque<Candidate> candidates = new ArrayDeque<>();
        workspace.recorder = exact -> {
            @Nullable Rational[] values = new Rational[statement.variables];
            for (int j = 0; j < values.length; j++) {
                values[j] = exact.apply(j);
            }
            candidates.push(new Candidate(
                    values,
                    Objects.requireNonNull(workspace.incumbent.witness()).point()));
        };
        double[] start = point.length < statement.variables ? withWeights(point) : point;
        new FeasibilityProof(workspace).prove(start);
        for (Candidate candidate : candidates) {
            if (new Witnesses(statement, candidate.values, candidate.near, watch)
                    .tryEach(found -> take(found, candidate.near))) {
                return;
            }
        }
    }

    private boolean take(Point point, double[] near) {
        if (!Arrays.stream(point.values).allMatch(Transcript::fits)) {
            return false;
        }
        Span[] enclosures;
        try {
            enclosures = point.check();
        } catch (Refusal refused) {
            return false;
        }
        if (best == null || enclosures[statement.objective].hi() < upper()) {
            recorder.accept(point);
            best = point;
            spans = enclosures;
            shown = near;
        }
        return true;
    }

    /** Appends about the weights that combine the problem's vertices into a point. */
    private double[] withWeights(double[] point) {
        int count = problem.vertices().size();
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        Simplex simplex = new Simplex(ones, watch);
        simplex.addRow(IntStream.range(0, count).toArray(), ones, 1, 1);
        for (int j = 0; j < point.length; j++) {
            int coordinate = j;
            double[] all = problem.vertices().stream()
                    .mapToDouble(vertex -> vertex.get(coordinate).doubleValue())
                    .toArray();
            int[] at = IntStream.range(0, count).filter(k -> all[k] != 0).toArray();
            if (at.length > 0) {
                simplex.addRow(at, Arrays.stream(at).mapToDouble(k -> all[k]).toArray(), point[j], point[j]);
            }
        }
        simplex.setBounds(new double[count], ones);
        simplex.startAfresh();
        simplex.solve(Double.POSITIVE_INFINITY, 1000 + 30L * (count + point.length));
        double[] longer = Arrays.copyOf(point, statement.variables);
        for (int k = 0; k < count; k++) {
            longer[point.length + k] = simplex.value(k);
        }
        return longer;
    }
}
