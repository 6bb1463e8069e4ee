package org.pbb.internal.prove.quadratic;

import java.math.BigInteger;
import java.util.Arrays;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.model.Restriction;
import org.pbb.internal.tape.Linear;
import org.pbb.internal.tape.QuadraticForm;

/** A model with a quadratic objective and linear rows, as dense enclosures. Immutable, and shared by threads. */
public final class QuadraticModel {

    public final Model model;
    /** The number of variables, and the position of the constant in each row of the matrix. */
    public final int size;
    /** The ends of a symmetric M such that the objective is half of (x, 1) M (x, 1). */
    public final double[][] lo;

    public final double[][] hi;
    /** The ends of each row's weights, in the order of its terms. */
    final double[][] weightLo;

    final double[][] weightHi;
    /** Whether a variable is continuous, in no row, and has doubles as its bounds, so that it can stand exactly there. */
    final boolean[] loose;
    /** If positive, every feasible value of the objective is {@link #constant} plus a whole multiple of this. */
    private final Rational step;

    private final Rational constant;

    /** Takes a model that {@link Model#isQuadratic} and {@link Model#hasOnlyLinearConstraints}. */
    public QuadraticModel(Model model) {
        this.model = model;
        size = model.size;
        Rational[][] matrix = QuadraticForm.matrix(model.tape, model.objective);
        lo = new double[size + 1][];
        hi = new double[size + 1][];
        for (int i = 0; i <= size; i++) {
            lo[i] = Arrays.stream(matrix[i]).mapToDouble(Rational::roundDown).toArray();
            hi[i] = Arrays.stream(matrix[i]).mapToDouble(Rational::roundUp).toArray();
        }
        loose = new boolean[size];
        for (int j = 0; j < size; j++) {
            Restriction bounds = model.variables[j];
            loose[j] = !model.integer[j] && bounds.innerLo == bounds.outerLo && bounds.innerHi == bounds.outerHi;
        }
        weightLo = new double[model.constraints.length][];
        weightHi = new double[model.constraints.length][];
        for (int r = 0; r < weightLo.length; r++) {
            Linear row = model.constraints[r].terms;
            weightLo[r] =
                    Arrays.stream(row.weights).mapToDouble(Rational::roundDown).toArray();
            weightHi[r] =
                    Arrays.stream(row.weights).mapToDouble(Rational::roundUp).toArray();
            Arrays.stream(row.nodes).forEach(j -> loose[j] = false);
        }
        constant = matrix[size][size].dividedBy(Rational.of(2));
        step = commonStep(matrix);
    }

    /** Returns the greatest common divisor of the coefficients, or zero if a continuous variable has one. */
    private Rational commonStep(Rational[][] matrix) {
        BigInteger top = BigInteger.ZERO;
        BigInteger bottom = BigInteger.ONE;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= size; j++) {
                if (matrix[i][j].signum() != 0) {
                    if (!model.integer[i] || bottom.bitLength() > Long.SIZE) {
                        return Rational.ZERO;
                    }
                    Rational coefficient = i == j ? matrix[i][j].dividedBy(Rational.of(2)) : matrix[i][j];
                    top = top.gcd(coefficient.numerator());
                    bottom =
                            bottom.divide(bottom.gcd(coefficient.denominator())).multiply(coefficient.denominator());
                }
            }
        }
        return Rational.of(top, bottom);
    }

    /** Raises a lower bound to the next value that the objective can take at whole points. */
    public double raised(double bound) {
        if (step.signum() == 0 || !Double.isFinite(bound)) {
            return bound;
        }
        Rational steps =
                Rational.ofBinary(bound).minus(constant).dividedBy(step).ceiling();
        return constant.plus(steps.times(step)).roundDown();
    }

    /**
     * Tells whether the search may keep a variable at its own bounds. If the objective is strictly concave in a
     * variable that no row holds back, one direction leads down from any other value. If it {@link #slides}, the
     * minimisers with other values are put back by {@link Shrinking#cover}.
     */
    public boolean liesAtBound(int j) {
        Restriction bounds = model.variables[j];
        return loose[j] && Double.isFinite(bounds.outerHi - bounds.outerLo) && (hi[j][j] < 0 || slides(j));
    }

    /**
     * Tells whether the objective is linear in a variable that no row holds back. A minimiser that has it between its
     * bounds then stays one when it slides to the lower.
     */
    boolean slides(int j) {
        return loose[j] && lo[j][j] == 0 && hi[j][j] == 0;
    }
}
