package org.pbb.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pbb.api.Bounds;
import org.pbb.api.Formula;
import org.pbb.api.Problem;
import org.pbb.proof.Verification.Outcome;
import org.pbb.proof.internal.Replay;
import org.pbb.proof.internal.Statement;

/** Stored proofs, which every later release must accept, and what must be refused. */
class ProofCheckerTest {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The example of the format's page. */
    private static Problem example() {
        Problem.Builder builder = Problem.builder("example");
        Formula x = builder.variable("x", Bounds.between(0, 2));
        Formula y = builder.variable("y", Bounds.between(0, 2));
        return builder.maximise(x.times(y))
                .constraint(x.plus(y), Bounds.atMost(2))
                .build();
    }

    private static String stored(String name) throws IOException {
        try (InputStream in = ProofCheckerTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        }
    }

    private static Verification check(Problem problem, String text) throws IOException {
        return ProofChecker.check(problem, new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static Verification steps(Problem problem, String steps) throws IOException {
        String head = "pbb-proof 1\nproblem " + new Statement(problem).fingerprint() + "\n";
        return check(problem, head + steps.replace("; ", "\n") + "\n");
    }

    private static void assertFails(Outcome outcome, String error, Verification result) {
        assertEquals(outcome, result.outcome(), result.toString());
        assertTrue(result.error().orElseThrow().contains(error), result.toString());
        assertEquals(List.of(-INFINITY, INFINITY), List.of(result.lower(), result.upper()));
    }

    private static Problem over(String objective, Bounds bounds, boolean whole, String... zeros) {
        Problem.Builder builder = Problem.builder("test").minimise(Formula.parse(objective));
        builder.variable(new Problem.Variable("x", bounds, whole));
        for (String zero : zeros) {
            builder.constraint(Formula.parse(zero), Bounds.exactly(0));
        }
        return builder.build();
    }

    @Test
    void theExampleOfTheFormatIsValid() throws IOException {
        String text = stored("example.proof");
        assertEquals(new Verification(Outcome.VALID, 1, 1.5, Optional.empty()), check(example(), text));
        assertTrue(check(example(), text.replace("\n", "\r\n")).valid());
        assertTrue(Files.readString(Path.of("../docs/proof-format.md")).contains(text));
    }

    @Test
    void aStoredProofWithEveryKindOfStepIsValid() throws IOException {
        Problem.Builder builder = Problem.builder("stored");
        builder.variable("x", Bounds.between(0.5, 3));
        builder.variable("y", Bounds.between(0.5, 3));
        builder.variable("z", Bounds.between(0.5, 3));
        builder.integerVariable("n", Bounds.between(0, 4));
        builder.minimise(Formula.parse("x^2 + x*y + y^2 + sin(3*z) + 1/(x*y*sqrt(z)) + abs(n - 1.4)"))
                .constraint(Formula.parse("x + y + z"), Bounds.exactly(3))
                .constraint(Formula.parse("exp(x) + atan(y) - n"), Bounds.exactly(2));
        Verification result = check(builder.build(), stored("stored.proof"));
        assertTrue(result.valid() && result.upper() - result.lower() < 0.01, result.toString());
    }

    @Test
    void everyTruncationIsUnreadable() throws IOException {
        String text = stored("example.proof");
        for (int length = 0; length < text.length(); length++) {
            assertFails(Outcome.UNREADABLE, "the file ends before", check(example(), text.substring(0, length)));
        }
    }

    @Test
    void malformedTextIsLocated() throws IOException {
        String text = stored("example.proof");
        assertFails(Outcome.UNREADABLE, "line 1: expected version 1", check(example(), "pbb-proof 2\n"));
        assertFails(Outcome.UNREADABLE, "line 1: a proof is plain ASCII", check(example(), "\357\273\277" + text));
        assertFails(Outcome.UNREADABLE, "text follows", check(example(), text + "end\n"));
        assertFails(Outcome.UNREADABLE, "line 3: expected a step", steps(example(), "guess"));
        assertFails(Outcome.UNREADABLE, "line 3 (term): the line has too many", steps(example(), "term 2 2"));
        for (String number : List.of("NaN", "inf", "1e999", "0x1p3", "1d", "--1")) {
            assertFails(Outcome.UNREADABLE, "line 3 (assume): expected a", steps(example(), "assume 0 <= " + number));
        }
        assertFails(Outcome.UNREADABLE, "expected a fraction", steps(example(), "value 0 1/0"));
        assertFails(Outcome.UNREADABLE, "expected an index", steps(example(), "term 4294967298"));
        assertFails(Outcome.REFUSED, "out of range", steps(example(), "term 4"));
        assertFails(
                Outcome.REFUSED, "line 2: the proof is of another", check(ProofChecker.widen(example(), 1e-9), text));
    }

    @Test
    void anEndlessWordIsRefusedAtOnce() throws IOException {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '1';
            }
        };
        assertFails(Outcome.UNREADABLE, "line 1: a word is too long", ProofChecker.check(example(), endless));
    }

    @Test
    void aNumberBeyondTheDoublesIsNoInfinity() throws IOException {
        assertTrue(steps(example(), "optimum -inf inf").valid());
        assertFails(Outcome.UNREADABLE, "range of doubles", steps(example(), "optimum -inf 1e999"));
    }

    @Test
    void aProofOfAnyProblemClaimsNothing() throws IOException {
        assertTrue(check(example(), Replay.VOID).valid());
        assertFails(
                Outcome.REFUSED,
                "can claim nothing",
                check(over("x", Bounds.between(1, 0), false, "x"), Replay.VOID.replace("-inf", "inf")));
        assertFails(Outcome.REFUSED, "no step", check(example(), Replay.VOID.replace("any", "any\nterm 2")));
    }

    @Test
    void aLongFileThatIsCutShortIsRefusedWithoutAReplay(@TempDir Path folder) throws IOException {
        String text = stored("example.proof").replace("feasible\n", "feasible\n" + "term 2\n".repeat(200_000));
        Path file = Files.writeString(folder.resolve("proof"), text);
        assertTrue(ProofChecker.check(example(), file).valid());
        for (int cut : new int[] {1, "optimum 1 1.5\n".length()}) {
            // A replay would stop at the false step.
            Files.writeString(file, text.substring(0, text.length() - cut).replace("so 1 <= 1", "so 1 <= 0"));
            assertFails(Outcome.UNREADABLE, "line 200018: the file ends", ProofChecker.check(example(), file));
        }
    }

    @Test
    void exhaustedMemoryIsLocated() throws IOException {
        InputStream exhausting = new InputStream() {
            @Override
            public int read() {
                throw new OutOfMemoryError();
            }
        };
        InputStream head = new ByteArrayInputStream("pbb-proof 1\n".getBytes(StandardCharsets.US_ASCII));
        assertFails(
                Outcome.UNREADABLE,
                "line 2: it needs more memory",
                ProofChecker.check(example(), new SequenceInputStream(head, exhausting)));
    }

    @Test
    void aPointCannotGrowBeyondTheProblem() throws IOException {
        assertFails(Outcome.REFUSED, "line 5 (equation): there are more", steps(example(), "equation 0 0; ".repeat(9)));
        assertFails(Outcome.REFUSED, "line 5 (unknown): there are more", steps(example(), "unknown 0 1 1; ".repeat(9)));
    }

    @Test
    void aShortLineCannotAskForAHugeExpansion() throws IOException {
        int count = 20_000;
        StringBuilder steps = new StringBuilder();
        StringBuilder all = new StringBuilder("sum 0");
        for (int k = 0; k < count; k++) {
            steps.append("product 0 ").append(3 + k).append("; ");
            all.append(' ').append(4 + k).append(" 1");
        }
        steps.append(all).append("; product %d %d; identity 0 %d 1".formatted(4 + count, 4 + count, 5 + count));
        assertFails(Outcome.REFUSED, "(identity): the identity is too large", steps(example(), steps.toString()));
    }

    /** A hash table that searched them one by one would take quadratic time. */
    @Test
    void columnsWithOneHashCodeAreToldApart() throws IOException {
        int count = 20_000;
        StringBuilder steps = new StringBuilder();
        for (long k = 1; k <= count; k++) {
            // A whole number's hash code is that of the long 1000003 times it, plus one: here, of two equal halves.
            BigInteger halves = BigInteger.valueOf(k << 32 | k).subtract(BigInteger.ONE);
            BigInteger modulus = BigInteger.ONE.shiftLeft(64);
            long whole = halves.multiply(BigInteger.valueOf(1_000_003).modInverse(modulus))
                    .longValue();
            steps.append("sum ").append(whole).append("; ");
        }
        String twice = steps + steps.toString();
        assertTrue(steps(example(), twice + "assume " + (count + 3) + " <= 0; end; optimum -inf inf")
                .valid());
        assertFails(Outcome.REFUSED, "out of range", steps(example(), twice + "term " + (count + 4)));
    }

    @Test
    void nothingOutlivesItsCase() throws IOException {
        Problem problem = example();
        assertFails(Outcome.REFUSED, "does not follow", steps(problem, "assume 0 <= 1; term 2; end; so 2 <= 2"));
        assertFails(Outcome.REFUSED, "out of range", steps(problem, "assume 0 <= 1; corner 2 <= >=; end; combine 2 1"));
        assertFails(Outcome.REFUSED, "still open", steps(problem, "assume 0 <= -1; optimum -inf -inf"));
        assertFails(Outcome.REFUSED, "do not show", steps(problem, "assume 0 <= -1; end; optimum -inf -inf"));
        assertFails(Outcome.REFUSED, "still open", steps(problem, "assume 0 >= 1; assume 1 >= 1; logarithms 2"));
        assertFails(Outcome.REFUSED, "positive", steps(problem, "logarithms 2"));
        assertFails(Outcome.REFUSED, "no assumption", steps(problem, "end"));
        assertFails(Outcome.REFUSED, "do not cancel", steps(problem, "product 0 0; identity 0 2 1 4 -1"));
    }

    @Test
    void pointsMustBeFeasibleExactly() throws IOException {
        Problem root = over("x", Bounds.FREE, false, "x^2 - 2");
        String near = "equation 1 0; unknown 0 1.4142135623730951 1e-15 0 0.35; feasible; optimum -inf ";
        assertTrue(steps(root, near + "1.4143").valid());
        assertFails(Outcome.REFUSED, "no point attains", steps(root, near + "1.4142"));
        assertFails(Outcome.REFUSED, "Krawczyk", steps(root, near.replace("0.35", "0")));
        assertFails(Outcome.REFUSED, "Krawczyk", steps(root, near.replace("1e-15", "1e-17")));
        assertFails(Outcome.REFUSED, "condition 1", steps(root, "equation 1 -1; unknown 0 1 1e-15 0 0.5; feasible"));
        assertFails(Outcome.REFUSED, "no value of its kind", steps(over("x", Bounds.FREE, true, "x^2 - 2"), near));
        assertFails(
                Outcome.REFUSED, "no value of its kind", steps(over("x", Bounds.FREE, true), "value 0 1/2; feasible"));
        assertFails(
                Outcome.REFUSED, "defined", steps(over("ln(x) - ln(x)", Bounds.FREE, false), "value 0 0; feasible"));
        String reduced = near.replace("feasible", "reduce 2 0 3; feasible") + "2";
        assertTrue(steps(over("x", Bounds.FREE, false, "x^2 - 2", "3*x^2 - 6"), reduced)
                .valid());
        assertFails(
                Outcome.REFUSED,
                "condition 2",
                steps(over("x", Bounds.FREE, false, "x^2 - 2", "3*x^2 - 6 + 1e-30"), reduced));
    }

    @Test
    void raysMustStayFeasibleAndFall() throws IOException {
        String ray = "value 0 1; ray 0 1; optimum -inf -inf";
        assertTrue(steps(over("5*x - x^3 + pi", Bounds.atLeast(0), true), ray).valid());
        assertFails(Outcome.REFUSED, "does not fall", steps(over("x^2 - 5*x", Bounds.FREE, false), ray));
        assertFails(Outcome.REFUSED, "breaks a limit", steps(over("-x", Bounds.atMost(9), false), ray));
        assertFails(Outcome.REFUSED, "no polynomial", steps(over("sqrt(9 - x) - x", Bounds.FREE, false), ray));
        assertFails(Outcome.REFUSED, "no polynomial", steps(over("(pi - 3)*x", Bounds.FREE, false), ray));
        assertFails(Outcome.REFUSED, "a fraction", steps(over("-x", Bounds.FREE, true), "value 0 1; ray 0 1/2"));
    }
}
