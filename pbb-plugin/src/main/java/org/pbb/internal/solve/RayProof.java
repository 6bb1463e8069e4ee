package org.pbb.internal.solve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Certificate;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.internal.control.Watch;
import org.pbb.internal.model.Model;
import org.pbb.internal.prove.ray.AffineDirections;
import org.pbb.internal.schedule.proof.PointProofs;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.tape.QuadraticParts;
import org.pbb.proof.internal.Form;
import org.pbb.proof.internal.Point;
import org.pbb.proof.internal.Ray;
import org.pbb.proof.internal.Refusal;
import org.pbb.proof.internal.Statement;

/** Finds the exact direction of a ray that {@link Unboundedness} has shown to exist. */
final class RayProof {

    private static final Settings FOR_RAY =
            Settings.defaults().withSetLimit(2000).withRelativeGap(0.5).withAbsoluteGap(0);

    private RayProof() {}

    /** Returns a direction that the checker accepts from the best point, or null. */
    static @Nullable Form find(Statement statement, Model model, PointProofs points, Watch watch) {
        Point start = points.point();
        Incumbent.Witness witness = points.witness();
        if (start == null || witness == null) {
            return null;
        }
        List<Problem> problems = new ArrayList<>();
        AffineDirections affine = AffineDirections.at(model, witness.lo(), witness.hi());
        if (affine != null) {
            problems.add(RayProblems.affine(model, affine));
        }
        if (model.hasOnlyLinearConstraints() && model.isQuadratic()) {
            QuadraticParts objective = new QuadraticParts(model.tape, model.objective);
            problems.add(RayProblems.flat(model, objective));
            problems.add(RayProblems.curved(model, objective));
        }
        for (Problem rays : problems) {
            Form direction = solve(rays, model.size, watch);
            if (isAccepted(start, statement, direction)) {
                return direction;
            }
        }
        return null;
    }

    private static boolean isAccepted(Point start, Statement statement, Form direction) {
        try {
            Ray.check(start, statement, direction);
            return true;
        } catch (Refusal refused) {
            return false;
        }
    }

    /** Solves a problem whose first variables are a direction, and returns that in whole numbers. */
    private static Form solve(Problem rays, int size, Watch watch) {
        Certificate certificate = Solver.solveAuxiliary(rays, FOR_RAY, watch);
        PointProofs points = new PointProofs(rays, new Statement(rays, watch::check), null, FOR_RAY, watch);
        if (certificate.upper() < 0) {
            points.offer(
                    certificate.point().values().stream().mapToDouble(x -> x).toArray());
        }
        Point point = points.point();
        Form direction = new Form();
        BigInteger common = BigInteger.ONE;
        for (int j = 0; point != null && j < size; j++) {
            Rational rate = Objects.requireNonNullElse(point.values[j], Rational.ZERO);
            direction.add(j, rate);
            common = common.divide(common.gcd(rate.denominator())).multiply(rate.denominator());
        }
        return direction.times(Rational.of(common, BigInteger.ONE));
    }
}
