package org.pbb.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.pbb.api.Rational;
import org.pbb.internal.control.Watch;
import org.pbb.internal.testing.Tries;

/** The modular solver agrees with dense elimination in another library's fractions. */
class SparseSystemTest {

    @Test
    void solvesExactlyWhereTheRanksAllowIt() {
        Tries.run(400, random -> {
            int size = random.nextInt(1, 9);
            List<Equation> rows = randomRows(random, size, random.nextInt(1, 9));
            Rational[] given =
                    IntStream.range(0, size).mapToObj(j -> number(random)).toArray(Rational[]::new);
            int[] rank = random.ints(size, 0, 3).toArray();
            Fraction[] solution = system(size, rows).solve(given, rank, unlimited());
            int fullRank = rank(rows, size, j -> j < size);
            assertEquals(fullRank == rank(rows, size, j -> true), solution != null);
            if (solution != null) {
                rows.forEach(row -> assertEquals(Rational.ZERO, excess(row, solution)));
                long changed = IntStream.range(0, size)
                        .filter(j -> rank[j] > 0 && !solution[j].reduced().equals(given[j]))
                        .count();
                assertTrue(changed <= fullRank - rank(rows, size, j -> j < size && rank[j] == 0));
            }
        });
    }

    @Test
    void aValueIsImpliedExactlyWhenItsRowDepends() {
        Tries.run(400, random -> {
            int size = random.nextInt(1, 8);
            List<Equation> all = randomRows(random, size, random.nextInt(2, 8));
            List<Equation> rows = all.subList(0, all.size() - 1);
            Equation query = all.get(rows.size());
            Fraction[] solution = system(size, rows).solve(unlimited());
            Fraction implied = system(size, rows).impliedValues(List.of(query), unlimited())[0];
            assertEquals(rank(rows, size, j -> j < size) == rank(all, size, j -> j < size), implied != null);
            if (implied != null && solution != null) {
                assertEquals(excess(query, solution), implied.reduced());
            }
        });
    }

    @Test
    void residuesAreThoseOfBigIntegers() {
        Tries.run(200, random -> {
            long a = random.nextLong(1, Residues.PRIME);
            long b = Residues.PRIME - random.nextLong(1, 1L << random.nextInt(1, 50));
            BigInteger product = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
            assertEquals(product.mod(Residues.BIG_PRIME).doubleValue(), Residues.FIELD.times((double) a, (double) b));
            assertEquals(1, Residues.FIELD.times((double) a, Residues.FIELD.inverse((double) a)));
            Rational fraction = Rational.of(random.nextInt(-1 << 24, 1 << 24), random.nextInt(1, 1 << 24));
            assertEquals(fraction, Residues.fraction(Residues.of(fraction)));
        });
    }

    @Test
    void aMultipleOfThePrimeGivesNoWrongAnswer() {
        Rational[] weights = {Rational.ONE, Rational.of(Residues.PRIME)};
        SparseSystem system = new SparseSystem(2);
        system.add(new int[] {0}, new Rational[] {Rational.ONE}, Rational.ONE);
        assertNull(system.impliedValues(List.of(new Equation(new int[] {0, 1}, weights, Rational.ONE)), unlimited())[
                0]);
        system.add(new int[] {0}, new Rational[] {Rational.ONE}, Rational.of(Residues.PRIME + 1));
        assertNull(system.solve(unlimited()));
    }

    @Test
    void aTreeWithADenseRowTakesLinearWork() {
        int size = 20_000;
        Random random = new Random(1);
        SparseSystem system = new SparseSystem(size);
        Rational[] ones = new Rational[size];
        Arrays.fill(ones, Rational.ONE);
        system.add(IntStream.range(0, size).toArray(), ones, Rational.ONE);
        for (int j = 1; j < size; j++) {
            Rational[] weights = {Rational.ONE, Rational.of(-1)};
            system.add(new int[] {j, random.nextInt(j)}, weights, Rational.of(random.nextInt(100), 10));
        }
        assertNotNull(system.solve(new Effort(1_000L * size, Watch.unlimited())));
        assertNull(system.solve(new Effort(size, Watch.unlimited())));
    }

    @Test
    void aSolutionOfThousandsOfBitsIsFound() {
        int size = 150;
        Random random = new Random(2);
        List<Equation> rows = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int[] columns = {i, (i + 1) % size, (i + random.nextInt(2, size)) % size};
            Rational[] weights = random.ints(3, 1, 99_999)
                    .mapToObj(k -> Rational.of(k, 1000))
                    .toArray(Rational[]::new);
            rows.add(new Equation(columns, weights, number(random)));
        }
        Fraction[] solution = Objects.requireNonNull(system(size, rows).solve(unlimited()));
        assertTrue(solution[0].bits() > 3000);
        rows.subList(0, 10).forEach(row -> assertEquals(Rational.ZERO, excess(row, solution)));
        assertEquals(solution[0].reduced().roundDown(), solution[0].roundDown());
        assertEquals(solution[0].reduced().roundUp(), solution[0].roundUp());
    }

    private static Effort unlimited() {
        return Effort.unlimited(Watch.unlimited());
    }

    private static SparseSystem system(int size, List<Equation> rows) {
        SparseSystem system = new SparseSystem(size);
        rows.forEach(system::add);
        return system;
    }

    private static Rational excess(Equation row, Fraction[] point) {
        Rational sum = row.value().negate();
        for (int p = 0; p < row.columns().length; p++) {
            sum = sum.plus(row.weights()[p].times(point[row.columns()[p]].reduced()));
        }
        return sum;
    }

    private static Rational number(Random random) {
        return random.nextInt(8) == 0
                ? Rational.of(new BigInteger(90, random), new BigInteger(70, random).add(BigInteger.ONE))
                : Rational.of(random.nextInt(-3, 4), random.nextInt(1, 4));
    }

    /** Returns sparse rows, of which some are combinations of earlier ones, with or without their values. */
    private static List<Equation> randomRows(Random random, int size, int count) {
        List<Rational[]> dense = new ArrayList<>();
        List<Equation> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Rational[] row = new Rational[size + 1];
            Arrays.setAll(row, j -> random.nextBoolean() ? number(random) : Rational.ZERO);
            if (i > 0 && random.nextInt(3) == 0) {
                Rational[] first = dense.get(random.nextInt(i));
                Rational[] second = dense.get(random.nextInt(i));
                Rational multiple = number(random);
                Arrays.setAll(row, j -> first[j].plus(multiple.times(second[j])));
                row[size] = random.nextInt(4) == 0 ? number(random) : row[size];
            }
            dense.add(row);
            int[] columns =
                    IntStream.range(0, size).filter(j -> row[j].signum() != 0).toArray();
            rows.add(new Equation(
                    columns, Arrays.stream(columns).mapToObj(j -> row[j]).toArray(Rational[]::new), row[size]));
        }
        return rows;
    }

    /** Returns the rank of some columns, where the one after the unknowns holds the values. */
    private static int rank(List<Equation> rows, int size, IntPredicate kept) {
        List<BigFraction[]> left = new ArrayList<>();
        for (Equation row : rows) {
            BigFraction[] dense = new BigFraction[size + 1];
            Arrays.fill(dense, BigFraction.ZERO);
            for (int p = 0; p <= row.columns().length; p++) {
                Rational entry = p < row.columns().length ? row.weights()[p] : row.value();
                dense[p < row.columns().length ? row.columns()[p] : size] =
                        new BigFraction(entry.numerator(), entry.denominator());
            }
            left.add(dense);
        }
        for (int j : IntStream.rangeClosed(0, size).filter(kept).toArray()) {
            left.stream()
                    .filter(row -> row[j].getNumerator().signum() != 0)
                    .findFirst()
                    .ifPresent(pivot -> {
                        left.remove(pivot);
                        for (BigFraction[] row : left) {
                            BigFraction multiple = row[j].divide(pivot[j]);
                            Arrays.setAll(row, k -> row[k].subtract(multiple.multiply(pivot[k])));
                        }
                    });
        }
        return rows.size() - left.size();
    }
}
