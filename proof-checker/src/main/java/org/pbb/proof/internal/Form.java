package org.pbb.proof.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/** An exact affine function of the columns. It is changed only while it is built. */
public final class Form {

    /** Numbers beyond this many bits are refused, so that no input can keep the arithmetic busy for long. */
    private static final long MOST_BITS = 1 << 19;

    private final TreeMap<Integer, Rational> weights = new TreeMap<>();
    private Rational constant = Rational.ZERO;

    public static Form of(Rational constant) {
        return new Form().add(constant);
    }

    public static Form of(int column) {
        return new Form().add(column, Rational.ONE);
    }

    /** Returns the weights, none of which is zero, by increasing column. */
    public SortedMap<Integer, Rational> weights() {
        return weights;
    }

    public Rational constant() {
        return constant;
    }

    public boolean isConstant() {
        return weights.isEmpty();
    }

    public Form add(Rational number) {
        constant = checked(constant.plus(number));
        return this;
    }

    public Form add(int column, Rational weight) {
        Rational sum = checked(weights.getOrDefault(column, Rational.ZERO).plus(weight));
        if (sum.signum() == 0) {
            weights.remove(column);
        } else {
            weights.put(column, sum);
        }
        return this;
    }

    /** Adds a multiple of another form. */
    public Form add(Form other, Rational factor) {
        for (Map.Entry<Integer, Rational> term : other.weights.entrySet()) {
            add(term.getKey(), term.getValue().times(factor));
        }
        return add(other.constant.times(factor));
    }

    /** Returns a new form. */
    public Form times(Rational factor) {
        return new Form().add(this, factor);
    }

    /** Returns a new form. */
    Form plus(Form other, long factor) {
        return times(Rational.ONE).add(other, Rational.of(factor));
    }

    /** Returns a new form, with each column replaced by a form. */
    public Form substitute(List<Form> columns) {
        Form result = of(constant);
        for (Map.Entry<Integer, Rational> term : weights.entrySet()) {
            result.add(columns.get(term.getKey()), term.getValue());
        }
        return result;
    }

    /** Encloses the values, given those of the columns. */
    public Span range(Span[] columns) {
        Span sum = Span.of(constant);
        for (Map.Entry<Integer, Rational> term : weights.entrySet()) {
            sum = sum.plus(Span.of(term.getValue()).times(columns[term.getKey()]));
        }
        return sum;
    }

    static Rational checked(Rational number) {
        Refusal.unless(number.bitLength() <= MOST_BITS, "a fraction has grown too long");
        return number;
    }

    /** Writes a fraction as a proof does. */
    public static String text(Rational number) {
        return number.isInteger()
                ? text(number.numerator())
                : text(number.numerator()) + "/" + text(number.denominator());
    }

    private static String text(BigInteger whole) {
        return whole.bitLength() < Long.SIZE ? Long.toString(whole.longValue()) : whole.toString();
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Form other && constant.equals(other.constant) && weights.equals(other.weights);
    }

    @Override
    public int hashCode() {
        int hash = constant.hashCode();
        for (Map.Entry<Integer, Rational> term : weights.entrySet()) {
            hash = (hash * 1_000_003 + term.getKey()) * 8191 + term.getValue().hashCode();
        }
        return hash;
    }

    /** Writes the constant, and then each column with its weight, as a proof does. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(text(constant));
        for (Map.Entry<Integer, Rational> term : weights.entrySet()) {
            text.append(' ').append(term.getKey()).append(' ').append(text(term.getValue()));
        }
        return text.toString();
    }
}
