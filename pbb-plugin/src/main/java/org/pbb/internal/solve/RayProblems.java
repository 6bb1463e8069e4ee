package org.pbb.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.propose.sparse.Norms;
import org.pbb.internal.prove.ray.AffineDirections;
import org.pbb.internal.prove.ray.ConcaveTangent;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.QuadraticParts;

/**
 * Writes the problems whose solutions are rays of a model: directions, within the unit cube, along which no bound or
 * row is ever broken. Each is about as sparse as the model, and its first variables are the model's.
 */
final class RayProblems {

    private final Problem.Builder problem = Problem.builder("rays");
    private final List<Formula> ray = new ArrayList<>();
    private int helpers;

    private RayProblems(Model model, IntPredicate moves, Function<Restriction, Linear> termsOf) {
        for (int j = 0; j < model.size; j++) {
            Rational reach = moves.test(j) ? Rational.ONE : Rational.ZERO;
            ray.add(problem.variable("d" + j, recession(model.variables[j].bounds, Optional.of(reach))));
        }
        for (Restriction row : model.constraints) {
            problem.constraint(dot(termsOf.apply(row), ray), recession(row.bounds, Optional.empty()));
        }
    }

    /** Minimises about the slope, among directions in which the model is affine. */
    static Problem affine(Model model, AffineDirections directions) {
        RayProblems rays = new RayProblems(model, directions::moves, directions::movingTerms);
        List<Formula> terms = new ArrayList<>();
        for (int j = 0; j < model.size; j++) {
            if (directions.moves(j) && Double.isFinite(directions.slope(j))) {
                terms.add(rays.ray.get(j).times(directions.slope(j)));
            }
        }
        return rays.problem.minimise(Formula.sum(terms)).build();
    }

    /** Minimises about a tangent's slope over linear rows. */
    static Problem concave(Model model, ConcaveTangent tangent) {
        RayProblems rays = new RayProblems(model, j -> true, row -> row.terms);
        double[] slopes = new double[model.size];
        Arrays.setAll(slopes, tangent::slope);
        double unit = Math.scalb(1.0, Math.getExponent(Norms.largest(slopes)));
        List<Formula> terms = new ArrayList<>();
        for (int j = 0; j < model.size; j++) {
            terms.add(rays.ray.get(j).times(slopes[j] / unit));
        }
        return rays.problem.minimise(Formula.sum(terms)).build();
    }

    /** Minimises a quadratic's slope over linear rows and its Hessian's null space, where it is the same everywhere. */
    static Problem flat(Model model, QuadraticParts objective) {
        RayProblems rays = new RayProblems(model, j -> true, row -> row.terms);
        List<Formula> changes = rays.changesOf(objective);
        // The rate at which each factor's coefficient changes, and the slope at the origin.
        Map<Integer, List<Formula>> partners = new TreeMap<>();
        List<Formula> slope = new ArrayList<>();
        objective.linear.forEach((j, weight) -> slope.add(times(weight, rays.ray.get(j))));
        for (QuadraticParts.Product product : objective.products) {
            for (int[] pair : new int[][] {{product.first(), product.second()}, {product.second(), product.first()}}) {
                Formula change = times(product.weight(), changes.get(pair[1]));
                partners.computeIfAbsent(pair[0], unused -> new ArrayList<>()).add(change);
                slope.add(times(objective.factors.get(pair[0]).constant, change));
            }
        }
        Map<Integer, List<Formula>> hessian = new TreeMap<>();
        partners.forEach((position, terms) -> {
            Linear factor = objective.factors.get(position);
            Formula rate = factor.nodes.length > 1 ? rays.named(Formula.sum(terms)) : Formula.sum(terms);
            for (int k = 0; k < factor.nodes.length; k++) {
                hessian.computeIfAbsent(factor.nodes[k], unused -> new ArrayList<>())
                        .add(times(factor.weights[k], rate));
            }
        });
        if (!objective.products.isEmpty()) {
            rays.allowEqualities(model, hessian, slope);
        }
        hessian.values().forEach(row -> rays.problem.constraint(Formula.sum(row), Bounds.exactly(Rational.ZERO)));
        return rays.problem.minimise(Formula.sum(slope)).build();
    }

    /**
     * The Hessian times the ray may be a combination of the equalities. Its product with the ray is then zero, and that
     * with any feasible point is the same combination of their values.
     */
    private void allowEqualities(Model model, Map<Integer, List<Formula>> hessian, List<Formula> slope) {
        for (Restriction row : model.constraints) {
            if (row.equality) {
                Formula multiple = problem.variable("h" + helpers++, Bounds.between(-1, 1));
                slope.add(times(row.bounds.lower().orElseThrow(), multiple));
                for (int k = 0; k < row.terms.nodes.length; k++) {
                    hessian.computeIfAbsent(row.terms.nodes[k], unused -> new ArrayList<>())
                            .add(times(row.terms.weights[k].negate(), multiple));
                }
            }
        }
    }

    /** Minimises a quadratic's curvature over linear rows. */
    static Problem curved(Model model, QuadraticParts objective) {
        RayProblems rays = new RayProblems(model, j -> true, row -> row.terms);
        List<Formula> changes = new ArrayList<>();
        objective.factors.forEach(factor -> changes.add(dot(factor, rays.ray)));
        List<Formula> terms = new ArrayList<>();
        for (QuadraticParts.Product product : objective.products) {
            terms.add(times(product.weight(), changes.get(product.first()).times(changes.get(product.second()))));
        }
        return rays.problem.minimise(Formula.sum(terms)).build();
    }

    /**
     * Minimises the curvature's tangent at a typical direction, which is a linear program. If the quadratic is concave,
     * any point with a negative value is a ray. Returns null unless the curvature is negative in that direction.
     */
    static @Nullable Problem tangentOfCurved(Model model, QuadraticParts objective) {
        double[] typical = typicalDirection(model);
        double[] rates = new double[objective.factors.size()];
        for (int i = 0; i < rates.length; i++) {
            Linear factor = objective.factors.get(i);
            for (int k = 0; k < factor.nodes.length; k++) {
                rates[i] += factor.weights[k].doubleValue() * typical[factor.nodes[k]];
            }
        }
        double curvature = 0;
        double[] slopes = new double[rates.length];
        for (QuadraticParts.Product product : objective.products) {
            double weight = product.weight().doubleValue();
            curvature += weight * rates[product.first()] * rates[product.second()];
            slopes[product.first()] += weight * rates[product.second()];
            slopes[product.second()] += weight * rates[product.first()];
        }
        if (!(curvature < 0) || !Arrays.stream(slopes).allMatch(Double::isFinite)) {
            return null;
        }
        RayProblems rays = new RayProblems(model, j -> true, row -> row.terms);
        List<Formula> terms = new ArrayList<>();
        for (int i = 0; i < slopes.length; i++) {
            terms.add(dot(objective.factors.get(i), rays.ray).times(slopes[i]));
        }
        return rays.problem.minimise(Formula.sum(terms)).build();
    }

    /** Returns a direction that no bound stops. Its entries are uneven, so that differences of variables move too. */
    private static double[] typicalDirection(Model model) {
        Random random = new Random(0);
        double[] direction = new double[model.size];
        for (int j = 0; j < model.size; j++) {
            Bounds bounds = model.variables[j].bounds;
            int sign = (bounds.upper().isEmpty() ? 1 : 0) - (bounds.lower().isEmpty() ? 1 : 0);
            direction[j] = (bounds.equals(Bounds.FREE) ? 1 : sign) * (double) random.nextInt(8, 24);
        }
        return direction;
    }

    /** Returns a model's linear rows and bounds, without an objective. */
    static Problem anyPoint(Model model) {
        Problem.Builder problem = Problem.builder("point");
        List<Formula> point = new ArrayList<>();
        for (int j = 0; j < model.size; j++) {
            Bounds bounds = model.variables[j].bounds;
            point.add(model.integer[j] ? problem.integerVariable("x" + j, bounds) : problem.variable("x" + j, bounds));
        }
        for (Restriction row : model.constraints) {
            problem.constraint(dot(row.terms, point), row.bounds);
        }
        return problem.minimise(Formula.constant(Rational.ZERO)).build();
    }

    /** Returns the rate at which each factor changes along the ray. */
    private List<Formula> changesOf(QuadraticParts objective) {
        List<Formula> changes = new ArrayList<>();
        for (Linear factor : objective.factors) {
            changes.add(factor.nodes.length > 1 ? named(dot(factor, ray)) : dot(factor, ray));
        }
        return changes;
    }

    /** Returns a variable that equals a sum. A ray can be shortened until that too is within the unit cube. */
    private Formula named(Formula sum) {
        Formula helper = problem.variable("h" + helpers++, Bounds.between(-1, 1));
        problem.constraint(sum.minus(helper), Bounds.exactly(Rational.ZERO));
        return helper;
    }

    private static Bounds recession(Bounds bounds, Optional<Rational> reach) {
        return new Bounds(
                bounds.lower().isPresent() ? Optional.of(Rational.ZERO) : reach.map(Rational::negate),
                bounds.upper().isPresent() ? Optional.of(Rational.ZERO) : reach);
    }

    private static Formula dot(Linear sum, List<Formula> variables) {
        List<Formula> terms = new ArrayList<>();
        for (int k = 0; k < sum.nodes.length; k++) {
            terms.add(times(sum.weights[k], variables.get(sum.nodes[k])));
        }
        return Formula.sum(terms);
    }

    private static Formula times(Rational weight, Formula formula) {
        return Formula.constant(weight).times(formula);
    }
}
