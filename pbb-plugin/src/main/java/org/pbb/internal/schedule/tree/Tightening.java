package org.pbb.internal.schedule.tree;

import java.util.BitSet;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Row;
import org.pbb.internal.lift.Term;
import org.pbb.internal.propose.simplex.Outcome;
import org.pbb.internal.prove.linear.Domain;

/**
 * Minimises and maximises the operands of nonconvex terms over the relaxation, with the objective cut at the incumbent.
 * For one thread.
 */
final class Tightening {

    /** A bound that some point of the relaxation comes this near, as a share of the width, is not worth a solve. */
    private static final double NEAR = 0.02;

    private static final int MOST_FRUITLESS = 4;

    /** A proof may lose this share of what the solve has gained. */
    private static final double ALLOWED_LOSS = 1e-3;

    private final Engine engine;
    private final Relaxation relaxation;
    private final Domain domain;
    private final Lifted lifted;

    /** For both bounds of each column, whether it is still worth a solve. */
    private final boolean[] due;

    private final int[] columns;
    private final boolean thorough;
    private int kept;
    private int mostRows;

    /** Unless it is thorough, it works on the variables alone, and gives up soon. */
    Tightening(Engine engine, boolean thorough) {
        this.thorough = thorough;
        this.engine = engine;
        relaxation = engine.relaxation;
        domain = engine.domain;
        lifted = engine.lifted;
        due = new boolean[2 * lifted.columns];
        BitSet wanted = new BitSet();
        for (Term term : lifted.terms) {
            boolean nonconvex = (term.isPressed(1) && !engine.separation.isConvex(term, 1))
                    || (term.isPressed(-1) && !engine.separation.isConvex(term, -1));
            if (nonconvex && !isExactWhenWhole(term)) {
                want(term.first, wanted);
                want(term.second, wanted);
            }
        }
        for (int c = wanted.length() - 1; c >= lifted.variables && !thorough; c = wanted.previousSetBit(c - 1)) {
            wantOperands(c, wanted);
            wanted.clear(c);
        }
        columns = new int[wanted.cardinality()];
        for (int k = 0, c = wanted.nextSetBit(0); c >= 0; c = wanted.nextSetBit(c + 1)) {
            columns[k++] = c;
        }
    }

    private boolean isExactWhenWhole(Term term) {
        return lifted.isBinary(term.first) && lifted.isBinary(term.second);
    }

    private void want(int column, BitSet wanted) {
        int c = lifted.resolve(column);
        if (!lifted.isBinary(c)) {
            wanted.set(c);
        }
    }

    private void wantOperands(int column, BitSet wanted) {
        Row sum = lifted.definition[column];
        for (int k = 0; sum != null && k < sum.columns.length - 1; k++) {
            want(sum.columns[k], wanted);
        }
        if (lifted.termOf[column] >= 0) {
            want(lifted.terms.get(lifted.termOf[column]).first, wanted);
            want(lifted.terms.get(lifted.termOf[column]).second, wanted);
        }
    }

    boolean applies() {
        return columns.length > 0;
    }

    /** Returns the widths of the columns that this works on. */
    double[] widths() {
        double[] widths = new double[columns.length];
        for (int k = 0; k < widths.length; k++) {
            widths[k] = domain.width(columns[k]);
        }
        return widths;
    }

    /** Returns the mean share of their widths that those columns have lost since, of those that had any. */
    double shrinking(double[] widths) {
        double sum = 0;
        int open = 0;
        for (int k = 0; k < widths.length; k++) {
            double width = domain.width(columns[k]);
            sum += width < widths[k] ? 1 - width / widths[k] : 0;
            open += widths[k] > 0 ? 1 : 0;
        }
        return sum / Math.max(1, open);
    }

    /** Tightens from a solved relaxation, and leaves it at the same basis. Returns false if no point is left. */
    boolean run(long budget) {
        long deadline = relaxation.work() + budget;
        Basis basis = relaxation.save();
        for (int c : columns) {
            due[2 * c] = true;
            due[2 * c + 1] = true;
        }
        markReached();
        if (engine.incumbent.upper() < Double.POSITIVE_INFINITY) {
            relaxation.add(lifted.objectiveRow());
        }
        kept = relaxation.rows.size();
        mostRows = kept + lifted.terms.size() + 10;
        boolean possible = true;
        int fruitless = 0;
        for (int end = nearest(); end >= 0 && possible && relaxation.work() < deadline; end = nearest()) {
            double width = domain.width(end >> 1);
            due[end] = false;
            possible = tighten(end >> 1, (end & 1) == 0 ? 1 : -1);
            fruitless = domain.width(end >> 1) < (1 - NEAR) * width ? Math.min(0, fruitless) - 1 : fruitless + 1;
            if (fruitless >= MOST_FRUITLESS && !thorough) {
                break;
            }
        }
        relaxation.minimiseObjective();
        relaxation.load(basis);
        return possible;
    }

    /** Returns the bound that is due and nearest to the last point, which takes the fewest pivots. */
    private int nearest() {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int c : columns) {
            for (int end = 2 * c; end < 2 * c + 2; end++) {
                double distance = due[end] ? distance(end) : Double.POSITIVE_INFINITY;
                if (distance < least) {
                    least = distance;
                    best = end;
                }
            }
        }
        return best;
    }

    private double distance(int end) {
        int c = end >> 1;
        double away = (end & 1) == 0 ? relaxation.point[c] - domain.lo(c) : domain.hi(c) - relaxation.point[c];
        return away == Double.POSITIVE_INFINITY
                ? NEAR * 2
                : away == 0 ? 0 : away / Math.min(domain.width(c), 1 + 10 * away);
    }

    private void markReached() {
        for (int c : columns) {
            due[2 * c] &= distance(2 * c) > NEAR;
            due[2 * c + 1] &= distance(2 * c + 1) > NEAR;
        }
    }

    private boolean tighten(int column, int sign) {
        engine.workspace.watch.check();
        if (relaxation.rows.size() > mostRows) {
            relaxation.purge(kept);
            mostRows = relaxation.rows.size() + lifted.terms.size() + 10;
        }
        relaxation.minimise(column, sign);
        if (relaxation.solve(Double.POSITIVE_INFINITY) == Outcome.OPTIMAL && engine.separation.separate() > 0) {
            relaxation.solve(Double.POSITIVE_INFINITY);
        }
        if (relaxation.outcome != Outcome.OPTIMAL) {
            return relaxation.outcome != Outcome.INFEASIBLE || !engine.bounds.provesEmpty();
        }
        double value = relaxation.value();
        double old = sign > 0 ? domain.lo(column) : -domain.hi(column);
        markReached();
        if (value - old <= NEAR / 4 * Math.min(domain.width(column), 1 + Math.abs(value))) {
            return true;
        }
        double bound = engine.bounds.bound(value - ALLOWED_LOSS * Math.min(value - old, 1 + Math.abs(value)));
        return engine.bounds.proof.narrow()
                && (sign > 0
                        ? domain.assume(column, bound, Double.POSITIVE_INFINITY)
                        : domain.assume(column, Double.NEGATIVE_INFINITY, -bound))
                && domain.propagate();
    }
}
