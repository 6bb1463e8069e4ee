package org.pbb.internal.prove.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.propose.quadratic.UnitProgram;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Tries;

/** The program on the unit cube is a relaxation, in fractions. */
class UnitBoxTest {

    /** Minimisers lie on rows and bounds, where one wrong direction of rounding shows. */
    @Test
    void everyRoundedFormIsOnItsSafeSideAtAMinimiser() {
        Tries.run(200, random -> {
            Faces faces = new Faces(random);
            Model model = Problems.compile(faces.problem);
            for (Rational[] x : faces.minimisers.stream().limit(2).toList()) {
                double[] lo = new double[x.length];
                double[] hi = new double[x.length];
                for (int j = 0; j < x.length; j++) {
                    double reach = model.integer[j] ? 1 : random.nextDouble();
                    lo[j] = x[j].roundDown() - reach * random.nextInt(2);
                    hi[j] = x[j].roundUp() + reach * random.nextInt(2);
                }
                check(new UnitBox(new QuadraticModel(model), lo, hi), x, Objects.requireNonNull(faces.least));
            }
        });
    }

    private static void check(UnitBox box, Rational[] x, Rational least) {
        UnitProgram program = box.program;
        Rational[] z = Arrays.stream(program.variables())
                .mapToObj(j -> j < 0
                        ? Rational.ONE
                        : x[j].minus(Rational.ofBinary(program.origin()[j]))
                                .dividedBy(Rational.ofBinary(program.width()[j])))
                .toArray(Rational[]::new);
        Rational value = Rational.ZERO;
        for (int i = 0; i < z.length; i++) {
            value = value.plus(z[i].times(dot(program.objective()[i], z)));
            assertTrue(!program.twoValued()[i] || z[i].isInteger());
        }
        assertTrue(value.compareTo(least) <= 0 && least.roundUp() <= box.ceiling);
        assertEquals(least.doubleValue(), value.doubleValue(), 1e-12);
        for (double[] factor : program.factors()) {
            assertTrue(dot(factor, z).signum() >= 0);
        }
        for (int e = 0; e < box.equalitySlack.length; e++) {
            Rational miss = dot(program.equalities()[e], z);
            assertTrue(miss.signum() >= 0 && miss.roundUp() <= box.equalitySlack[e]);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-x0^2 | x0 in [1, 3]; true",
                "x0^2 | whole x0 in [2, 3]; true",
                "x0^2 | whole x0 in [1, 3]; false",
                "x0^2 | x0 in [2, 3]; false",
                "-x0^2 | x0 in [-1, 1152921504606846976]; false"
            })
    void anEntryIsTwoValuedOnlyIfItsValuesAreExactlyZeroAndOne(String line, boolean expected) {
        QuadraticModel quadratic = ShrinkingTest.quadratic(line);
        UnitBox box = new UnitBox(quadratic, quadratic.model.boxLo(), quadratic.model.boxHi());
        assertEquals(expected, box.program.twoValued()[1]);
    }

    private static Rational dot(double[] row, Rational[] z) {
        return IntStream.range(0, z.length)
                .mapToObj(i -> Rational.ofBinary(row[i]).times(z[i]))
                .reduce(Rational.ZERO, Rational::plus);
    }
}
