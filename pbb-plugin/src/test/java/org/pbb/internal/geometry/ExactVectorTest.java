package org.pbb.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pbb.api.Rational;

class ExactVectorTest {

    /** The entries are of all lengths around the one up to which longs are used. */
    @Test
    void aRationalVectorBecomesItsCoprimePositiveMultiple() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            Rational[] entries = new Rational[1 + random.nextInt(5)];
            int bits = 1 + random.nextInt(36);
            Arrays.setAll(
                    entries,
                    i -> Rational.of(
                            random.nextLong() >> (63 - random.nextInt(bits)),
                            1 + random.nextLong(1L << random.nextInt(bits))));
            BigInteger product =
                    Arrays.stream(entries).map(Rational::denominator).reduce(BigInteger.ONE, BigInteger::multiply);
            BigInteger[] whole = Arrays.stream(entries)
                    .map(entry -> entry.numerator().multiply(product).divide(entry.denominator()))
                    .toArray(BigInteger[]::new);
            BigInteger common = Arrays.stream(whole)
                    .reduce(BigInteger.ZERO, BigInteger::gcd)
                    .max(BigInteger.ONE);

            ExactVector vector = ExactVector.of(entries);

            for (int i = 0; i < entries.length; i++) {
                assertEquals(whole[i].divide(common), vector.get(i), Arrays.toString(entries));
            }
        }
    }
}
