package org.pbb.internal.schedule.tree;

import java.util.Arrays;
import java.util.BitSet;
import org.pbb.internal.control.Watch;
import org.pbb.internal.exact.Effort;
import org.pbb.internal.exact.Fraction;
import org.pbb.internal.lift.Row;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.prove.linear.Domain;
import org.pbb.internal.prove.linear.DualBound;
import org.pbb.internal.prove.linear.EnclosedDualBound;
import org.pbb.internal.prove.linear.ExactDualBound;

/**
 * Looks for multipliers that prove about what the relaxation found. The solver's own nearly always do; but a residual
 * of the wrong sign, however small, is ruinous on a column without a bound. So they are nudged, enclosed, taken from
 * tilted costs (Jansson), and last solved for in fractions. For one thread.
 */
final class BoundSearch {

    private static final int NUDGES = 3;
    private static final double[] TILTS = {2e-11, 2e-9};
    private static final long FRACTIONS_START = 400_000_000;

    /** Short fractions give the best bound, and are tried before tilts with this much work for each row and column. */
    private static final long BRIEF_BY_SIZE = 1000;

    /** An enclosure takes a row of the tableau for each free column, so with more than these it too waits for them. */
    private static final int MANY_FREE = 500;

    /** A scaled residual below this is taken for a rounding error. */
    private static final double ROUNDING = 1e-7;

    final DualBound proof;

    /** The multipliers of the last proof, rounded. */
    double[] multipliers = new double[0];

    private final Relaxation relaxation;
    private final Domain domain;
    private final ExactMultipliers exact;
    private final Allowance fractions = new Allowance(FRACTIONS_START, 0.5);
    private final Allowance enclosures = new Allowance(FRACTIONS_START, 0.5);
    private final Watch watch;
    private final double[] amounts;
    private int tiltsTried;

    BoundSearch(Relaxation relaxation, Watch watch) {
        this.relaxation = relaxation;
        this.watch = watch;
        domain = relaxation.domain;
        proof = new DualBound(domain);
        exact = new ExactMultipliers(relaxation);
        amounts = new double[relaxation.lifted.columns];
    }

    /** Tells whether the last solve's infeasibility could be proven. */
    boolean provesEmpty() {
        reserve();
        relaxation.simplex.contradiction(multipliers);
        double enough = Double.MIN_VALUE;
        return inDoubles(DualBound.NOTHING, 1, enough) >= enough
                || inFractions(DualBound.NOTHING, 1, enough, Long.MAX_VALUE) >= enough;
    }

    /** Returns the bound that the solver's own multipliers prove. */
    double quickBound() {
        return ofBasis(Double.NEGATIVE_INFINITY);
    }

    /** Returns a proven bound on the relaxation's goal from its present basis, and tries harder until it is enough. */
    double bound(double enough) {
        double best = ofBasis(enough);
        boolean linear = relaxation.lifted.terms.isEmpty();
        if (best >= enough || relaxation.outcome == Outcome.INFEASIBLE || !isLossFromFarBounds(enough - best)) {
            return best;
        }
        if (linear && tiltsTried == 0 && fractions.spent() == 0) {
            best = Math.max(best, inShortFractions(relaxation.goal, relaxation.goalSign, enough));
        }
        while (best < enough && tiltsTried < TILTS.length && relaxation.outcome == Outcome.OPTIMAL) {
            double before = relaxation.tilt();
            relaxation.setTilt(TILTS[tiltsTried++]);
            double tilted = relaxation.solve(Double.POSITIVE_INFINITY) == Outcome.OPTIMAL ? ofBasis(enough) : best;
            if (!(tilted > best)) {
                relaxation.setTilt(before);
                relaxation.solve(Double.POSITIVE_INFINITY);
                ofBasis(enough);
            }
            best = Math.max(best, tilted);
        }
        return best >= enough
                ? best
                : Math.max(best, inFractions(relaxation.goal, relaxation.goalSign, enough, Long.MAX_VALUE));
    }

    private void reserve() {
        if (multipliers.length < relaxation.rows.size()) {
            multipliers = new double[2 * relaxation.rows.size()];
        }
    }

    private double ofBasis(double enough) {
        reserve();
        relaxation.simplex.multipliers(multipliers);
        return inDoubles(relaxation.goal, relaxation.goalSign, enough);
    }

    private double inDoubles(int column, int sign, double enough) {
        double best = nudged(column, sign, enough);
        if (best >= enough || !enclosures.isDue(relaxation.work()) || !isLossFromFarBounds(enough - best)) {
            return best;
        }
        BitSet free = freeBasicColumns(column);
        if (!free.isEmpty()) {
            double[] plain = multipliers.clone();
            if (free.cardinality() > MANY_FREE && fractions.spent() == 0) {
                double brief = inShortFractions(column, sign, enough);
                if (brief >= enough) {
                    return brief;
                }
                multipliers = plain.clone();
            }
            long before = relaxation.work();
            double enclosed = EnclosedDualBound.prove(
                    proof, column, sign, relaxation.rows, multipliers, free, relaxation.simplex::tableauRow);
            enclosures.record(relaxation.work() - before, enclosed >= enough);
            if (enclosed > best) {
                return enclosed;
            }
            // The remedies that follow look at a plain residual.
            multipliers = plain;
            proof.prove(column, sign, relaxation.rows, multipliers);
        }
        return best;
    }

    /** Returns the basic columns that the weighted rows name and that have no bound nearby. */
    private BitSet freeBasicColumns(int goal) {
        BitSet free = new BitSet();
        for (int i = 0; i < relaxation.rows.size(); i++) {
            int[] columns = relaxation.rows.get(i).columns;
            for (int k = 0; k < columns.length && multipliers[i] != 0; k++) {
                int c = columns[k];
                if (Relaxation.isFar(domain.lo(c)) && Relaxation.isFar(domain.hi(c)) && exact.isCleared(c, goal)) {
                    free.set(c);
                }
            }
        }
        return free;
    }

    private double nudged(int column, int sign, double enough) {
        double best = proof.prove(column, sign, relaxation.rows, multipliers);
        for (int nudge = 0; nudge < NUDGES && best < enough && isLossFromFarBounds(enough - best); nudge++) {
            nudge(column, Math.scalb(1.0, 5 * nudge - 50));
            best = Math.max(best, proof.prove(column, sign, relaxation.rows, multipliers));
        }
        return best;
    }

    /** Tells whether residuals that are all but zero cost the last proof much of what it lacks. */
    private boolean isLossFromFarBounds(double lack) {
        double loss = 0;
        for (int c = 0; c < amounts.length; c++) {
            double from = proof.residualLo(c);
            double to = proof.residualHi(c);
            if ((from != 0 || to != 0) && Math.abs(from) < ROUNDING * relaxation.simplex.costUnit(c)) {
                loss += from < 0 ? -from * (domain.hi(c) - relaxation.point[c]) : 0;
                loss += to > 0 ? to * (relaxation.point[c] - domain.lo(c)) : 0;
            }
        }
        return loss >= lack / 2;
    }

    /** Moves each basic column's residual to zero, or to a margin on the side of its nearer bound. */
    private void nudge(int goal, double margin) {
        Arrays.fill(amounts, 0);
        for (int i = 0; i < relaxation.rows.size(); i++) {
            Row row = relaxation.rows.get(i);
            for (int k = 0; k < row.columns.length && multipliers[i] != 0; k++) {
                amounts[row.columns[k]] += Math.abs(multipliers[i] * row.lo[k]);
            }
        }
        for (int c = 0; c < amounts.length; c++) {
            double residual = (proof.residualLo(c) + proof.residualHi(c)) / 2;
            amounts[c] = exact.isCleared(c, goal) ? residual - relaxation.openSide(c) * margin * amounts[c] : 0;
        }
        relaxation.simplex.correct(amounts, multipliers);
    }

    private double inShortFractions(int column, int sign, double enough) {
        return inFractions(column, sign, enough, BRIEF_BY_SIZE * (relaxation.lifted.columns + relaxation.rows.size()));
    }

    private double inFractions(int column, int sign, double enough, long mostWork) {
        double best = Double.NEGATIVE_INFINITY;
        BitSet far = exact.farColumns();
        for (int attempt = 0;
                attempt < 2 && best < enough && !far.isEmpty() && fractions.isDue(relaxation.work());
                attempt++) {
            Effort effort = new Effort(Math.min(mostWork, fractions.left(relaxation.work())), watch);
            Fraction[] solved =
                    exact.solve(column, sign, multipliers, attempt == 0 ? exact.doubtful(far, proof) : null, effort);
            if (solved != null) {
                best = Math.max(
                        best,
                        ExactDualBound.prove(proof, relaxation.lifted, column, sign, relaxation.rows, solved, far));
                for (int i = 0; i < solved.length; i++) {
                    // Towards zero, since a row's room is found by dividing by its multiplier.
                    multipliers[i] = solved[i].signum() > 0 ? solved[i].roundDown() : solved[i].roundUp();
                }
            }
            fractions.record(2 * effort.spent() + 100L * relaxation.lifted.columns, best >= enough);
        }
        return best;
    }
}
