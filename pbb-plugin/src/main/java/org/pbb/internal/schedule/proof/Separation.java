package org.pbb.internal.schedule.proof;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pbb.internal.control.Watch;
import org.pbb.internal.function.UnaryFunction;
import org.pbb.internal.propose.relax.Line;
import org.pbb.proof.internal.Cases;
import org.pbb.proof.internal.Column;
import org.pbb.proof.internal.Curve;
import org.pbb.proof.internal.Span;

/** Adds the envelopes that the program's point breaks. */
final class Separation {

    /** An error below this share of a column's size is left alone. */
    private static final double SLIGHT = 1e-11;

    /** An envelope must remove this share of a term's error. */
    private static final double LEAST_DEPTH = 1e-3;

    /** An envelope with a weight beyond this would trouble the simplex method. */
    private static final double STEEPEST = 1e9;

    /** A tangent beyond this slope, relative to the value, is all but a bound on the operand. */
    private static final double STEEP = 1e4;

    /** How far beside a minimiser a pair of tangents is taken, as a share of its size. */
    private static final double ASIDE = 2e-5;

    private static final int HALVINGS = 40;

    /** The nonlinear columns that need envelopes. */
    final int[] terms;

    private final Transcript proof;
    private final Cases cases;
    private final Program program;
    private final double[] point;
    private final Watch watch;

    Separation(Transcript proof, Program program, BitSet covered, Watch watch) {
        this.watch = watch;
        this.proof = proof;
        this.program = program;
        cases = proof.cases;
        point = program.point;
        terms = IntStream.range(0, point.length)
                .filter(c -> column(c).isTerm() && !covered.get(c))
                .toArray();
    }

    private Column column(int c) {
        return proof.layout.columns.get(c);
    }

    /** Returns by how much a term's column lies below what its operands give. */
    double error(int c) {
        Column term = column(c);
        double value = Guides.valueAt(term, point);
        if (Double.isNaN(value) && term.kind == Column.Kind.CURVE) {
            value = Guides.of(term.curve()).valueAt(Math.nextUp(point[term.first]));
        }
        if (Double.isNaN(value)) {
            return Math.min(1, Guides.width(cases.of(c)));
        }
        double error = Math.max(-STEEPEST, Math.min(STEEPEST, value - point[c]));
        return Math.abs(error) > SLIGHT * (Math.abs(point[c]) + 1e-3) ? error : 0;
    }

    /** Adds rows, and tells whether there were any. */
    boolean separate() {
        int before = program.rows.size();
        for (int c : terms) {
            Column term = column(c);
            double error = error(c);
            if (error == 0) {
                continue;
            }
            if (term.kind == Column.Kind.CURVE) {
                underCurve(c, error > 0 ? 1 : -1, error);
            } else if (term.kind == Column.Kind.PRODUCT) {
                corner(c, c, term.first, term.second);
            } else if (term.kind == Column.Kind.QUOTIENT && term.first != term.second) {
                corner(c, term.first, c, term.second);
            }
        }
        return program.rows.size() > before;
    }

    private void corner(int term, int product, int a, int b) {
        double error = point[a] * point[b] - point[product];
        boolean below = error > 0;
        double atLow = gap(a, false, b, !below);
        double atHigh = gap(a, true, b, below);
        boolean high = atHigh < atLow;
        double depth = Math.abs(error) - Math.min(atLow, atHigh);
        if (depth > LEAST_DEPTH * Math.abs(error)) {
            double[] weights = {1, end(b, high == below), end(a, high)};
            if (isNoticed(depth, new int[] {product, a, b}, weights)) {
                program.addCut(proof.corner(term, high, high == below));
            }
        }
    }

    private double end(int column, boolean upper) {
        return upper ? cases.of(column).hi() : cases.of(column).lo();
    }

    private double gap(int a, boolean firstUpper, int b, boolean secondUpper) {
        double p = end(a, firstUpper);
        double q = end(b, secondUpper);
        boolean usable = Math.abs(p) < STEEPEST && Math.abs(q) < STEEPEST;
        return usable ? Math.abs((point[a] - p) * (point[b] - q)) : Double.POSITIVE_INFINITY;
    }

    private boolean isNoticed(double depth, int[] columns, double[] weights) {
        return depth > 2 * program.simplex.tolerance(columns, weights);
    }

    /** Encloses the second derivative of a curve times a side, between two points. */
    private static Span bend(Curve curve, int side, double from, double to) {
        Span left = curve.bend(new Span(from, from < 0 ? Math.min(0, to) : to));
        Span right = from < 0 && to > 0 ? curve.bend(new Span(0, to)) : left;
        double least = Math.min(left.lo(), right.lo());
        double most = curve.shape() == Curve.Shape.ABS && from < 0 && to > 0 ? 1 : Math.max(left.hi(), right.hi());
        return side > 0 ? new Span(least, most) : new Span(-most, -least);
    }

    /** Tells whether tangents alone can remove a term's error on a side. */
    boolean isConvex(int c, int side) {
        Column term = column(c);
        Span x = cases.of(term.first);
        return term.kind == Column.Kind.CURVE
                && !(term.curve().exponent().signum() < 0 && x.lo() < 0 && x.hi() > 0)
                && bend(term.curve(), side, x.lo(), x.hi()).lo() >= 0;
    }

    private void underCurve(int c, int side, double error) {
        Column term = column(c);
        double x = point[term.first];
        Line line = propose(term.curve(), side, cases.of(term.first), x, point[c]);
        double intercept = intercept(c, side, line);
        double depth = intercept + line.slope() * x - side * point[c];
        if (depth > LEAST_DEPTH * Math.min(Math.abs(error), 1 + Math.abs(point[c]))
                && isNoticed(depth, new int[] {c, term.first}, new double[] {1, line.slope()})) {
            program.addCut(proof.line(c, side, line.slope(), line.touch(), intercept));
        }
    }

    private double intercept(int c, int side, Line line) {
        watch.check();
        return Math.abs(line.slope()) < STEEPEST && Double.isFinite(line.touch())
                ? proof.envelopes.intercept(c, side, line.slope(), line.touch())
                : Double.NEGATIVE_INFINITY;
    }

    private static Line propose(Curve curve, int side, Span range, double x, double value) {
        UnaryFunction function = Guides.of(curve);
        double from = range.lo();
        double to = range.hi();
        Span bend = bend(curve, side, from, to);
        if (bend.lo() >= 0) {
            return tangent(function, side, range, x, value);
        }
        if (bend.hi() <= 0) {
            return Line.secant(function, side, from, to);
        }
        if (from < 0 && to > 0) {
            Span left = bend(curve, side, from, 0);
            Span right = bend(curve, side, 0, to);
            if (left.hi() <= 0 && right.lo() >= 0) {
                return Line.ofInflected(function, side, x, from, to);
            }
            if (right.hi() <= 0 && left.lo() >= 0) {
                return Line.ofInflected(function, side, x, to, from);
            }
        }
        return Line.shifted(function, side, x, from, to, bend.lo());
    }

    /** Where the curve is very steep, the tangent is taken downhill, for as long as it still cuts the point off. */
    private static Line tangent(UnaryFunction function, int side, Span range, double x, double value) {
        Line line = Line.tangent(function, side, x);
        if (Math.abs(line.slope()) < STEEP * (1 + Math.abs(value))) {
            return line;
        }
        boolean rightward = Double.isNaN(line.slope()) ? x - range.lo() < range.hi() - x : line.slope() < 0;
        double step = Math.min(rightward ? range.hi() - x : x - range.lo(), 1 + Math.abs(x)) * (rightward ? 1 : -1);
        double wanted = Math.min(1 + Math.abs(value), side * (function.valueAt(x) - value) / 2);
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            step /= 2;
            line = Line.tangent(function, side, x + step);
            if (side * (function.valueAt(x + step) - value) - line.slope() * step
                    > (Double.isNaN(wanted) ? 1 : wanted)) {
                break;
            }
        }
        return line;
    }

    /**
     * Adds the tangents at a point of all columns. At a minimiser they make a convex relaxation exact. An operand
     * without a bound gets one on each side, so that rounding cannot leave the program unbounded.
     */
    void addTangents(double[] at) {
        for (int c : terms) {
            double x = at[column(c).first];
            double step = Double.isInfinite(cases.of(column(c).first).magnitude()) ? ASIDE * (1 + Math.abs(x)) : 0;
            for (int side = 1; side >= -1; side -= 2) {
                if (isConvex(c, side)) {
                    addTangent(c, side, x - step);
                    if (step > 0) {
                        addTangent(c, side, x + step);
                    }
                }
            }
        }
    }

    private void addTangent(int c, int side, double x) {
        Column term = column(c);
        Line line = Line.tangent(Guides.of(term.curve()), side, Guides.clamp(x, cases.of(term.first)));
        double intercept = intercept(c, side, line);
        if (Double.isFinite(intercept)) {
            program.addCut(proof.line(c, side, line.slope(), line.touch(), intercept));
        }
    }
}
