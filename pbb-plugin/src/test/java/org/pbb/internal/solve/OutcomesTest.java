package org.pbb.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbb.Pbb;
import org.pbb.api.Certificate;
import org.pbb.api.Method;
import org.pbb.api.Monotonicity;
import org.pbb.api.Problem;
import org.pbb.api.Profile;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.api.UnsupportedProblemException;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.Tries;

/** Problems at the edges of the arithmetic and of the definitions, and the status that each deserves. */
class OutcomesTest {

    private static final Settings LIMITED = Settings.defaults().withSetLimit(500);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "MINIMISE 3; 3",
                "MINIMISE 9007199254740992 + x0 | x0 in [1, 3]; 9007199254740993",
                "MAXIMISE 0.1 | pi in [3, 4]; 0.1",
                "MINIMISE x0*x1 | x0 in [0.1, 0.1] | x1 in [1/3, 1/3]; 1/30",
                "MINIMISE exp(x0) | x0 in [-inf, inf]; 0",
                "MINIMISE 1/x0 | x0 in [1, inf]; 0",
                "MINIMISE x0 + 0*ln(x0) | x0 in [-1, 1]; 0",
                "MINIMISE x0 + x1^2 + 0/x0 | x0 in [0, 1] | x1 in [-1, 1]; 0",
                "MINIMISE x0 + x1 + 0*sqrt(x0 - 0.3) | x0 in [0, 1] | x1 in [-1, 1]; -0.7",
                "MINIMISE sqrt(x0 - 0.1) | x0 in [0.1, 1]; 0",
                "MINIMISE abs(x0 - 1) + x1 | x0 in [-1, 3] | x1 in [0, 1]; 0",
                "MINIMISE x0^2 - x0 | x0 in [-1e308, 1e308]; -0.25",
                "MINIMISE x0 | x0 in [1e-400, 1e-399]; 1e-400",
                "MAXIMISE x0 | whole x0 in [0, 9007199254740993.5]; 9007199254740993",
                "MINIMISE x0 | whole x0 in [9007199254740993, 9007199254740999]; 9007199254740993",
                "MINIMISE x0 - x1 | x0 - x1 in [1, inf] | x0 in [-inf, inf] | x1 in [-inf, inf]; 1",
                "MINIMISE x0*x1 | x0 in [0, inf] | x1 in [0, inf]; 0",
                "MINIMISE x0 + x1 | x0*x1 in [1, inf] | x0 in [0, inf] | x1 in [0, inf]; 2",
                "MINIMISE x0 | 0.1*x0*x1 in [0.6, 0.6] | whole x0 in [0, 5] | whole x1 in [0, 2]; 3",
                "MINIMISE x0 | 0.1*x0^2 + 0.1*x1 in [-inf, 0.5] | whole x0 in [-5, 5] | whole x1 in [1, 2]; -2"
            })
    void defaultsSolveItAndNoMethodIsWrong(String line, String optimum) {
        Problem problem = Problems.parse(line);
        assertEquals(
                Status.OPTIMAL,
                Promises.solve(problem, LIMITED, Rational.parse(optimum), List.of())
                        .status());
        assertEveryMethodEncloses(problem, Rational.parse(optimum));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "MINIMISE x0 | x0 in [1e400, 1e401]; 1e400",
                "MINIMISE x0*x1 | x0 in [-1e308, 1e308] | x1 in [-1e308, 1e308]; -1e616",
                "MINIMISE x0 + x1 | x0 in [-1e400, 1e400] | x1 in [0, 1]; -1e400",
                "MINIMISE (x0 - 9007199254740995)^2 | whole x0 in [9007199254740993, 9007199254740999]; 0",
                "MINIMISE x0^2 - 2*x0*x1 + x1^2 | x0 in [-inf, inf] | x1 in [-inf, inf]; 0",
                "MINIMISE x0/x1 + x1/x0 | x0 in [0, 1] | x1 in [0, 1]; 2",
                "MINIMISE x0 | (x0 - 0.1)^2 in [-inf, 0] | x0 in [-1, 1]; 0.1",
                "MINIMISE x0 | sqrt(x0 - 0.1) in [0, inf] | x0 in [0, 0.1]; 0.1",
                "MINIMISE 1 | sin(pi) in [0, 0]; 1"
            })
    void noMethodIsWrongWhereTheGapMayStayOpen(String line, String optimum) {
        assertEveryMethodEncloses(Problems.parse(line), Rational.parse(optimum));
    }

    private static void assertEveryMethodEncloses(Problem problem, Rational optimum) {
        for (Settings settings : applicable(problem, LIMITED)) {
            Promises.solve(problem, settings, optimum, List.of());
        }
    }

    private static List<Settings> applicable(Problem problem, Settings base) {
        boolean polytope = Problems.compile(problem).hasOnlyLinearConstraints()
                && !Problems.compile(problem).hasIntegers();
        return (polytope ? List.of(Method.values()) : List.of(Method.AUTO))
                .stream()
                        .map(base::withMethod)
                        .flatMap(settings -> List.of(settings, settings.withProfile(Profile.PUBLISHED)).stream())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "MINIMISE x0 | x0 in [-inf, inf]; UNBOUNDED",
                "MAXIMISE x0 | whole x0 in [0, inf]; UNBOUNDED",
                "MINIMISE x0*x1 | x0 in [0, inf] | x1 in [-1, 1]; UNBOUNDED",
                "MINIMISE x0^2 - x1 | x0 - x1 in [-inf, 0] | x0 in [-inf, inf] | x1 in [-inf, inf]; UNBOUNDED",
                "MINIMISE ln(0); INFEASIBLE",
                "MINIMISE 1 | pi in [4, inf]; INFEASIBLE",
                "MAXIMISE x0 | x0 in [1, 0]; INFEASIBLE",
                "MINIMISE x0 | whole x0 in [0.1, 0.9]; INFEASIBLE",
                "MINIMISE sqrt(x0) | x0 in [-2, -1]; INFEASIBLE",
                "MINIMISE x0 | 2*x0 - 2*x1 in [1, 1] | whole x0 in [-inf, inf] | whole x1 in [-inf, inf]; INFEASIBLE",
                "MINIMISE x0 | x0^2 + x1^2 in [-inf, 1] | x0 + x1 in [1.5, inf] | x0 in [-inf, inf] | x1 in [-inf, inf]; INFEASIBLE"
            })
    void unboundedAndInfeasibleProblemsAreProven(String line, Status status) {
        assertEquals(status, Promises.solve(Problems.parse(line), LIMITED).status());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MINIMISE x0^3 | x0 in [-inf, inf]",
                "MINIMISE 1/x0 | x0 in [-1, 1]",
                "MINIMISE ln(x0) + x1 | x0 in [0, 1] | x1 in [0, 1]",
                "MINIMISE tan(x0) | x0 in [0, 3]",
                "MINIMISE -ln(x0) | x0 in [1, inf]",
                "MINIMISE x0 | x0*x1 in [1, 1] | x0 in [-inf, inf] | x1 in [-1, 1]"
            })
    void anObjectiveWithoutABoundNeverGetsOne(String line) {
        for (Settings settings : applicable(Problems.parse(line), LIMITED)) {
            assertEquals(
                    Double.NEGATIVE_INFINITY,
                    Pbb.solve(Problems.parse(line), settings).lower());
        }
    }

    /** On the positive quadrant, a x^2 + b x y + c y^2 + d x + e y has a bound just if these conditions hold. */
    @Test
    void aQuadraticIsCalledUnboundedOnlyIfItIs() {
        Tries.run(150, random -> {
            int[] k = random.ints(5, -2, 3).toArray();
            int a = Math.max(k[0], -k[0] / 2);
            int c = k[2];
            int b = 2 * k[1];
            boolean bounded = c >= 0
                    && (b >= 0 || b * b <= 4 * a * c)
                    && (a > 0 || k[3] >= 0)
                    && (c > 0 || k[4] >= 0)
                    && (b >= 0 || b * b < 4 * a * c || -b * k[3] + 2 * a * k[4] >= 0);
            String line = "MINIMISE %d*x0^2 + %d*x0*x1 + %d*x1^2 + %d*x0 + %d*x1 | x0 in [0, inf] | x1 in [0, inf]"
                    .formatted(a, b, c, k[3], k[4]);
            Certificate result = Promises.solve(Problems.parse(line), LIMITED.withSetLimit(100));
            if (bounded) {
                assertNotEquals(Status.UNBOUNDED, result.status(), line);
            } else {
                assertEquals(Double.NEGATIVE_INFINITY, result.lower(), line);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "MINIMISE x0^2 + x1^2 | x0 in [-1, 2] | x1 in [-1, 3]; 0",
                "MINIMISE x0^2 - 0.2*x0 + x1^2 - x1/3 | x0 in [-1, 2] | x1 in [-1, 3]; -17/450",
                "MAXIMISE x0*x1 | x0 + 3*x1 in [-inf, 1] | x0 in [0, 1] | x1 in [0, 1]; 1/12",
                "MINIMISE abs(x0 - 0.1) + 0.3 | x0 in [-1, 1]; 0.3",
                "MINIMISE x0 + x1 | x0^2 + x1^2 in [-inf, 2] | x0 in [-2, 2] | x1 in [-2, 2]; -2"
            })
    void aGapOfZeroEndsByItself(String line, String optimum) {
        Problem problem = Problems.parse(line);
        Settings exact =
                Settings.defaults().withAbsoluteGap(0).withRelativeGap(0).withSetLimit(300_000);
        for (Settings settings : applicable(problem, exact)) {
            // Boxes without a second-order rule cluster along a slanted constraint.
            if (settings.profile() == Profile.TUNED || problem.constraints().isEmpty()) {
                Certificate result = Promises.solve(problem, settings, Rational.parse(optimum), List.of());
                assertTrue(
                        Set.of(Status.OPTIMAL, Status.PRECISION_REACHED).contains(result.status()), result::toString);
                assertEquals(result.lower(), result.upper(), 1e-12);
            }
        }
    }

    @Test
    void aGapOfZeroEndsOnAValleyWhoseIncumbentIsExact() {
        Problem valley = Problems.parse("MINIMISE x0^2 - 2*x0*x1 + x1^2 | x0 in [-1, 1] | x1 in [-1, 2]");
        Settings exact = LIMITED.withAbsoluteGap(0).withRelativeGap(0).withSetLimit(300_000);
        Certificate result = Promises.solve(valley, exact, Rational.ZERO, List.of());
        assertNotEquals(Status.LIMIT_REACHED, result.status(), result::toString);
    }

    @Test
    void whatCannotBeTakenIsDeclinedByName() {
        Problem disc = Problems.parse("MINIMISE x0 | x0^2 in [0, 1] | x0 in [-2, 2]");
        Problem whole = Problems.parse("MINIMISE x0 | whole x0 in [-2, 2]");
        assertDeclined(disc, LIMITED.withMethod(Method.IBBLC), "c1");
        assertDeclined(whole, LIMITED.withMethod(Method.SBB), "x0 is integer");
        assertDeclined(whole, LIMITED.withMonotonicity(Monotonicity.CVLP), "org.pbb:lp-checks");
        assertDeclined(whole, LIMITED.withAudit(true), "org.pbb:lp-checks");
    }

    private static void assertDeclined(Problem problem, Settings settings, String reason) {
        String message = assertThrows(UnsupportedProblemException.class, () -> Pbb.solve(problem, settings))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
