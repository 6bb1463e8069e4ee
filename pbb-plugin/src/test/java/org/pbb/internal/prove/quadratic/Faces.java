package org.pbb.internal.prove.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.testing.RandomFormulas;

/** A random quadratic program of a few variables, and its minimisers, found face by face in fractions. */
public final class Faces {

    public final Problem problem;
    /** The least value, or null if no point is feasible. */
    public @Nullable Rational least;
    /** The minimisers that are alone on their face, and some between those. */
    public final List<Rational[]> minimisers = new ArrayList<>();

    private final int size;
    private final Rational[][] hessian;
    private final Rational[] gradient;
    private final boolean[] whole;
    /** Each row's weights and last its upper limit; the bounds come first, two for each variable. */
    private final List<Rational[]> rows = new ArrayList<>();

    private final List<Rational[]> equalities = new ArrayList<>();

    public Faces(Random random) {
        size = random.nextInt(2, 6);
        hessian = new Rational[size][size];
        gradient = new Rational[size];
        whole = new boolean[size];
        Problem.Builder builder = Problem.builder("faces");
        List<Formula> x = RandomFormulas.variables(size);
        List<Formula> terms = new ArrayList<>();
        int parts = random.nextBoolean() ? 1 : 10;
        int integers = random.nextInt(3);
        for (int i = 0; i < size; i++) {
            whole[i] = random.nextInt(2) < integers;
            Rational lower = Rational.of(random.nextInt(-2, 2), whole[i] ? 1 : parts);
            Rational upper = lower.plus(Rational.of(whole[i] ? 1 : random.nextInt(1, 3)));
            builder.variable(new Problem.Variable(x.get(i).name(), Bounds.between(lower, upper), whole[i]));
            rows.add(bound(i, Rational.ONE, upper));
            rows.add(bound(i, Rational.ONE.negate(), lower.negate()));
            gradient[i] = Rational.of(random.nextInt(-2, 3), parts);
            terms.add(x.get(i).times(Formula.constant(gradient[i])));
            for (int j = 0; j <= i; j++) {
                Rational weight = Rational.of(random.nextInt(3) == 0 ? 0 : random.nextInt(-3, 4), parts);
                hessian[i][j] = i == j ? weight.plus(weight) : weight;
                hessian[j][i] = hessian[i][j];
                terms.add(x.get(i).times(x.get(j)).times(Formula.constant(weight)));
            }
        }
        for (int r = random.nextInt(4); r > 0; r--) {
            Rational[] row = new Rational[size + 1];
            Arrays.setAll(row, j -> Rational.of(random.nextInt(4) == 0 ? 0 : random.nextInt(-3, 4), parts));
            boolean equality = random.nextInt(4) == 0;
            (equality ? equalities : rows).add(row);
            builder.constraint(
                    Formula.sum(IntStream.range(0, size)
                            .mapToObj(j -> x.get(j).times(Formula.constant(row[j])))
                            .toList()),
                    equality ? Bounds.exactly(row[size]) : Bounds.atMost(row[size]));
        }
        problem = builder.minimise(Formula.sum(terms)).build();
        visit(0, new ArrayList<>());
        addMiddles();
    }

    /** Tells whether a box holds a point. */
    public static boolean holds(double[] lo, double[] hi, Rational[] x) {
        return IntStream.range(0, x.length).allMatch(j -> lo[j] <= x[j].roundDown() && x[j].roundUp() <= hi[j]);
    }

    private Rational[] bound(int j, Rational weight, Rational limit) {
        Rational[] row = new Rational[size + 1];
        Arrays.fill(row, Rational.ZERO);
        row[j] = weight;
        row[size] = limit;
        return row;
    }

    private void visit(int next, List<Rational[]> active) {
        int total = rows.size() + equalities.size();
        if (next == total) {
            offer(stationary(active));
            return;
        }
        visit(next + 1, active);
        boolean opposite = next < 2 * size && next % 2 == 1 && active.contains(rows.get(next - 1));
        if (active.size() < size && !opposite) {
            active.add(next < rows.size() ? rows.get(next) : equalities.get(next - rows.size()));
            visit(next + 1, active);
            active.remove(active.size() - 1);
        }
    }

    /** Solves the first-order conditions on a face; null if they are singular. */
    private Rational @Nullable [] stationary(List<Rational[]> active) {
        int order = size + active.size();
        Rational[][] system = new Rational[order][order + 1];
        for (int i = 0; i < order; i++) {
            Arrays.fill(system[i], Rational.ZERO);
            System.arraycopy(i < size ? hessian[i] : active.get(i - size), 0, system[i], 0, size);
            system[i][order] = i < size ? gradient[i].negate() : active.get(i - size)[size];
            for (int k = 0; k < active.size() && i < size; k++) {
                system[i][size + k] = active.get(k)[i];
            }
        }
        for (int k = 0; k < order; k++) {
            int pivot = k;
            while (system[pivot][k].signum() == 0) {
                if (++pivot == order) {
                    return null;
                }
            }
            Collections.swap(Arrays.asList(system), k, pivot);
            for (int i = 0; i < order; i++) {
                Rational ratio = system[i][k].dividedBy(system[k][k]);
                for (int j = k; j <= order && i != k && ratio.signum() != 0; j++) {
                    system[i][j] = system[i][j].minus(ratio.times(system[k][j]));
                }
            }
        }
        return IntStream.range(0, size)
                .mapToObj(i -> system[i][order].dividedBy(system[i][i]))
                .toArray(Rational[]::new);
    }

    /** Minimisers may fill a segment. */
    private void addMiddles() {
        List<Rational[]> ends = List.copyOf(minimisers.subList(0, Math.min(12, minimisers.size())));
        for (Rational[] a : ends) {
            for (Rational[] b : ends) {
                offer(IntStream.range(0, size)
                        .mapToObj(j -> a[j].plus(b[j]).dividedBy(Rational.of(2)))
                        .toArray(Rational[]::new));
            }
        }
    }

    private void offer(Rational @Nullable [] x) {
        if (x == null
                || rows.stream().anyMatch(row -> dot(row, x).compareTo(row[size]) > 0)
                || equalities.stream().anyMatch(row -> !dot(row, x).equals(row[size]))
                || IntStream.range(0, size).anyMatch(j -> whole[j] && !x[j].isInteger())) {
            return;
        }
        Rational value = dot(gradient, x);
        for (int i = 0; i < size; i++) {
            value = value.plus(x[i].times(dot(hessian[i], x)).dividedBy(Rational.of(2)));
        }
        if (least == null || value.compareTo(least) < 0) {
            least = value;
            minimisers.clear();
        }
        if (value.equals(least)) {
            minimisers.add(x);
        }
    }

    private Rational dot(Rational[] row, Rational[] x) {
        return IntStream.range(0, size).mapToObj(j -> row[j].times(x[j])).reduce(Rational.ZERO, Rational::plus);
    }
}
