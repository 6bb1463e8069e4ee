package org.pbb.internal.schedule.tree;

import org.jspecify.annotations.Nullable;
import org.pbb.internal.box.BoxCell;
import org.pbb.internal.propose.simplex.Outcome;

/**
 * The steps that work on the cell in hand: solves with their proofs and points, cuts, and tightening. Each returns false
 * if no point of the cell matters. For one thread.
 */
final class Solving {

    /** A round of cuts stalls if it adds less than this share to what the earlier ones have gained. */
    private static final double CUT_PROGRESS = 0.01;

    private static final int CUT_STALLS = 3;

    /** The root takes no more rounds of cuts after this much work. */
    private static final long ROOT_CUTTING = 600_000_000;

    /** A point counts as within a bound that it misses by this share of its size. */
    private static final double WITHIN = 1e-6;

    final Engine engine;
    final PointSearch points;
    final Implications implications;
    final Tightening tightening;

    private final Relaxation relaxation;
    private @Nullable Cutting cutting;

    Solving(Engine engine, Structure structure) {
        this.engine = engine;
        relaxation = engine.relaxation;
        points = new PointSearch(engine, structure.box, structure.leads);
        implications = new Implications(engine);
        tightening = new Tightening(engine, structure.leads);
    }

    /** Tells whether the relaxation can do no more for a cell. */
    boolean isOver(BoxCell cell) {
        return relaxation.outcome != Outcome.OPTIMAL || engine.incumbent.closes(cell.lower());
    }

    /**
     * Solves with rounds of envelopes, proves the bound, and tries the point.
     *
     * @param pressing whether a local solve is due whatever they have cost so far
     */
    boolean solve(BoxCell cell, Rounds rounds, boolean pressing) {
        boolean brief = engine.hasIntegers && rounds == Rounds.WHOLE;
        engine.solve(brief ? Rounds.FRACTIONAL : rounds);
        if (brief && relaxation.outcome == Outcome.OPTIMAL && engine.isWhole()) {
            engine.solve(rounds);
        }
        if (!engine.prove(cell) || !confirm(cell)) {
            return false;
        }
        double[] local = isOver(cell) || !engine.isWhole() ? null : points.fromWhole(pressing);
        if (local == null || engine.incumbent.closes(cell.lower())) {
            return true;
        }
        engine.separation.addTangents(local);
        if (!engine.confine(cell)) {
            return false;
        }
        engine.solve(rounds);
        return engine.prove(cell);
    }

    /** Solves to the end if rounding errors have misled the solver into stopping, or have spoilt the proof. */
    private boolean confirm(BoxCell cell) {
        boolean stopped = relaxation.outcome == Outcome.INFEASIBLE || relaxation.outcome == Outcome.CUT_OFF;
        if (!stopped || engine.incumbent.closes(cell.lower())) {
            return true;
        }
        relaxation.simplex.refresh();
        relaxation.solve(Double.POSITIVE_INFINITY);
        return engine.prove(cell);
    }

    /** Adds rounds of cuts, for as long as they pay. */
    boolean cut(BoxCell cell, int rounds, boolean root) {
        double first = relaxation.value();
        for (int round = 0, stalls = 0; round < rounds && stalls < CUT_STALLS && !isOver(cell); round++) {
            double before = relaxation.value();
            cutting = cutting == null ? new Cutting(engine, implications) : cutting;
            if ((root && relaxation.work() > ROOT_CUTTING) || cutting.separate(root) == 0) {
                break;
            }
            if (!solve(cell, root ? Rounds.AFTER_CUTS : Rounds.WHOLE, false)) {
                return false;
            }
            stalls = relaxation.value() - before > CUT_PROGRESS * (relaxation.value() - first) + 1e-9 ? 0 : stalls + 1;
            if (root && relaxation.outcome == Outcome.OPTIMAL) {
                // This lets the slack cuts age.
                relaxation.load(relaxation.save());
                relaxation.solve(Double.POSITIVE_INFINITY);
            }
        }
        return isOver(cell) || engine.prove(cell);
    }

    /** Tightens the operands of nonconvex terms, within some work. */
    boolean tighten(long budget) {
        long started = relaxation.work();
        boolean possible = tightening.run(budget);
        engine.sideWork += relaxation.work() - started;
        return possible;
    }

    /** Tells whether the relaxation's point is still about within the variables' bounds. */
    boolean holdsPoint() {
        double[] point = relaxation.point;
        for (int j = 0; j < engine.lifted.variables; j++) {
            if (Math.abs(relaxation.clamp(j, point[j]) - point[j]) > WITHIN * (1 + Math.abs(point[j]))) {
                return false;
            }
        }
        return true;
    }
}
