package org.pbb.internal.schedule.quadratic;

import org.jspecify.annotations.Nullable;
import org.pbb.internal.propose.quadratic.CutAdvice;
import org.pbb.internal.propose.quadratic.WarmStart;
import org.pbb.internal.search.Cell;
import org.pbb.internal.search.StoredCell;

/**
 * A box of a quadratic program. The search works on an inner box, in which a variable that the objective is linear in
 * stands at a bound; the cell's own box also covers the minimisers that slide there. The lower bound is proven on the
 * inner box. It holds of those minimisers too, as sliding keeps their value, but not of all points in the cell's own.
 */
public final class QuadraticCell extends Cell<QuadraticCell> {

    final double[] innerLo;
    final double[] innerHi;
    /** What the last relaxation left: the parent's until the cell is bounded, and then its own. */
    @Nullable
    WarmStart start;
    /** Where to cut; the widest side if there is no advice. */
    @Nullable
    CutAdvice advice;

    QuadraticCell(double[] lo, double[] hi) {
        super(lo.clone(), hi.clone(), null);
        innerLo = lo.clone();
        innerHi = hi.clone();
    }

    /** Keeps the arrays. */
    QuadraticCell(StoredCell stored, double[] innerLo, double[] innerHi) {
        super(stored.lo, stored.hi, stored);
        this.innerLo = innerLo;
        this.innerHi = innerHi;
    }

    QuadraticCell(QuadraticCell parent) {
        super(parent.lo.clone(), parent.hi.clone(), parent);
        innerLo = parent.innerLo.clone();
        innerHi = parent.innerHi.clone();
        start = parent.start;
    }

    @Override
    protected long extraBytes() {
        return 64 + 16L * lo.length + (start == null ? 0 : start.bytes());
    }
}
