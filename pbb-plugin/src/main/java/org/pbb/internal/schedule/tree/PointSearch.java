package org.pbb.internal.schedule.tree;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pbb.internal.box.BoxCell;
import org.pbb.internal.control.Schedule;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.model.Model;
import org.pbb.internal.propose.local.LocalSolution;
import org.pbb.internal.schedule.local.IncumbentSearch;
import org.pbb.internal.schedule.point.FeasibilityProof;
import org.pbb.internal.search.Incumbent;

/** Turns the relaxation's points into incumbents: as they are if they are nearly feasible, and else by a local solve. */
final class PointSearch {

    private static final double NEARLY_EXACT = 1e-7;

    /** A local solve may take this much work, and so much more for each entry of the tape. */
    private static final long SOLVE_BASE = 20_000_000;

    private static final long SOLVE_PER_ENTRY = 20_000;
    private static final double SHARE = 1.2;
    private static final double SHARE_WITH_INTEGERS = 0.5;
    private static final int MOST_REMEMBERED = 100_000;

    private final Engine engine;
    private final Incumbent incumbent;
    private final Lifted lifted;
    private final BoxCell root;
    private final IncumbentSearch local;
    private final FeasibilityProof proof;
    private final Allowance solves;
    private final Schedule proofs = new Schedule(0.2, 10, 64);
    private final long budget;
    private final boolean leads;

    /** Where the relaxation only helps, other rules start local solves too, so a short search spares its own. */
    private final Schedule spareSolves = new Schedule(0.5, 0, 500);

    /** Hashes of the integer assignments that have had a local solve. */
    private final Set<Long> assignments = new HashSet<>();

    private final SplittableRandom random = new SplittableRandom(1);
    private int turn;

    PointSearch(Engine engine, BoxCell root, boolean leads) {
        this.engine = engine;
        this.root = root;
        this.leads = leads;
        incumbent = engine.incumbent;
        lifted = engine.lifted;
        local = new IncumbentSearch(engine.workspace);
        proof = new FeasibilityProof(engine.workspace);
        budget = SOLVE_BASE + SOLVE_PER_ENTRY * engine.workspace.model.tape.operand.length;
        solves = new Allowance(leads ? budget / 20 : 1, engine.hasIntegers ? SHARE_WITH_INTEGERS : SHARE);
    }

    /**
     * Tries the relaxation's point, whose integer variables are whole.
     *
     * @param pressing whether a local solve is due whatever they have cost so far
     * @return where a local solve ended, or null if there was none
     */
    double @Nullable [] fromWhole(boolean pressing) {
        double[] point = rounded();
        double needed = incumbent.upper() - incumbent.gap() / 16;
        if (!(engine.relaxation.value() < needed) && incumbent.upper() < Double.POSITIVE_INFINITY) {
            return null;
        }
        boolean exact = engine.separation.isExact(NEARLY_EXACT);
        if (exact && (pressing || proofs.isDue())) {
            double before = incumbent.upper();
            proof.prove(point);
            proofs.record(incumbent.upper() < before);
            if (engine.wouldClose(engine.relaxation.value())) {
                return null;
            }
        }
        boolean fresh =
                engine.hasIntegers && assignments.size() < MOST_REMEMBERED && !assignments.contains(hash(point));
        long earned = engine.searchWork() * (incumbent.witness() == null ? 4 : 1) * (fresh || exact ? 4 : 1);
        boolean spare = !leads && Assistance.isEarly(engine.workspace) && !exact && incumbent.witness() != null;
        if (!pressing && !(solves.isDue(earned) && (!spare || spareSolves.isDue()))) {
            return null;
        }
        assignments.add(hash(point));
        return solveFrom(!pressing && !fresh && turn % 3 == 1 ? scattered(point) : point, true);
    }

    /** Solves with the integer variables free, and returns where that ended. */
    double[] relaxed() {
        return solveFrom(Arrays.copyOf(engine.relaxation.point, lifted.variables), false);
    }

    /** A relaxation's points are vertices, and much alike; a random start finds other valleys. */
    private double[] scattered(double[] point) {
        Incumbent.Witness best = incumbent.witness();
        double[] centre = best != null && !engine.hasIntegers && random.nextBoolean() ? best.point() : point;
        double reach = 0.1 + 0.9 * random.nextDouble();
        for (int j = 0; j < point.length; j++) {
            double width = root.hi[j] - root.lo[j];
            if (!lifted.integer[j] && width < Double.POSITIVE_INFINITY) {
                point[j] = centre[j] + reach * (root.lo[j] + width * random.nextDouble() - centre[j]);
            }
        }
        return point;
    }

    private double[] rounded() {
        double[] point = Arrays.copyOf(engine.relaxation.point, lifted.variables);
        for (int j = 0; j < point.length; j++) {
            point[j] = lifted.integer[j] ? Math.rint(point[j]) : point[j];
        }
        return point;
    }

    private long hash(double[] point) {
        long hash = 0;
        for (int j = 0; j < point.length; j++) {
            hash = lifted.integer[j] ? (hash + (long) point[j] + 1) * 0x9E3779B97F4A7C15L : hash;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    private double[] cellBounds(boolean lower) {
        double[] bounds = new double[lifted.variables];
        Arrays.setAll(bounds, j -> lower ? engine.domain.lo(j) : engine.domain.hi(j));
        return bounds;
    }

    /** Bounds that the cut at the incumbent has tightened make a thin set, so most solves use the model's own. */
    private double[] solveFrom(double[] start, boolean fixed) {
        Model model = engine.workspace.model;
        boolean own = turn++ % 3 != 2;
        double[] lo = own ? model.boxLo() : cellBounds(true);
        double[] hi = own ? model.boxHi() : cellBounds(false);
        for (int j = 0; j < start.length; j++) {
            lo[j] = lifted.integer[j] ? (fixed ? start[j] : root.lo[j]) : lo[j];
            hi[j] = lifted.integer[j] ? (fixed ? start[j] : root.hi[j]) : hi[j];
        }
        double before = incumbent.upper() - incumbent.gap();
        LocalSolution solution = local.solveWithin(start, lo, hi, budget);
        solves.record(solution.work() + 1000L * start.length, incumbent.upper() < before);
        spareSolves.record(incumbent.upper() < before);
        return solution.point();
    }
}
