package org.pbb.internal.prove.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.internal.model.Model;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.RandomFormulas;

/** Products of long sums are not multiplied out, and nothing is claimed of what is left unread. */
class LongSumsTest {

    private static final int ROWS = 32;

    private final Random random = new Random(1);

    @Test
    void aProductThatIsTooLongIsNotCalledConvex() {
        List<Formula> x = RandomFormulas.variables(501);
        Model model = model(x, row(x).times(row(x)));
        assertFalse(ConvexityTest.analyse(model).isConvex(model.objective, 1));
    }

    /** Its factors are never negative, so it is also tried as a perspective. Multiplied out, it would prove convex. */
    @Test
    void aPerspectiveThatIsTooLongIsNotMultipliedOutEither() {
        List<Formula> x = RandomFormulas.variables(501);
        Formula scale = Formula.sum(x).plus(Formula.constant(Rational.of(501)));
        Model model = model(x, scale.times(Formula.sum(x)));
        assertFalse(ConvexityTest.analyse(model).isConvex(model.objective, 1));
    }

    /** Multiplied out, the squares of this fit would be five million fractions. */
    @ParameterizedTest
    @CsvSource({"sin(x0*x1), 0", "x0*x1, 0", "x0^2 + x0*x1 + x1^2, 1"})
    void theSquaresOfALargeFitStayAloneAndShortTermsStillJoin(String rest, int groups) {
        List<Formula> x = RandomFormulas.variables(400);
        Model model = model(x, fit(x).plus(Formula.parse(rest)));
        assertEquals(
                ROWS + groups,
                ConvexityTest.analyse(model).boundingParts(model.objective, 1).size());
    }

    @Test
    void aSumThatIsTooLongIsConvexOnlyTermByTerm() {
        List<Formula> x = RandomFormulas.variables(400);
        Model plain = model(x, fit(x).exp());
        assertTrue(ConvexityTest.analyse(plain).isConvex(plain.objective, 1));
        Model bent = model(x, fit(x).plus(Formula.parse("x0*x1")).exp());
        assertFalse(ConvexityTest.analyse(bent).isConvex(bent.objective, 1));
    }

    private Formula fit(List<Formula> x) {
        List<Formula> squares = new ArrayList<>();
        for (int i = 0; i < ROWS; i++) {
            Formula residual = row(x);
            squares.add(residual.times(residual));
        }
        return Formula.sum(squares);
    }

    private Formula row(List<Formula> x) {
        return Formula.sum(x.stream()
                .map(variable -> variable.times(Formula.constant(Rational.of(random.nextInt(1, 99)))))
                .toList());
    }

    private static Model model(List<Formula> x, Formula objective) {
        Problem.Builder builder = Problem.builder("long").minimise(objective);
        Bounds bounds = Bounds.between(Rational.ONE.negate(), Rational.ONE);
        x.forEach(variable -> builder.variable(new Problem.Variable(variable.name(), bounds, false)));
        return Problems.compile(builder.build());
    }
}
