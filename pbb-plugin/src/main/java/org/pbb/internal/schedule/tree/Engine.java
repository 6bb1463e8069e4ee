package org.pbb.internal.schedule.tree;

import org.pbb.internal.box.BoxCell;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.propose.relax.Candidates;
import org.pbb.internal.propose.relax.PseudoCosts;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.prove.lift.Lifter;
import org.pbb.internal.prove.linear.Domain;
import org.pbb.internal.prove.linear.ObjectiveGrid;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Workspace;

/** The parts that relax the cells of one thread, and the steps that they share. */
final class Engine {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A proof may fall short of the relaxation's value by this share of the gap that counts as closed. */
    private static final double ALLOWED_LOSS = 0.05;

    private static final long MOST_ROUNDS_WORK = 150_000_000;

    /** Far from the incumbent, it may also lose this share of the distance to it. */
    private static final double ALLOWED_LOSS_WHEN_OPEN = 1e-4;

    /** A solve stops this share of the gap beyond the incumbent, so that its proof still rejects the cell. */
    private static final double OVERSHOOT = 0.1;

    /** On a grid of values it stops this share of a step beyond the last value that would be better. */
    private static final double OVERSHOOT_ON_GRID = 1e-3;

    /** A value within this share of the gap from the incumbent leaves room for the loss of its proof. */
    private static final double CLOSING = 0.8;

    final Workspace workspace;
    final Incumbent incumbent;
    final Lifted lifted;
    final Relaxation relaxation;
    final Domain domain;
    final Separation separation;
    final BoundSearch bounds;
    final CutPool pool;
    final PseudoCosts integerCosts;
    final PseudoCosts spatialCosts;
    final boolean hasIntegers;

    /** The work of dives, probes and the like, which earns them no further allowance. */
    long sideWork;

    /** The best bound that has been proven for the cell in hand itself. */
    double ownBound;

    private final ObjectiveGrid grid;

    Engine(Workspace workspace, Lifter.Result lifting, double[] units) {
        this.workspace = workspace;
        incumbent = workspace.incumbent;
        lifted = lifting.lifted();
        relaxation = new Relaxation(lifted, units, workspace.watch);
        domain = relaxation.domain;
        separation = new Separation(relaxation, lifting.convex());
        bounds = new BoundSearch(relaxation, workspace.watch);
        pool = new CutPool(relaxation);
        integerCosts = new PseudoCosts(lifted.variables);
        spatialCosts = new PseudoCosts(lifted.columns);
        hasIntegers = workspace.model.hasIntegers();
        grid = new ObjectiveGrid(lifted);
    }

    /** Returns the work that went into bounding cells. */
    long searchWork() {
        return relaxation.work() - sideWork;
    }

    /** Takes a cell's bounds, rows and basis. Returns false if no point of it matters. */
    boolean enter(BoxCell cell, Inheritance from) {
        domain.load(from.bounds());
        if (!confine(cell)) {
            return false;
        }
        relaxation.load(from.basis());
        return true;
    }

    /** Propagates the cell's box and the incumbent's value. Returns false if no point of the cell matters. */
    boolean confine(BoxCell cell) {
        return domain.enter(cell.lo, cell.hi, incumbent.upper()) && domain.propagate();
    }

    /** Returns what the cell in hand leaves to its parts. */
    Inheritance inheritance(Candidates candidates) {
        return new Inheritance(domain.snapshot(), relaxation.save(), relaxation.value(), candidates, null);
    }

    /** Returns about how far a value must rise to close a cell; its own size if no incumbent is nearer. */
    double gapAbove(double value) {
        return Math.min(incumbent.upper() - value, 1 + Math.abs(value));
    }

    /** Returns the value above which a relaxation need not be solved. */
    double cutOff() {
        double upper = incumbent.upper();
        return grid.step() > 2 * incumbent.gap()
                ? upper - grid.step() * (1 - OVERSHOOT_ON_GRID) + 1e-9 * Math.abs(upper)
                : upper + OVERSHOOT * incumbent.gap() + 1e-12 * Math.abs(upper);
    }

    /** Tells whether a value would about close a cell. */
    boolean wouldClose(double value) {
        return value > cutOff() || value >= incumbent.upper() - CLOSING * incumbent.gap();
    }

    /** Raises a cell's bound by the last solve. Returns false if no point of the cell matters. */
    boolean prove(BoxCell cell) {
        if (relaxation.outcome == Outcome.INFEASIBLE && bounds.provesEmpty()) {
            return false;
        }
        if (relaxation.outcome != Outcome.UNBOUNDED && !relaxation.isHeldBack()) {
            double value = Math.min(relaxation.value(), cutOff());
            double gap = Math.max(workspace.settings.absoluteGap(), workspace.settings.relativeGap() * Math.abs(value));
            double open = incumbent.upper() < INFINITY && hasChoices()
                    ? ALLOWED_LOSS_WHEN_OPEN * Math.max(0, incumbent.upper() - value)
                    : 0;
            ownBound = Math.max(ownBound, bounds.bound(value - ALLOWED_LOSS * gap - open));
        }
        ownBound = grid.roundUp(Math.max(ownBound, domain.lo(lifted.objective)));
        cell.raiseLower(ownBound);
        return true;
    }

    /** Tells whether the model is more than a linear program. */
    boolean hasChoices() {
        return hasIntegers || !lifted.terms.isEmpty();
    }

    /** Narrows the domain by the last proof and the incumbent. Returns false if no point of the cell matters. */
    boolean narrow(BoxCell cell) {
        return domain.enter(cell.lo, cell.hi, incumbent.upper()) && bounds.proof.narrow() && domain.propagate();
    }

    /** Copies the variables' bounds to a cell. Returns false if one has no value left. */
    boolean shrink(BoxCell cell) {
        for (int j = 0; j < lifted.variables; j++) {
            if (!cell.narrow(j, domain.lo(j), domain.hi(j), lifted.integer[j])) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the relaxation's point has whole values for the integer variables. */
    boolean isWhole() {
        for (int j = 0; j < lifted.variables && hasIntegers; j++) {
            if (lifted.integer[j] && Candidates.isFractional(relaxation.point[j])) {
                return false;
            }
        }
        return true;
    }

    /** Solves, and adds envelopes and pooled cuts for as long as that pays. */
    Outcome solve(Rounds rounds) {
        long deadline = relaxation.work() + MOST_ROUNDS_WORK;
        relaxation.solve(cutOff());
        double first = relaxation.value();
        int stalls = 0;
        for (int round = 0;
                round < rounds.most
                        && relaxation.outcome == Outcome.OPTIMAL
                        && stalls < rounds.stalls
                        && relaxation.work() < deadline;
                round++) {
            double before = relaxation.value();
            boolean heldBack = relaxation.isHeldBack();
            if (wouldClose(before) && !heldBack) {
                break;
            }
            if (separation.separate() + pool.separate() == 0 && !(heldBack && relaxation.reachFurther())) {
                break;
            }
            relaxation.solve(cutOff());
            double value = relaxation.value();
            double scale = incumbent.upper() < INFINITY
                    ? incumbent.upper() - before
                    : Math.abs(value - first) + 1e-3 * Math.abs(value);
            stalls = heldBack || value - before > rounds.progress * Math.min(scale, 1 + Math.abs(value))
                    ? 0
                    : stalls + 1;
        }
        return relaxation.outcome;
    }
}
