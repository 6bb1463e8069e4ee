package org.pbb.internal.prove.quadratic;

import org.pbb.api.internal.arithmetic.Register;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;

/**
 * Shrinks a box of a quadratic program by its rows and by the first-order conditions. Every minimiser stays whose
 * {@link QuadraticModel#slides sliding} variables are at their bounds, and each other minimiser slides to one of those.
 *
 * <p>The first-order rules only replace a variable by its best value given the others. So a sweep of the whole box keeps
 * the infimum too: if it leaves a bounded box, the program is not unbounded.
 */
public final class Shrinking {

    private static final int MOST_SWEEPS = 10;
    /** Another sweep follows if some side shrank below this share of its width. */
    private static final double PROGRESS = 0.9;

    private final QuadraticModel quadratic;
    private final Model model;
    private final double[] lo;
    private final double[] hi;
    private boolean progress;

    /** Works on the arrays in place. */
    public Shrinking(QuadraticModel quadratic, double[] lo, double[] hi) {
        this.quadratic = quadratic;
        this.lo = lo;
        this.hi = hi;
        model = quadratic.model;
    }

    /** Applies all rules while they pay. Returns false if the box holds no minimiser. */
    public boolean sweep() {
        progress = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && progress; sweep++) {
            progress = false;
            for (int r = 0; r < model.constraints.length; r++) {
                if (!byRow(r)) {
                    return false;
                }
            }
            for (int j = 0; j < model.size; j++) {
                if (quadratic.loose[j] && !bySlope(j)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Each term lies within the row's limits less the range of the other terms. */
    private boolean byRow(int r) {
        Restriction row = model.constraints[r];
        int[] variables = row.terms.nodes;
        double[] from = quadratic.weightLo[r];
        double[] to = quadratic.weightHi[r];
        Register[] after = new Register[variables.length + 1];
        after[variables.length] = new Register().set(0);
        for (int i = variables.length - 1; i >= 0; i--) {
            after[i] = new Register().set(after[i + 1]).addProduct(from[i], to[i], lo[variables[i]], hi[variables[i]]);
        }
        Register left = new Register().set(row.outerLo, row.outerHi);
        Register term = new Register();
        for (int i = 0; i < variables.length; i++) {
            int j = variables[i];
            term.set(left).sub(after[i + 1].lo, after[i + 1].hi);
            if ((from[i] > 0 || to[i] < 0) && !narrow(j, term.div(from[i], to[i]).lo, term.hi)) {
                return false;
            }
            left.addProduct(-to[i], -from[i], lo[j], hi[j]);
        }
        return true;
    }

    /**
     * A minimiser is best along a variable that no row holds back. So that is at the bound which the slope points away
     * from; or, where the objective is strictly convex in it, as near to the slope's zero as its bounds allow.
     */
    private boolean bySlope(int j) {
        Restriction bounds = model.variables[j];
        Register slope = slopeFromOthers(j, lo, hi);
        double curvatureLo = quadratic.lo[j][j];
        double curvatureHi = quadratic.hi[j][j];
        if (curvatureLo > 0) {
            slope.negate().div(curvatureLo, curvatureHi);
            return narrow(j, Math.min(slope.lo, bounds.outerHi), Math.max(slope.hi, bounds.outerLo));
        }
        if (curvatureHi > 0 || !Double.isFinite(bounds.outerLo) || !Double.isFinite(bounds.outerHi)) {
            return true;
        }
        // The objective is concave, so the better bound wins, and the slope in the middle tells which.
        Register middle = new Register()
                .set(bounds.outerLo)
                .add(bounds.outerHi, bounds.outerHi)
                .mul(0.5);
        slope.addProduct(curvatureLo, curvatureHi, middle.lo, middle.hi);
        return narrow(j, slope.hi < 0 ? bounds.outerHi : lo[j], slope.lo > 0 ? bounds.outerLo : hi[j]);
    }

    /**
     * Writes a box around all minimisers that slide into this one. A variable can have slid only to its lower bound,
     * and only if the objective's slope along it was zero. Each side starts wide, and is taken back once that slope
     * cannot be zero in the wide box, which holds those minimisers throughout.
     */
    public void cover(double[] coverLo, double[] coverHi) {
        double[] wide = hi.clone();
        for (int j = 0; j < model.size; j++) {
            if (quadratic.liesAtBound(j) && quadratic.slides(j)) {
                wide[j] = model.variables[j].outerHi;
            }
        }
        for (boolean again = true; again; ) {
            again = false;
            for (int j = 0; j < model.size; j++) {
                if (wide[j] > hi[j] && !slopeFromOthers(j, lo, wide).containsZero()) {
                    wide[j] = hi[j];
                    again = true;
                }
            }
        }
        System.arraycopy(lo, 0, coverLo, 0, lo.length);
        System.arraycopy(wide, 0, coverHi, 0, wide.length);
    }

    /** Encloses the objective's derivative by a variable, without that variable's own term. */
    private Register slopeFromOthers(int j, double[] boxLo, double[] boxHi) {
        double[] from = quadratic.lo[j];
        double[] to = quadratic.hi[j];
        Register slope = new Register().set(from[model.size], to[model.size]);
        for (int k = 0; k < model.size; k++) {
            if (k != j && (from[k] != 0 || to[k] != 0)) {
                slope.addProduct(from[k], to[k], boxLo[k], boxHi[k]);
            }
        }
        return slope;
    }

    /** Intersects a side with an interval, and moves in to the values that a minimiser can have there. */
    boolean narrow(int j, double from, double to) {
        double lower = from > lo[j] ? from : lo[j];
        double upper = to < hi[j] ? to : hi[j];
        if (model.integer[j]) {
            lower = Math.ceil(lower);
            upper = Math.floor(upper);
        } else if (quadratic.liesAtBound(j)) {
            lower = lower > model.variables[j].outerLo ? model.variables[j].outerHi : lower;
            upper = upper < model.variables[j].outerHi ? model.variables[j].outerLo : upper;
        }
        if (lower > upper) {
            return false;
        }
        progress |= upper - lower < PROGRESS * (hi[j] - lo[j]);
        lo[j] = lower;
        hi[j] = upper;
        return true;
    }
}
