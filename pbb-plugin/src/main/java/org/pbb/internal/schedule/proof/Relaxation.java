package org.pbb.internal.schedule.proof;

import java.util.Arrays;
import java.util.BitSet;
import org.pbb.internal.control.Watch;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.proof.internal.Cases;
import org.pbb.proof.internal.Row;
import org.pbb.proof.internal.Span;

/** Bounds and shrinks the case in hand by its linear program. */
final class Relaxation {

    /** A round of envelopes must close this share of the gap, or it counts as a stall. */
    private static final double PROGRESS = 0.02;

    /** A proof may fall short of the program's value by this share of the gap, or else of the value. */
    private static final double LOSS_OF_GAP = 0.02;

    private static final double LOSS = 1e-11;

    /** A column is tightened only if the program's points have kept this share of its width from the bound. */
    private static final double ROOM = 0.02;

    final Program program;
    final Propagation propagation;
    final Separation separation;
    final Multipliers multipliers;

    /** What the last proof says a unit of each term's error is worth. */
    final double[] prices;

    /** The bound that closes a case. */
    double target = Double.POSITIVE_INFINITY;

    private final Transcript proof;
    private final Cases cases;
    private final int objective;
    private final Watch watch;

    Relaxation(Transcript proof, Propagation propagation, BitSet covered, Watch watch) {
        this.proof = proof;
        this.propagation = propagation;
        this.watch = watch;
        cases = proof.cases;
        objective = proof.statement.objective;
        program = new Program(proof, watch);
        separation = new Separation(proof, program, covered, watch);
        multipliers = new Multipliers(proof, program, watch);
        prices = new double[program.point.length];
    }

    boolean isClosed() {
        return cases.bound() >= target;
    }

    boolean isSolved() {
        return program.outcome == Outcome.OPTIMAL;
    }

    /** Solves, and adds envelopes for as long as that pays, up to a number of rounds. */
    void solve(int rounds) {
        program.dropSlack();
        program.solve();
        for (int round = 0, stalls = 0; round < rounds && stalls < 2 && isSolved(); round++) {
            watch.check();
            double before = program.value();
            boolean dropped = program.dropSlack();
            if (!separation.separate() && !dropped) {
                break;
            }
            program.solve();
            double gap = Math.min(target - before, 1 + Math.abs(before));
            stalls = program.heldBack || program.value() - before > PROGRESS * gap ? 0 : stalls + 1;
        }
    }

    /** Takes the bound of the last solve, or its contradiction. Tells whether the case is closed. */
    boolean prove() {
        if (program.outcome == Outcome.INFEASIBLE) {
            multipliers.infer(0);
            if (proof.refute()) {
                return true;
            }
            // Rounding errors have misled the solver, or spoilt its proof.
            program.simplex.startAfresh();
            program.solve();
        }
        if (program.outcome == Outcome.UNBOUNDED || program.outcome == Outcome.UNFINISHED || program.heldBack) {
            return isClosed();
        }
        multipliers.infer(enough());
        adoptBound();
        return isClosed();
    }

    private double enough() {
        double value = program.value();
        return value
                - LOSS * Math.abs(value)
                - LOSS_OF_GAP * Math.min(Math.max(0, target - value), 1 + Math.abs(value));
    }

    private void adoptBound() {
        if (!proof.refute()) {
            propagation.adopt(objective, 0);
        }
    }

    /** Bounds a linear program, by all means. */
    void proveLinear(double gap) {
        if (program.solve() != Outcome.OPTIMAL) {
            prove();
            return;
        }
        double enough = Math.min(program.value(), Math.max(target, program.value() - gap));
        multipliers.infer(enough);
        adoptBound();
        multipliers.inferTilted(enough, this::adoptBound);
    }

    /** Narrows the columns by the last proof's reduced costs, and notes its prices. */
    void narrow() {
        Arrays.fill(prices, 0);
        if (!isSolved() || program.heldBack) {
            return;
        }
        for (int c : separation.terms) {
            prices[c] = proof.inference.weight(c).magnitude();
        }
        for (int i = program.fixedRows; i < multipliers.values.length; i++) {
            Row cut = program.row(i);
            int term = Math.max(cut.columns[0], cut.columns[1]);
            prices[term] += Math.abs(multipliers.values[i] * cut.lo[term == cut.columns[0] ? 0 : 1]);
        }
        propagation.adoptAll();
    }

    /** Minimises and maximises some columns in turn. */
    void tighten(int[] columns, long mostWork) {
        long last = program.simplex.work() + mostWork;
        BitSet settled = new BitSet();
        for (int end = 0; end < 2 * columns.length && !cases.isEmpty() && program.simplex.work() < last; end++) {
            for (int k = end / 2; k < columns.length && isSolved() && !program.heldBack; k++) {
                Span range = cases.of(columns[k]);
                double room = ROOM * Math.min(Guides.width(range), 1 + Math.abs(program.point[columns[k]]));
                settled.set(2 * k, settled.get(2 * k) || program.point[columns[k]] - range.lo() <= room);
                settled.set(2 * k + 1, settled.get(2 * k + 1) || range.hi() - program.point[columns[k]] <= room);
            }
            if (!settled.get(end)) {
                watch.check();
                program.dropSlack();
                tighten(columns[end / 2], end % 2 == 0 ? 1 : -1);
            }
        }
        program.minimise(objective, 1);
    }

    private void tighten(int column, int sign) {
        program.minimise(column, sign);
        if (program.solve() == Outcome.OPTIMAL && separation.separate()) {
            program.solve();
        }
        if (isSolved() || program.outcome == Outcome.INFEASIBLE) {
            double value = program.value();
            multipliers.infer(value - ROOM * Math.min(Guides.width(cases.of(column)), 1 + Math.abs(value)));
            propagation.adoptAll();
            propagation.run();
        }
    }
}
