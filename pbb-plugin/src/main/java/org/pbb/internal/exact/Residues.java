package org.pbb.internal.exact;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;

/** The integers modulo a prime below 2^50, as the numbers from zero up to it. */
public final class Residues implements Field {

    static final long PRIME = 1_000_000_130_456_791L;
    static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);
    public static final Residues FIELD = new Residues();

    private static final double RECIPROCAL = 1.0 / PRIME;

    /** A residue stands for at most one fraction whose terms are both within this, as twice its square is below the prime. */
    private static final long SHORT = 1L << 24;

    private Residues() {}

    static double of(BigInteger number) {
        return (double)
                (number.bitLength() < Long.SIZE
                        ? Math.floorMod(number.longValue(), PRIME)
                        : number.mod(BIG_PRIME).longValue());
    }

    /** Returns a fraction's residue, or zero if the prime divides its denominator. */
    public static double of(Rational number) {
        double top = of(number.numerator());
        return number.isInteger() ? top : FIELD.times(top, FIELD.inverse(of(number.denominator())));
    }

    /** Returns the fraction of short terms that has a residue, or null. About half of all residues have one. */
    public static @Nullable Rational fraction(double residue) {
        long[] terms = euclid((long) residue, SHORT);
        return Math.abs(terms[1]) <= SHORT ? Rational.of(terms[0], terms[1]) : null;
    }

    /** The rounded quotient is off by at most one, so the remainder is small and survives the overflow. */
    @Override
    public double times(double a, double b) {
        long quotient = (long) (a * b * RECIPROCAL);
        long rest = ((long) a) * ((long) b) - quotient * PRIME;
        return (double) (rest < 0 ? rest + PRIME : rest >= PRIME ? rest - PRIME : rest);
    }

    @Override
    public double minusProduct(double a, double b, double c) {
        double difference = a - times(b, c);
        return difference < 0 ? difference + PRIME : difference;
    }

    /** Returns zero for zero. */
    @Override
    public double inverse(double a) {
        return a == 0 ? 0 : (double) Math.floorMod(euclid((long) a, 1)[1], PRIME);
    }

    @Override
    public double size(double a) {
        return 1;
    }

    /** Returns Euclid's first remainder up to a size, and the factor by which it is a multiple of the residue. */
    private static long[] euclid(long residue, long size) {
        long previous = PRIME;
        long rest = residue;
        long previousFactor = 0;
        long factor = 1;
        while (rest > size) {
            long quotient = previous / rest;
            long nextRest = previous - quotient * rest;
            long nextFactor = previousFactor - quotient * factor;
            previous = rest;
            previousFactor = factor;
            rest = nextRest;
            factor = nextFactor;
        }
        return new long[] {rest, factor};
    }
}
