package org.pbb.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.pbb.api.Bounds;
import org.pbb.api.Box;
import org.pbb.api.Certificate;
import org.pbb.api.Interval;
import org.pbb.api.Limit;
import org.pbb.api.Problem;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.propose.sparse.Norms;
import org.pbb.internal.prove.ray.AffineDirections;
import org.pbb.internal.prove.ray.ConcaveTangent;
import org.pbb.internal.prove.ray.Curvature;
import org.pbb.internal.search.Cell;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Rule;
import org.pbb.internal.search.Verdict;
import org.pbb.internal.search.Workspace;
import org.pbb.internal.tape.QuadraticParts;

/**
 * Proves that the objective falls without bound, from a feasible point and a ray, which solves one of the
 * {@link RayProblems}. The conditions that are strict hold near the ray too, so there is a rational ray, and a multiple
 * of it keeps integer variables whole.
 */
final class Unboundedness implements Rule<Cell<?>> {

    /** The sets that a search for a ray may take. */
    private static final long SETS_FOR_RAY = 2000;

    /** The sets that a search for any point may take, before the search proper goes on. */
    private static final long SETS_FOR_POINT = 20_000;

    /** A coordinate or a value of this size suggests a ray. */
    private static final double RUNAWAY = 1e7;

    /** With more variables than this, local solves and relaxations that run off along a ray cost more than finding it. */
    private static final int LARGE = 200;

    /** Only the sign of a ray's slope matters. */
    private static final Settings FOR_RAY =
            Settings.defaults().withSetLimit(SETS_FOR_RAY).withRelativeGap(0.5);

    /** Ends a linear program at its first proven point, without the dear proof that there is no better one. */
    private static final Settings HASTY = FOR_RAY.withAbsoluteGap(Double.MAX_VALUE);

    private final Model model;
    private final Workspace workspace;
    private final AtomicBoolean busy = new AtomicBoolean();

    // Guarded by the flag above.
    private boolean quadraticTried;
    private boolean fallsEverywhere;
    private boolean pointSought;
    private double lastUpper = Double.NaN;
    private long calls;
    private long nextCall;

    private volatile boolean proven;

    /** One instance serves all threads. */
    Unboundedness(Workspace workspace) {
        this.workspace = workspace;
        model = workspace.model;
    }

    /** Returns a rule that leaves the search for a ray to another process. */
    static Unboundedness never(Workspace workspace) {
        Unboundedness rays = new Unboundedness(workspace);
        rays.busy.set(true);
        return rays;
    }

    boolean isProven() {
        return proven;
    }

    /** Looks for a ray while the other rules find no bound, and stops the search at one. */
    @Override
    public Verdict apply(Cell<?> cell) {
        if (cell.lower() > Double.NEGATIVE_INFINITY || busy.getAndSet(true)) {
            return Verdict.CONTINUE;
        }
        try {
            return search();
        } finally {
            busy.set(false);
        }
    }

    /** Does the same if a local solve has run far off, which makes a ray likelier than a bound. */
    Verdict applyIfRunaway(Cell<?> cell) {
        Incumbent.Witness feasible = workspace.incumbent.witness();
        Incumbent.Approximate near = workspace.incumbent.approximate();
        boolean runaway = cell.lower() == Double.NEGATIVE_INFINITY
                && ((feasible != null && Norms.largest(feasible.point()) > RUNAWAY)
                        || (near != null && Norms.largest(near.point()) > RUNAWAY));
        return runaway ? apply(cell) : Verdict.CONTINUE;
    }

    /** Looks for a ray before anything else is tried, in a large model whose objective is seen to curve down. */
    Verdict applyIfCurvingDown(Cell<?> cell) {
        if (model.size <= LARGE || cell.lower() > Double.NEGATIVE_INFINITY || busy.getAndSet(true)) {
            return Verdict.CONTINUE;
        }
        try {
            if (!mayHaveQuadraticRay() || !hasRayByLinearPrograms()) {
                return Verdict.CONTINUE;
            }
            quadraticTried = true;
            fallsEverywhere = true;
            return search();
        } finally {
            busy.set(false);
        }
    }

    /** The tangent's box holds a direction that no limit stops, and the curvature is checked on all of that box. */
    private boolean hasRayByLinearPrograms() {
        QuadraticParts objective = new QuadraticParts(model.tape, model.objective);
        Problem tangent = RayProblems.tangentOfCurved(model, objective);
        if (tangent == null) {
            return false;
        }
        Optional<Box> direction = solve(tangent, HASTY).pointBox();
        return (direction.isPresent() && Curvature.isNegativeAlong(objective, direction.get()))
                || solve(RayProblems.flat(model, objective), HASTY).upper() < 0;
    }

    private Verdict search() {
        if (!quadraticTried) {
            quadraticTried = true;
            fallsEverywhere = hasQuadraticRay();
        }
        if (fallsEverywhere && workspace.incumbent.witness() == null && !pointSought && !findsPoint()) {
            return Verdict.INFEASIBLE;
        }
        Incumbent.Witness feasible = workspace.incumbent.witness();
        if (feasible != null && (fallsEverywhere || (isDue() && (hasAffineRay(feasible) || hasConcaveRay(feasible))))) {
            proven = true;
            workspace.watch.stop(Limit.CANCELLED);
            return Verdict.DONE;
        }
        return Verdict.CONTINUE;
    }

    /** Such a ray falls from every feasible point. */
    private boolean hasQuadraticRay() {
        if (!mayHaveQuadraticRay()) {
            return false;
        }
        QuadraticParts objective = new QuadraticParts(model.tape, model.objective);
        return solve(RayProblems.flat(model, objective), FOR_RAY.withAbsoluteGap(0))
                                .upper()
                        < 0
                || (!objective.products.isEmpty()
                        && solve(RayProblems.curved(model, objective), FOR_RAY).upper() < 0);
    }

    private boolean mayHaveQuadraticRay() {
        return model.hasOnlyLinearConstraints()
                && model.isQuadratic()
                && !Arrays.stream(model.variables).allMatch(Unboundedness::isBounded);
    }

    private static boolean isBounded(Restriction variable) {
        return variable.bounds.lower().isPresent() && variable.bounds.upper().isPresent();
    }

    /** Offers any feasible point. Returns false if there proves to be none. */
    private boolean findsPoint() {
        pointSought = true;
        Settings limits = Settings.defaults().withSetLimit(Math.min(SETS_FOR_POINT, workspace.settings.setLimit()));
        Certificate found = solve(RayProblems.anyPoint(model), limits);
        found.pointBox().ifPresent(box -> {
            // The box holds a point that meets the same bounds and rows.
            double[] lo = box.sides().stream().mapToDouble(Interval::lower).toArray();
            double[] hi = box.sides().stream().mapToDouble(Interval::upper).toArray();
            if (workspace.evaluateAll(lo, hi)) {
                workspace.offer(lo, hi);
            }
        });
        return found.status() != Status.INFEASIBLE;
    }

    /** The slopes depend on the point, so better points are tried too, ever more seldom. */
    private boolean isDue() {
        double upper = workspace.incumbent.upper();
        if (++calls < nextCall || upper == lastUpper || model.isLinear()) {
            return false;
        }
        nextCall = 2 * calls;
        lastUpper = upper;
        return true;
    }

    private boolean hasAffineRay(Incumbent.Witness feasible) {
        AffineDirections directions = AffineDirections.at(model, feasible.lo(), feasible.hi());
        if (directions == null || IntStream.range(0, model.size).noneMatch(j -> mayFall(directions, j))) {
            return false;
        }
        Certificate ray = solve(RayProblems.affine(model, directions), FOR_RAY.withAbsoluteGap(0));
        return ray.pointBox().filter(directions::fallsAlong).isPresent();
    }

    /** A concave function is steepest far out, so its tangent is taken only once the incumbent has run off. */
    private boolean hasConcaveRay(Incumbent.Witness feasible) {
        if (workspace.incumbent.upper() > -RUNAWAY || !model.hasOnlyLinearConstraints() || model.isQuadratic()) {
            return false;
        }
        ConcaveTangent tangent = ConcaveTangent.at(model, offBounds(feasible.point()), workspace.watch);
        return tangent != null
                && solve(RayProblems.concave(model, tangent), FOR_RAY.withAbsoluteGap(0))
                        .pointBox()
                        .filter(ray -> tangent.fallsAlong(feasible.lo(), feasible.hi(), ray))
                        .isPresent();
    }

    /** Returns a point moved off the bounds, where a root has no tangent. */
    private double[] offBounds(double[] point) {
        double[] inside = new double[model.size];
        for (int j = 0; j < model.size; j++) {
            Restriction bounds = model.variables[j];
            double inset = Math.min(1, (bounds.outerHi - bounds.outerLo) / 2);
            inside[j] = Math.max(bounds.outerLo + inset, Math.min(bounds.outerHi - inset, point[j]));
        }
        return inside;
    }

    private boolean mayFall(AffineDirections directions, int j) {
        Bounds bounds = model.variables[j].bounds;
        return directions.moves(j)
                && directions.slope(j) != 0
                && (directions.slope(j) > 0 ? bounds.lower() : bounds.upper()).isEmpty();
    }

    private Certificate solve(Problem problem, Settings settings) {
        return Solver.solveAuxiliary(
                problem, settings.withMemoryLimit(workspace.settings.memoryLimit()), workspace.watch);
    }
}
