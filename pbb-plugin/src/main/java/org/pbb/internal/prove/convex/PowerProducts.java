package org.pbb.internal.prove.convex;

import java.util.HashMap;
import java.util.Map;
import org.pbb.api.Rational;
import org.pbb.internal.function.Elementary;
import org.pbb.internal.function.IntegerPower;
import org.pbb.internal.tape.Operation;
import org.pbb.internal.tape.Tape;

/**
 * The rules for products of powers, norms, means and sums of exponentials. They rest on two orders of a node that is
 * never negative:
 *
 * <ul>
 *   <li>its <em>concave order</em> r, if it is the r-th power of a concave function. A product of such nodes with
 *       orders of one sign has the sum of their orders, because a geometric mean of concave functions is concave.
 *   <li>its <em>convex order</em> p, at least one, if it is the p-th power of a convex function. Dividing by a node of
 *       concave order r leaves the order p - r, because u^a / v^b is convex for a = b + 1. A function whose logarithm
 *       is convex has every convex order.
 * </ul>
 */
final class PowerProducts {

    /** The convex order that stands for a convex logarithm. Any finite use of it is true as well. */
    private static final Rational EVERY = Rational.of(1L << 40);

    private static final Rational TWO = Rational.of(2);
    private static final Orders NONE = new Orders(Rational.ZERO, Rational.ZERO, false);

    /** What is known of a node; an order of zero is unknown. */
    private record Orders(Rational concave, Rational convex, boolean logConvex) {}

    final Frame frame;

    private final Curvatures rules;
    private final Map<Integer, Orders> known = new HashMap<>();

    PowerProducts(Curvatures rules) {
        this.rules = rules;
        frame = rules.frame;
    }

    /** Tells whether the orders prove a product, quotient, power or logarithm, times a sign, convex. */
    boolean isConvex(int node, int sign) {
        if (frame.applies(Elementary.LN, node)) {
            Orders inner = asBase(frame.first(node));
            return sign > 0 ? inner.logConvex : inner.concave.signum() > 0;
        }
        return isConvex(structural(node), sign);
    }

    /** Tells whether the orders prove a monomial, times a sign, convex. */
    boolean isConvex(Monomial monomial, int sign) {
        return monomial.exponents.isEmpty() || isConvex(ofProduct(monomial), sign);
    }

    private static boolean isConvex(Orders orders, int sign) {
        return sign > 0
                ? orders.convex.signum() > 0
                : orders.concave.signum() > 0 && orders.concave.compareTo(Rational.ONE) <= 0;
    }

    /** Tells whether a node is never negative: by its range, or as a sum of squares that was multiplied out. */
    boolean isNonNegative(int node) {
        return frame.lo[node] >= 0
                || (frame.tape.operation[node] == Operation.SUM
                        && structural(node).convex.signum() > 0);
    }

    /** Returns the concave order of a monomial's base, or zero. */
    Rational concaveOrder(int base) {
        return asBase(base).concave;
    }

    /** Returns the orders of a node that is known never to be negative. */
    private Orders asBase(int node) {
        Orders orders = structural(node);
        Rational concave = orders.concave;
        if ((concave.signum() == 0 || concave.compareTo(Rational.ONE) > 0) && rules.isConvex(node, -1)) {
            concave = Rational.ONE;
        }
        Rational convex = orders.convex.signum() == 0 && rules.isConvex(node, 1) ? Rational.ONE : orders.convex;
        return new Orders(concave, convex, orders.logConvex);
    }

    /** Returns the orders that follow from a node's operands. If there is one, the node is never negative. */
    private Orders structural(int node) {
        if (frame.isAffine(node)) {
            return NONE;
        }
        Orders orders = known.get(node);
        if (orders == null) {
            orders = rules.nested(() -> derive(node), NONE);
            known.put(node, orders);
        }
        return orders;
    }

    private Orders derive(int node) {
        Tape tape = frame.tape;
        if (tape.operation[node] == Operation.SUM) {
            return ofSum(node);
        }
        if (frame.applies(Elementary.EXP, node)) {
            return rules.isConvex(frame.first(node), 1) ? new Orders(Rational.ZERO, EVERY, true) : NONE;
        }
        if (tape.operation[node] == Operation.UNARY
                && tape.function(node) instanceof IntegerPower power
                && power.exponent() > 0
                && power.exponent() % 2 == 0
                && frame.lo[frame.first(node)] < 0
                && frame.isAffine(frame.first(node))) {
            // An even power of an affine function is one of its absolute value.
            return new Orders(Rational.ZERO, Rational.of(power.exponent()), false);
        }
        Monomial monomial = Monomial.of(this, Quadratic.coordinate(node));
        return monomial.exponents.containsKey(node) ? NONE : ofProduct(monomial);
    }

    /**
     * A factor of negative concave order is a divisor, and its logarithm is convex. Any other is a numerator. A convex
     * order needs a single numerator that has one, or only factors with convex logarithms.
     */
    private Orders ofProduct(Monomial monomial) {
        Rational concave = Rational.ZERO;
        Rational convex = Rational.ZERO;
        boolean oneSign = true;
        boolean logConvex = true;
        boolean unknown = false;
        int numerators = 0;
        for (Map.Entry<Integer, Rational> power : monomial.exponents.entrySet()) {
            Orders base = asBase(power.getKey());
            Rational exponent = power.getValue();
            Rational order = exponent.times(base.concave);
            oneSign &= order.signum() != 0 && order.signum() != -concave.signum();
            concave = concave.plus(order);
            if (order.signum() < 0) {
                convex = convex.plus(order);
            } else if (exponent.signum() > 0 && base.convex.signum() > 0) {
                convex = convex.plus(exponent.times(base.convex));
                logConvex &= base.logConvex;
                numerators++;
            } else {
                logConvex = false;
                unknown = true;
            }
        }
        if (unknown || numerators > 1 || convex.compareTo(Rational.ONE) < 0) {
            convex = Rational.ZERO;
        }
        return new Orders(oneSign ? concave : Rational.ZERO, logConvex ? EVERY : convex, logConvex);
    }

    /**
     * With positive weights, a sum has its terms' least convex order, as a p-norm is convex and rises. If their concave
     * orders have one sign and are at most one, it has the one of largest magnitude, as a power mean is then concave.
     * A quadratic that is a sum of squares of affine functions has the convex order two.
     */
    private Orders ofSum(int node) {
        Orders termwise = termwise(node);
        if (termwise.convex.compareTo(TWO) >= 0 || termwise.concave.signum() != 0) {
            return termwise;
        }
        Quadratic polynomial = frame.polynomial(Rational.ONE, node);
        return polynomial != null && Definiteness.isSemidefinite(polynomial, frame.watch)
                ? new Orders(Rational.ZERO, TWO, false)
                : termwise;
    }

    private Orders termwise(int node) {
        Tape tape = frame.tape;
        if (tape.offsetLo[node] < 0) {
            return NONE;
        }
        Rational least = EVERY;
        Rational most = EVERY.negate();
        Rational convex = EVERY;
        boolean logConvex = true;
        for (int edge = tape.firstEdge[node]; edge < tape.firstEdge[node + 1]; edge++) {
            if (tape.weightLo[edge] < 0 || !isNonNegative(tape.operand[edge])) {
                return NONE;
            }
            Orders term = asBase(tape.operand[edge]);
            least = term.concave.compareTo(least) < 0 ? term.concave : least;
            most = term.concave.compareTo(most) > 0 ? term.concave : most;
            convex = term.convex.compareTo(convex) < 0 ? term.convex : convex;
            logConvex &= term.logConvex;
        }
        Rational concave = most.signum() < 0 ? least : Rational.ZERO;
        return new Orders(least.signum() > 0 && most.compareTo(Rational.ONE) <= 0 ? most : concave, convex, logConvex);
    }
}
