package org.pbb.internal.schedule.tree;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbb.api.internal.arithmetic.Register;
import org.pbb.internal.function.Regularity;
import org.pbb.internal.function.UnaryFunction;
import org.pbb.internal.lift.Implication;
import org.pbb.internal.lift.Lifted;
import org.pbb.internal.lift.Row;
import org.pbb.internal.lift.Term;
import org.pbb.internal.propose.relax.Candidates;
import org.pbb.internal.propose.relax.Caps;
import org.pbb.internal.propose.relax.Line;
import org.pbb.internal.prove.linear.CappedRow;
import org.pbb.internal.prove.linear.ConvexColumn;
import org.pbb.internal.prove.linear.Curve;
import org.pbb.internal.prove.linear.Domain;
import org.pbb.internal.prove.linear.Envelopes;
import org.pbb.internal.tape.Operation;

/** Adds the envelopes and tangents that the relaxation's point breaks. For one thread. */
final class Separation {

    /** An error below this share of a column's size is left alone. */
    private static final double SLIGHT = 1e-11;

    /** A cut must remove this share of a term's error. */
    private static final double LEAST_DEPTH = 1e-3;

    /** Of an error beyond this, any cut will do. */
    private static final double HUGE = 1e9;

    /** A tangent whose slope is this many times its column's size is all but a bound. */
    private static final double STEEP = 1e4;

    /** A chord or a switched line is worth a row from this error on. */
    private static final double LEAST_ERROR = 1e-9;

    /** A switched line needs this share of its column's size more. */
    private static final double LEAST_SHARE = 1e-7;

    private final Relaxation relaxation;
    private final Lifted lifted;
    private final Domain domain;
    private final double[] point;
    private final List<ConvexColumn> convex;
    private final Envelopes envelopes;
    private final Curve curve = new Curve();
    private final Caps caps;
    private final CappedRow capped;

    /** For each column, the implication by which a binary switches it off. */
    private @Nullable Implication[] switches;

    Separation(Relaxation relaxation, List<ConvexColumn> convex) {
        this.relaxation = relaxation;
        this.convex = convex;
        lifted = relaxation.lifted;
        domain = relaxation.domain;
        point = relaxation.point;
        envelopes = new Envelopes(domain);
        switches = new Implication[lifted.columns];
        caps = new Caps(lifted, domain, term -> term.isPressed(-1) && isConvex(term, 1));
        capped = new CappedRow(domain);
    }

    void useSwitches(@Nullable Implication[] byColumn) {
        switches = byColumn;
    }

    /** Returns by how much a term's column lies below what its operands give, on a side that matters; else zero. */
    double error(Term term) {
        if (term.pressed == 0) {
            return 0;
        }
        double value = term.valueAt(point);
        if (Double.isNaN(value) && term.operation == Operation.UNARY) {
            // The point lies on the open end of the domain; take the limit.
            value = term.function().valueAt(Math.nextUp(point[term.first]));
        }
        if (Double.isNaN(value)) {
            return (term.isPressed(1) ? 1 : -1) * Math.min(1, domain.width(term.result));
        }
        double error = Math.max(-1e100, Math.min(1e100, value)) - point[term.result];
        return Math.abs(error) > SLIGHT * (Math.abs(point[term.result]) + 1e-3) && term.isPressed(error > 0 ? 1 : -1)
                ? error
                : 0;
    }

    /** Tells whether every term and convex column is met, to about a share of its size. */
    boolean isExact(double share) {
        for (Term term : lifted.terms) {
            if (Math.abs(error(term)) > share * (1 + Math.abs(point[term.result]))) {
                return false;
            }
        }
        for (ConvexColumn column : convex) {
            if (!(error(column) <= share * (1 + (column.column() < 0 ? 0 : Math.abs(point[column.column()]))))) {
                return false;
            }
        }
        return true;
    }

    private double error(ConvexColumn column) {
        return column.function().valueAt(point) - (column.column() < 0 ? 0 : point[column.column()]);
    }

    /** Tells whether tangents alone can remove a term's error on a side. */
    boolean isConvex(Term term, int side) {
        return term.operation == Operation.UNARY
                ? bend(term, side).lo >= 0
                : term.operation == (side > 0 ? Operation.MAX : Operation.MIN);
    }

    private Register bend(Term term, int side) {
        return curve.bend(term.function(), side, domain.lo(term.first), domain.hi(term.first));
    }

    /** Adds rows, and returns how many. */
    int separate() {
        int before = relaxation.rows.size();
        for (int t = 0; t < lifted.terms.size(); t++) {
            Term term = lifted.terms.get(t);
            Implication cases = switches[term.first];
            if (cases != null && term.operation == Operation.UNARY && cutSwitched(t, term, cases)) {
                continue;
            }
            double error = error(term);
            boolean between = lifted.integer[term.first] && term.operation == Operation.UNARY && term.pressed != 0;
            if (between && cutBetweenIntegers(t, term)) {
                continue;
            }
            if (error != 0) {
                cut(t, term, error > 0 ? 1 : -1, Math.abs(error));
            }
        }
        for (ConvexColumn column : convex) {
            if (!(error(column) <= 0)) {
                relaxation.addIfBroken(envelopes.tangent(column, point), 0);
            }
        }
        for (Caps.Side side : caps.sides) {
            if (caps.propose(side, point)) {
                relaxation.addIfBroken(capped.cut(side.row(), side.sign(), caps.slopes, caps.knees), 0);
            }
        }
        return relaxation.rows.size() - before;
    }

    private void cut(int t, Term term, int side, double error) {
        double depth = error < HUGE ? LEAST_DEPTH * error : 0;
        switch (term.operation) {
            case PRODUCT -> cutCorner(t, term.result, term.first, term.second, side, depth);
            case QUOTIENT -> {
                double divisor = point[term.second];
                int productSide = point[term.result] * divisor > point[term.first] ? 1 : -1;
                cutCorner(t, term.first, term.result, term.second, productSide, depth * Math.abs(divisor));
            }
            case UNARY -> relaxation.addIfBroken(domain.isFixed(term.first) ? null : underCurve(t, term, side), depth);
            case MIN, MAX ->
                relaxation.addIfBroken(
                        envelopes.extreme(t, side * point[term.second] > side * point[term.first]), depth);
            default -> {}
        }
    }

    private void cutCorner(int t, int product, int a, int b, int side, double depth) {
        double atLow = gap(point[a] - domain.lo(a), side > 0 ? point[b] - domain.lo(b) : domain.hi(b) - point[b]);
        double atHigh = gap(domain.hi(a) - point[a], side > 0 ? domain.hi(b) - point[b] : point[b] - domain.lo(b));
        if (side * (point[a] * point[b] - point[product]) - Math.min(atLow, atHigh) > depth) {
            boolean high = atHigh < atLow;
            relaxation.addIfBroken(envelopes.corner(t, high, high == (side > 0)), 0);
        }
    }

    private static double gap(double first, double second) {
        return first + second < Double.POSITIVE_INFINITY ? first * second : Double.POSITIVE_INFINITY;
    }

    private @Nullable Row underCurve(int t, Term term, int side) {
        UnaryFunction function = term.function();
        double from = domain.lo(term.first);
        double to = domain.hi(term.first);
        Register bend = bend(term, side);
        double least = bend.lo;
        if (least >= 0) {
            return envelopes.tangent(t, side, touchingPoint(term, side, point[term.first], point[term.result]));
        }
        double x = point[term.first];
        Line line;
        if (bend.hi <= 0) {
            line = Line.secant(function, side, from, to);
        } else if (from < 0 && to > 0 && isInflected(function, side, from, to)) {
            line = Line.ofInflected(function, side, x, from, to);
        } else if (from < 0 && to > 0 && isInflected(function, side, to, from)) {
            line = Line.ofInflected(function, side, x, to, from);
        } else {
            line = Line.shifted(function, side, x, from, to, least);
        }
        return envelopes.line(t, side, line.slope(), line.touch());
    }

    private boolean isInflected(UnaryFunction function, int side, double concaveEnd, double convexEnd) {
        return curve.bend(function, side, Math.min(0, concaveEnd), Math.max(0, concaveEnd)).hi <= 0
                && curve.bend(function, side, Math.min(0, convexEnd), Math.max(0, convexEnd)).lo >= 0;
    }

    /**
     * Returns where to take a tangent that cuts off a point: there, unless the function is so steep that the row would
     * be all but a bound. Then it steps downhill, for as long as the point is still cut off.
     */
    private double touchingPoint(Term term, int side, double x, double value) {
        UnaryFunction function = term.function();
        double slope = Line.tangent(function, side, x).slope();
        if (Math.abs(slope) < STEEP * (1 + Math.abs(value)) && function.regularity(x, x) == Regularity.SMOOTH) {
            return x;
        }
        double from = domain.lo(term.first);
        double to = domain.hi(term.first);
        boolean rightward = (Double.isNaN(slope) || slope == 0) ? x - from < to - x : slope < 0;
        double step = rightward ? Math.min(to - x, 1 + Math.abs(x)) : -Math.min(x - from, 1 + Math.abs(x));
        for (int halvings = 0; halvings < 40; halvings++) {
            step /= 2;
            double touch = x + step;
            double atPoint = side * function.valueAt(touch)
                    - Line.tangent(function, side, touch).slope() * step;
            double wanted = Math.min(1 + Math.abs(value), side * (function.valueAt(x) - value) / 2);
            if (atPoint - side * value > (Double.isNaN(wanted) ? 1 : wanted)) {
                return touch;
            }
        }
        return x + step;
    }

    /** At a fractional value of a whole operand, the chord between its neighbours is deeper than any tangent. */
    private boolean cutBetweenIntegers(int t, Term term) {
        double x = point[term.first];
        double left = Math.min(Math.floor(x), domain.hi(term.first) - 1);
        if (!Candidates.isFractional(x) || left < domain.lo(term.first)) {
            return false;
        }
        UnaryFunction function = term.function();
        double slope = Line.secant(function, 1, left, left + 1).slope();
        double error = function.valueAt(left) + slope * (x - left) - point[term.result];
        int side = error > 0 ? 1 : -1;
        return Math.abs(error) > LEAST_ERROR
                && term.isPressed(side)
                && isConvex(term, side)
                && relaxation.addIfBroken(envelopes.chord(t, side, side * slope, left), 0);
    }

    /** The point is a mean of one with the operand switched off and one with it on; the line is taken at the latter. */
    private boolean cutSwitched(int t, Term term, Implication cases) {
        boolean offAtZero = cases.loAtZero == cases.hiAtZero;
        double on = offAtZero ? point[cases.binary] : 1 - point[cases.binary];
        if (!Candidates.isFractional(on) || term.pressed == 0) {
            return false;
        }
        UnaryFunction function = term.function();
        double off = offAtZero ? cases.loAtZero : cases.loAtOne;
        double from = offAtZero ? cases.loAtOne : cases.loAtZero;
        double to = offAtZero ? cases.hiAtOne : cases.hiAtZero;
        double x = Math.max(from, Math.min(to, off + (point[term.first] - off) / on));
        double error = on * function.valueAt(x) + (1 - on) * function.valueAt(off) - point[term.result];
        int side = error > 0 ? 1 : -1;
        if (!(Math.abs(error) > LEAST_SHARE * Math.abs(point[term.result]) + LEAST_ERROR) || !term.isPressed(side)) {
            return false;
        }
        boolean concave = curve.bend(function, side, from, to).hi <= 0;
        Line line = concave ? Line.secant(function, side, from, to) : Line.tangent(function, side, x);
        return relaxation.addIfBroken(
                envelopes.switched(t, side, line.slope(), line.touch(), cases), Math.abs(error) / 8);
    }

    /** Adds the tangents at a point of the variables. At a local minimiser they make a convex relaxation exact. */
    void addTangents(double[] variables) {
        double[] at = Arrays.copyOf(variables, lifted.columns);
        lifted.complete(at);
        for (int t = 0; t < lifted.terms.size(); t++) {
            Term term = lifted.terms.get(t);
            for (int side = 1; side >= -1 && term.operation == Operation.UNARY; side -= 2) {
                if (term.isPressed(side) && !domain.isFixed(term.first) && isConvex(term, side)) {
                    double x = relaxation.clamp(term.first, at[term.first]);
                    boolean smooth = term.function().regularity(x, x) == Regularity.SMOOTH;
                    add(smooth ? envelopes.tangent(t, side, x) : null);
                }
            }
        }
        for (ConvexColumn column : convex) {
            add(envelopes.tangent(column, at));
        }
    }

    private void add(@Nullable Row row) {
        if (row != null) {
            relaxation.add(row);
        }
    }
}
