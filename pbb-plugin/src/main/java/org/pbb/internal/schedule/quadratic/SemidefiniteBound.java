package org.pbb.internal.schedule.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.pbb.api.Counter;
import org.pbb.internal.propose.quadratic.CutAdvice;
import org.pbb.internal.propose.quadratic.Decomposition;
import org.pbb.internal.propose.quadratic.Descent;
import org.pbb.internal.propose.quadratic.MomentRelaxation;
import org.pbb.internal.propose.quadratic.UnitProgram;
import org.pbb.internal.prove.quadratic.QuadraticModel;
import org.pbb.internal.prove.quadratic.Shrinking;
import org.pbb.internal.prove.quadratic.SquaresBound;
import org.pbb.internal.prove.quadratic.UnitBox;
import org.pbb.internal.search.Incumbent;
import org.pbb.internal.search.Rule;
import org.pbb.internal.search.Verdict;
import org.pbb.internal.search.Workspace;

/** Relaxes a box for as long as its gap shrinks fast enough, has the bound proven, and advises where to cut. */
final class SemidefiniteBound implements Rule<QuadraticCell> {

    /** A relaxation has stalled when so many rounds have left {@link #STALLED} of its gap. */
    private static final int PATIENCE = 4;

    private static final double STALLED = 0.7;
    /** For so many rounds a relaxation also goes on while its gap is within {@link #DOUBTS} times its own error. */
    private static final int DOUBTFUL_ROUNDS = 30;

    private static final double DOUBTS = 2;
    /** The share of the closing gap that is left for the proof's rounding errors. */
    private static final double ROOM = 1.0 / 16;
    /** The box is rescaled and relaxed again if narrowing has left no more than this share of its sides. */
    private static final double SHRUNK = 0.7;

    private final QuadraticModel quadratic;
    private final Workspace workspace;
    private final Incumbent incumbent;
    private final Candidates candidates;

    SemidefiniteBound(QuadraticModel quadratic, Workspace workspace, Candidates candidates) {
        this.quadratic = quadratic;
        this.workspace = workspace;
        this.candidates = candidates;
        incumbent = workspace.incumbent;
    }

    /**
     * Shrinks, relaxes and narrows the inner box in turn. A cell is discarded only on the word of a proving step: the
     * bound shows that no point is feasible and as good as the incumbent, or a sweep that no minimiser is left.
     */
    @Override
    public Verdict apply(QuadraticCell cell) {
        Shrinking sides = new Shrinking(quadratic, cell.innerLo, cell.innerHi);
        UnitBox box = null;
        while (sides.sweep()) {
            sides.cover(cell.lo, cell.hi);
            if (box != null && (incumbent.closes(cell.lower()) || shareLeft(cell, box.program) > SHRUNK)) {
                return Verdict.DONE;
            }
            boolean first = box == null && cell.depth == 0;
            box = new UnitBox(quadratic, cell.innerLo, cell.innerHi);
            prove(cell, box, Decomposition.NONE);
            if (first) {
                candidates.tryStart();
            }
            if (box.program.size() == 1) {
                candidates.tryPoint(cell.innerLo.clone());
                return Verdict.DONE;
            }
            if (incumbent.closes(cell.lower())) {
                return Verdict.DONE;
            }
            SquaresBound bound = relax(cell, box);
            if (bound.isEmpty() || !bound.narrow(sides, incumbent.upper())) {
                return Verdict.INFEASIBLE;
            }
        }
        return Verdict.NOT_OPTIMAL;
    }

    private SquaresBound prove(QuadraticCell cell, UnitBox box, Decomposition witness) {
        SquaresBound bound = new SquaresBound(box, witness, workspace.watch);
        cell.raiseLower(quadratic.raised(bound.lower()));
        return bound;
    }

    private SquaresBound relax(QuadraticCell cell, UnitBox box) {
        MomentRelaxation relaxation = new MomentRelaxation(box.program, cell.start);
        Decomposition refutation = relaxation.refutation();
        SquaresBound refuted = refutation == null ? null : prove(cell, box, refutation);
        if (refuted != null && refuted.isEmpty()) {
            return refuted;
        }
        workspace.counts.increment(Counter.RELAXATIONS);
        Descent descent = new Descent(box.program);
        List<MomentRelaxation.Round> rounds = new ArrayList<>();
        do {
            rounds.add(relaxation.advance(workspace.watch));
            // The root may be all that the time allows, so it reports now and then.
            boolean milestone = cell.depth == 0 && Integer.bitCount(rounds.size()) == 1;
            if (!isEnough(rounds, box)) {
                if (milestone) {
                    prove(cell, box, relaxation.decomposition());
                }
                candidates.tryMoments(descent, relaxation.solution(), milestone || hasStalled(rounds, box));
            }
        } while (!isEnough(rounds, box) && !hasStalled(rounds, box));
        SquaresBound bound = prove(cell, box, relaxation.decomposition());
        cell.start = incumbent.closes(cell.lower()) ? null : relaxation.solution();
        Incumbent.Witness best = incumbent.witness();
        cell.advice = CutAdvice.of(box.program, relaxation.moments(), best == null ? null : best.point());
        return bound;
    }

    private boolean isEnough(List<MomentRelaxation.Round> rounds, UnitBox box) {
        double estimate = rounds.get(rounds.size() - 1).estimate();
        return estimate > box.ceiling || incumbent.closes(quadratic.raised(estimate - ROOM * incumbent.gap()));
    }

    private boolean hasStalled(List<MomentRelaxation.Round> rounds, UnitBox box) {
        int last = rounds.size() - 1;
        if (last < PATIENCE) {
            return false;
        }
        double goal = Math.min(box.ceiling, incumbent.upper());
        double gap = goal - rounds.get(last).estimate();
        double doubt = Math.max(rounds.get(last).doubt(), rounds.get(last - 1).doubt());
        return !(gap < STALLED * (goal - rounds.get(last - PATIENCE).estimate()))
                && !(last < DOUBTFUL_ROUNDS && gap < DOUBTS * doubt);
    }

    /** Returns the mean share of its sides that a box has kept since it was rescaled. */
    private static double shareLeft(QuadraticCell cell, UnitProgram program) {
        double sum = 0;
        for (int i = 1; i < program.size(); i++) {
            int j = program.variables()[i];
            sum += (cell.innerHi[j] - cell.innerLo[j]) / program.width()[j];
        }
        return sum / (program.size() - 1);
    }
}
