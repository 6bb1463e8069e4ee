package org.pbb.internal.schedule.tree;

import static org.pbb.api.internal.arithmetic.Rounding.addUp;
import static org.pbb.api.internal.arithmetic.Rounding.subDown;

import org.pbb.api.Counter;
import org.pbb.internal.box.BoxAnalysis;
import org.pbb.internal.box.BoxCell;
import org.pbb.internal.box.Propagation;
import org.pbb.internal.control.Schedule;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.propose.relax.Candidates;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Rule;
import org.pbb.internal.search.Verdict;
import org.pbb.internal.search.Workspace;

/**
 * Runs the relaxation beside the derivative rules of a small problem, for as long as it does better than they. For one
 * thread.
 */
public final class Assistance implements Rule<BoxCell>, Passes {

    /** A rivalled relaxation must leave no more than this share of the gap. */
    private static final double DEEP = 0.25;

    /** Shrinking counts as a gain if the sides lose this mean share of their widths. */
    private static final double SHRINKING = 0.15;

    /** A cell is relaxed again, up to so many times, if its variables have lost such a share. */
    private static final int ROOT_PASSES = 12;

    private static final double ROOT_SHRINKING = 0.15;
    private static final int PASSES = 3;
    private static final int EARLY_PASSES = 1;
    private static final double CELL_SHRINKING = 0.25;

    private static final double TIGHTENING_GAIN = 0.35;
    private static final long TIGHTENING_WORK = 5_000_000;
    private static final int CUT_ROUNDS = 3;

    /** A short search repays neither tightening below the root nor cuts, and few rounds of envelopes. */
    private static final int SETS_BEFORE_TIGHTENING = 30;

    private static final int SETS_BEFORE_CUTS = 100;

    /** The derivative rules' work on a cell, for each variable and each edge of the tape. */
    private static final long WORK_PER_PARTIAL = 10;

    private final Schedule tightenings = new Schedule(0.3, 4, 100);
    private final Schedule cuts = new Schedule(0.5, 0, 200);
    private final Tree tree;
    private final BoxAnalysis analysis;
    private final Workspace workspace;
    private final Model model;
    private final Propagation propagation;
    private final Schedule schedule;
    private final double[] widths;
    private final boolean quadratic;

    /** Whether the second-order bound sees all constraints, and so does much the same for less. */
    private final boolean rivalled;

    /** Whether the last relaxation did what the derivative rules would not soon have done. */
    private boolean paid = true;

    /** The work of the derivative rules, of which a rivalled relaxation may do no more. */
    private final long workOfCell;

    private long rivalWork;
    private long relaxationWork;

    public Assistance(Tree tree, BoxAnalysis analysis, Propagation propagation) {
        this.tree = tree;
        this.analysis = analysis;
        this.propagation = propagation;
        workspace = analysis.workspace;
        model = analysis.model;
        widths = new double[model.size];
        quadratic = model.isQuadratic();
        rivalled = !quadratic && model.hasOnlyLinearConstraints() && !model.hasIntegers();
        workOfCell = WORK_PER_PARTIAL * model.size * model.tape.operand.length;
        schedule = new Schedule(0.2, rivalled ? 1 : 12, quadratic && model.constraints.length > 0 ? 7 : 200);
    }

    @Override
    public Verdict apply(BoxCell cell) {
        rivalWork += workOfCell;
        if ((rivalled && relaxationWork > rivalWork)
                || !(schedule.isDue() || (paid && analysis.lagsBehindParent(cell)))) {
            return Verdict.CONTINUE;
        }
        for (int j = 0; j < model.size; j++) {
            widths[j] = cell.hi[j] - cell.lo[j];
        }
        CellRelaxation cells = tree.cells();
        if (cells == null || !cells.relax(cell, propagation.values, this)) {
            schedule.record(paid);
            return Verdict.INFEASIBLE;
        }
        relaxationWork = cells.engine.relaxation.work();
        double bound = cells.engine.ownBound;
        boolean gained = analysis.raiseLower(cell, bound) || shrinking(cell) > SHRINKING * model.size;
        schedule.record(gained && paid);
        analysis.contest.enterRelaxation(workspace.incumbent.upper() - bound);
        if (workspace.isFinished(cell)) {
            return Verdict.CONTINUE;
        }
        if (cell.legacy instanceof Inheritance own && (analysis.isCompetitive(bound) || cell.hasNoAdvice())) {
            advise(cell, own.candidates());
        }
        return passOn(cells.engine) ? propagation.resume(cell) : Verdict.INFEASIBLE;
    }

    @Override
    public boolean run(BoxCell cell, Solving solving, boolean root) {
        Engine engine = solving.engine;
        Incumbent.Witness best = workspace.incumbent.witness();
        if (best != null && cell.contains(best.point())) {
            engine.separation.addTangents(best.point());
        }
        long sets = workspace.counts.get(Counter.SETS);
        boolean early = isEarly(workspace);
        int passes = root ? ROOT_PASSES : early ? EARLY_PASSES : PASSES;
        for (int pass = 0; ; pass++) {
            double[] before = solving.tightening.widths();
            if (!solving.solve(cell, early ? Rounds.ONE : Rounds.WHOLE, false)) {
                return false;
            }
            if (pass == 0) {
                judge(usesConstraints(engine), engine.ownBound);
            }
            boolean promising = paid && analysis.isCompetitive(engine.ownBound);
            if (promising && !solving.isOver(cell) && !early && cuts.isDue() && !cut(cell, solving)) {
                return false;
            }
            if (solving.isOver(cell) || pass == passes) {
                return true;
            }
            boolean tightens = promising
                    && solving.tightening.applies()
                    && (root || (pass == 0 && sets > SETS_BEFORE_TIGHTENING && tightenings.isDue()));
            boolean possible = engine.narrow(cell) && (!tightens || solving.tighten(TIGHTENING_WORK));
            double shrinking = possible ? solving.tightening.shrinking(before) : 1;
            if (tightens) {
                tightenings.record(shrinking > TIGHTENING_GAIN);
            }
            if (!possible) {
                return false;
            }
            if (shrinking < (root ? ROOT_SHRINKING : CELL_SHRINKING)) {
                return !tightens || solving.solve(cell, Rounds.ONE, false);
            }
        }
    }

    /** Tells whether the search may yet turn out to be a short one. */
    static boolean isEarly(Workspace workspace) {
        return workspace.counts.get(Counter.SETS) <= SETS_BEFORE_CUTS;
    }

    private boolean cut(BoxCell cell, Solving solving) {
        double before = solving.engine.ownBound;
        boolean possible = solving.cut(cell, CUT_ROUNDS, false);
        cuts.record(possible && solving.engine.ownBound - before > DEEP * solving.engine.gapAbove(before));
        return possible;
    }

    /** Tells whether a constraint's own row has a multiplier in the last proof, or some constraint has no row. */
    private boolean usesConstraints(Engine engine) {
        double[] multipliers = engine.bounds.multipliers;
        for (int i = 0; i < Math.min(multipliers.length, engine.lifted.constraintOf.length); i++) {
            if (multipliers[i] != 0) {
                return true;
            }
        }
        return engine.lifted.constraintOf.length < model.constraints.length;
    }

    /** Hands what is known of the cell in hand to the propagation on the tape. Returns false if no point is left. */
    private boolean passOn(Engine engine) {
        boolean possible = true;
        for (int c = 0; c < engine.lifted.columns && possible; c++) {
            int node = engine.lifted.node[c];
            possible = node < 0 || propagation.require(node, engine.domain.lo(c), engine.domain.hi(c));
        }
        double[] multipliers = engine.bounds.multipliers;
        for (int i = 0; i < Math.min(multipliers.length, engine.lifted.constraintOf.length) && possible; i++) {
            Restriction row = model.constraints[engine.lifted.constraintOf[i]];
            double room = multipliers[i] == 0 ? Double.POSITIVE_INFINITY : engine.bounds.proof.room(multipliers[i]);
            possible = multipliers[i] > 0
                    ? propagation.require(row.node, Double.NEGATIVE_INFINITY, addUp(row.outerLo, room))
                    : propagation.require(row.node, subDown(row.outerHi, room), Double.POSITIVE_INFINITY);
        }
        return possible;
    }

    /** Closing a box says little, since it may have been nearly closed. */
    private void judge(boolean usesConstraints, double bound) {
        if (!rivalled) {
            paid = quadratic || usesConstraints;
        } else if (!workspace.incumbent.closes(bound)) {
            paid = !(analysis.shareLeft(bound) > DEEP) && usesConstraints;
        }
    }

    private static void advise(BoxCell cell, Candidates candidates) {
        if (candidates.count() > 0 && (candidates.areFractional() || cell.isBounded())) {
            cell.adviseCut(candidates.columns()[0], candidates.values()[0]);
        }
    }

    /** Returns the sum, over the sides, of the share of its width that each has lost. */
    private double shrinking(BoxCell cell) {
        double sum = 0;
        for (int j = 0; j < model.size; j++) {
            double width = cell.hi[j] - cell.lo[j];
            sum += width < widths[j] ? 1 - width / widths[j] : 0;
        }
        return sum;
    }
}
