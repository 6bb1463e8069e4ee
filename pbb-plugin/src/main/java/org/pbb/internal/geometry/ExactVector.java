package org.pbb.internal.geometry;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Rational;
import org.pbb.api.internal.arithmetic.Quotients;
import org.pbb.internal.control.Watch;

/**
 * An immutable integer vector, of which only the direction matters. As a point it is homogeneous: entry
 * zero is the denominator of the others. Entries are longs while they fit.
 */
public final class ExactVector {

    private static final long[] NONE = {};

    /** Two products, and a share of the search for a common divisor. */
    private static final int WORK_PER_SMALL_ENTRY = 8;

    /** A product of two numbers of so many bits is a small entry. */
    private static final int SHORT_BITS = 30;

    private final long[] small;
    private final BigInteger @Nullable [] big;

    /** The bit length of the largest entry. */
    private final int bits;

    private ExactVector(long[] entries) {
        long common = 0;
        for (int i = 0; i < entries.length && common != 1; i++) {
            common = Quotients.gcd(entries[i], common);
        }
        long all = 0;
        for (int i = 0; i < entries.length; i++) {
            entries[i] = common > 1 ? entries[i] / common : entries[i];
            all |= Math.abs(entries[i]);
        }
        small = entries;
        big = null;
        bits = Long.SIZE - Long.numberOfLeadingZeros(all);
    }

    private ExactVector(BigInteger[] entries, int bits) {
        small = NONE;
        big = entries;
        this.bits = bits;
    }

    private static ExactVector reduced(BigInteger[] entries, Effort effort) {
        BigInteger common = BigInteger.ZERO;
        for (int i = 0; i < entries.length && common.bitLength() != 1; i++) {
            common = gcd(common, entries[i], effort);
        }
        for (int i = 0; i < entries.length && common.bitLength() > 1; i++) {
            entries[i] = quotient(entries[i], common, effort);
        }
        return ofCoprime(entries);
    }

    private static ExactVector ofCoprime(BigInteger[] entries) {
        int bits = 0;
        for (BigInteger entry : entries) {
            bits = Math.max(bits, entry.bitLength());
        }
        if (bits > 61) {
            return new ExactVector(entries, bits);
        }
        long[] narrow = new long[entries.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = entries[i].longValue();
        }
        return new ExactVector(narrow);
    }

    /** Euclid's steps until longs suffice: the library's binary method is slow when the divisor is large. */
    private static BigInteger gcd(BigInteger first, BigInteger second, Effort effort) {
        BigInteger a = second.abs();
        BigInteger b = first;
        while (b.signum() != 0) {
            if (a.bitLength() < 63 && b.bitLength() < 63) {
                return BigInteger.valueOf(Quotients.gcd(a.longValue(), b.longValue()));
            }
            effort.spendOnProduct(b.bitLength(), Integer.SIZE + a.bitLength() - b.bitLength());
            BigInteger rest = a.remainder(b);
            a = b;
            b = rest;
        }
        return a.abs();
    }

    private static BigInteger product(BigInteger first, BigInteger second, Effort effort) {
        effort.spendOnProduct(first.bitLength(), second.bitLength());
        return first.multiply(second);
    }

    private static BigInteger quotient(BigInteger dividend, BigInteger divisor, Effort effort) {
        effort.spendOnProduct(divisor.bitLength(), dividend.bitLength() - divisor.bitLength());
        return dividend.divide(divisor);
    }

    /** Returns a positive multiple of a short rational vector. */
    public static ExactVector of(Rational... entries) {
        return of(entries, Watch.unlimited());
    }

    /**
     * Returns a positive multiple of a rational vector. As each entry is in lowest terms, the entries are coprime
     * once they are multiplied by the denominators' least common multiple and divided by the numerators' divisor.
     */
    public static ExactVector of(Rational[] entries, Watch watch) {
        long[] whole = shortMultiple(entries);
        if (whole != null) {
            return new ExactVector(whole);
        }
        Effort effort = Effort.within(watch);
        BigInteger multiple = BigInteger.ONE;
        BigInteger common = BigInteger.ZERO;
        BigInteger[] integers = new BigInteger[entries.length];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = entries[i].numerator();
            common = common.bitLength() == 1 ? common : gcd(common, integers[i], effort);
            if (!entries[i].isInteger()) {
                BigInteger denominator = entries[i].denominator();
                multiple = product(multiple, quotient(denominator, gcd(denominator, multiple, effort), effort), effort);
            }
        }
        for (int i = 0; i < integers.length; i++) {
            if (integers[i].signum() != 0 && common.bitLength() > 1) {
                integers[i] = quotient(integers[i], common, effort);
            }
            if (integers[i].signum() != 0 && multiple.bitLength() > 1) {
                integers[i] = product(integers[i], quotient(multiple, entries[i].denominator(), effort), effort);
            }
        }
        return ofCoprime(integers);
    }

    /** Returns the entries times their denominators' least common multiple, or null unless that surely fits longs. */
    private static long @Nullable [] shortMultiple(Rational[] entries) {
        long multiple = 1;
        for (Rational entry : entries) {
            if (entry.signum() != 0 && entry.bitLength() > SHORT_BITS) {
                return null;
            }
            long denominator = entry.isInteger() ? 1 : entry.denominator().longValue();
            multiple *= denominator == 1 ? 1 : denominator / Quotients.gcd(denominator, multiple);
            if (multiple >> SHORT_BITS != 0) {
                return null;
            }
        }
        long[] whole = new long[entries.length];
        for (int i = 0; i < whole.length; i++) {
            if (entries[i].signum() != 0) {
                whole[i] = entries[i].numerator().longValue()
                        * (multiple / entries[i].denominator().longValue());
            }
        }
        return whole;
    }

    static ExactVector unit(int length, int position, int sign) {
        long[] entries = new long[length];
        entries[position] = sign;
        return new ExactVector(entries);
    }

    public int length() {
        return big == null ? small.length : big.length;
    }

    public BigInteger get(int i) {
        return big == null ? BigInteger.valueOf(small[i]) : big[i];
    }

    public int signum(int i) {
        return big == null ? Long.signum(small[i]) : big[i].signum();
    }

    /** Returns a coordinate of the point, counted from zero. */
    public Rational coordinate(int j) {
        return big == null ? Rational.of(small[j + 1], small[0]) : Rational.of(big[j + 1], big[0]);
    }

    /** Returns the greatest double that is not above a coordinate of the point. */
    double coordinateDown(int j) {
        return big == null ? Quotients.down(small[j + 1], small[0]) : Quotients.down(big[j + 1], big[0]);
    }

    /** Returns the least double that is not below a coordinate of the point. */
    double coordinateUp(int j) {
        return 0.0
                - (big == null ? Quotients.down(-small[j + 1], small[0]) : Quotients.down(big[j + 1].negate(), big[0]));
    }

    public BigInteger dot(ExactVector other) {
        return dot(other, Effort.within(Watch.unlimited()));
    }

    BigInteger dot(ExactVector other, Effort effort) {
        int length = length();
        effort.spend(length);
        if (big == null && other.big == null && bits + other.bits + 32 - Integer.numberOfLeadingZeros(length) < 63) {
            long sum = 0;
            for (int i = 0; i < length; i++) {
                sum += small[i] * other.small[i];
            }
            return BigInteger.valueOf(sum);
        }
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < length; i++) {
            if (signum(i) != 0 && other.signum(i) != 0) {
                sum = sum.add(product(get(i), other.get(i), effort));
            }
        }
        return sum;
    }

    /** Returns the direction of a times u minus b times v. */
    static ExactVector difference(BigInteger a, ExactVector u, BigInteger b, ExactVector v, Effort effort) {
        int length = u.length();
        effort.spend((long) WORK_PER_SMALL_ENTRY * length);
        if (u.big == null && v.big == null && a.bitLength() + u.bits < 61 && b.bitLength() + v.bits < 61) {
            long first = a.longValue();
            long second = b.longValue();
            long[] entries = new long[length];
            for (int i = 0; i < length; i++) {
                entries[i] = first * u.small[i] - second * v.small[i];
            }
            return new ExactVector(entries);
        }
        BigInteger[] entries = new BigInteger[length];
        for (int i = 0; i < length; i++) {
            entries[i] = product(a, u.get(i), effort).subtract(product(b, v.get(i), effort));
        }
        return reduced(entries, effort);
    }

    ExactVector negate() {
        if (big != null) {
            BigInteger[] entries = new BigInteger[big.length];
            for (int i = 0; i < entries.length; i++) {
                entries[i] = big[i].negate();
            }
            return ofCoprime(entries);
        }
        long[] entries = new long[small.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = -small[i];
        }
        return new ExactVector(entries);
    }

    long bytes() {
        return 40 + length() * (big == null ? 8L : 64L + bits / 8);
    }
}
