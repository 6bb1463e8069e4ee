package org.pbb.internal.schedule.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.pbb.Pbb;
import org.pbb.api.Bounds;
import org.pbb.api.Certificate;
import org.pbb.api.Formula;
import org.pbb.api.Method;
import org.pbb.api.Problem;
import org.pbb.api.Rational;
import org.pbb.api.Sense;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.api.UnsupportedProblemException;
import org.pbb.internal.testing.Planted;
import org.pbb.internal.testing.Problems;
import org.pbb.internal.testing.Promises;
import org.pbb.internal.testing.Tries;
import org.pbb.proof.ProofChecker;
import org.pbb.proof.Verification;
import org.pbb.proof.internal.Statement;

/** Whole solves that write a proof, and what the checker makes of those proofs and of tampered ones. */
class ProofFilesTest {

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("proof");
    }

    private Settings settings() {
        return Settings.defaults().withSetLimit(300).withProofFile(file());
    }

    private Certificate confirmed(Problem problem, Certificate result) {
        try {
            Verification checked = ProofChecker.check(problem, file());
            assertTrue(checked.valid(), () -> Promises.describe(problem) + "\n" + checked);
            assertEquals(result.lower(), checked.lower(), 0);
            assertEquals(result.upper(), checked.upper(), 0);
            return result;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Certificate solve(Problem problem, Settings settings) {
        return Promises.solve(problem, settings);
    }

    private Status statusOf(String problem) {
        return solve(Problems.parse(problem), settings()).status();
    }

    private Certificate solve(Planted planted, Settings settings) {
        return Promises.solve(planted.problem(), settings, planted.minimum(), List.of(planted.minimiser()));
    }

    private static Planted planted(Random random) {
        return Planted.of(random, EnumSet.allOf(Planted.Feature.class));
    }

    @Test
    void plantedMinimaAreProven() {
        List<Status> ends = new ArrayList<>();
        Tries.run(50, random -> {
            Planted planted = planted(random);
            Status status =
                    solve(planted, settings().withThreads(random.nextInt(1, 3))).status();
            if (planted.regular()) {
                ends.add(status);
            }
        });
        assertTrue(Collections.frequency(ends, Status.OPTIMAL) >= 0.8 * ends.size(), ends.toString());
    }

    @Test
    void arbitraryProblemsGetValidProofsWhereverTheyStop() {
        Tries.run(
                60,
                random -> solve(
                        Problems.arbitrary(random, random.nextBoolean()),
                        settings().withSetLimit(random.nextInt(1, 60))));
    }

    @Test
    void everyEndHasAProof() {
        assertEquals(
                Status.INFEASIBLE,
                statusOf("MINIMISE x0 | 2*x0 + 2*x1 in [3, 3] | whole x0 in [0, 5] | whole x1 in [0, 5]"));
        assertEquals(Status.INFEASIBLE, statusOf("MAXIMISE x0 | x0 in [1, 0]"));
        assertEquals(Status.INFEASIBLE, statusOf("MINIMISE x0 | x0 - x0 in [1, 2] | x0 in [0, 1]"));
        assertEquals(
                Status.UNBOUNDED,
                statusOf("MAXIMISE x0 + x1 | 3*x0 - 7*x1 in [1, 1] | whole x0 in [0, inf] | x1 in [-inf, inf]"));
        assertEquals(Status.UNBOUNDED, statusOf("MINIMISE x0^2 - 3*x0*x1 + x1^2 | x0 in [0, inf] | x1 in [0, inf]"));
        assertEquals(
                Status.OPTIMAL,
                statusOf("MINIMISE 0.1*x0 + 0.3*x1 | x0 + 3*x1 in [1, inf] | x0 in [-inf, inf] | x1 in [-inf, inf]"));
        assertEquals(
                Status.OPTIMAL, statusOf("MINIMISE x0^2 + x0*x1 + x1^2 - x0 | x0 in [-inf, inf] | x1 in [-inf, inf]"));
        assertEquals(Status.OPTIMAL, statusOf("MINIMISE x0*ln(x0) + x1^x0 | x0 in [0, 1] | x1 in [1, 2]"));
        assertEquals(Status.OPTIMAL, statusOf("MINIMISE 7"));
        assertEquals(
                Status.OPTIMAL,
                statusOf("MINIMISE (x0*x1 + 1)^2 + x0^2 + x0*x1 + x1^2 | x0 in [-2, 2] | x1 in [-2, 2]"));
        Problem problem = Problems.parse("MAXIMISE x0*x1 | x0 + x1 in [0, 2] | x0 in [0, 2] | x1 in [0, 2]");
        assertEquals(
                Status.LIMIT_REACHED,
                solve(problem, settings().withTimeLimit(Duration.ZERO)).status());
        assertTrue(confirmed(
                                ProofChecker.widen(problem, 0.5),
                                Pbb.solve(problem, settings().withTolerance(0.5)))
                        .lower()
                > 1.56);
    }

    @Test
    void aLongChainOfMixedProductsIsProvenConvex() {
        Problem.Builder builder = Problem.builder("chain");
        List<Formula> terms = new ArrayList<>();
        Formula last = builder.variable("x0", Bounds.between(-10, 10));
        for (int j = 1; j < 150; j++) {
            Formula next = builder.variable("x" + j, Bounds.between(-10, 10));
            terms.addAll(List.of(last.pow(2), last.times(next), next.pow(2), next.times(j % 3)));
            last = next;
        }
        Problem problem = builder.minimise(Formula.sum(terms)).build();
        assertEquals(Status.OPTIMAL, solve(problem, settings().withSetLimit(10)).status());
    }

    @Test
    void aHullOfVerticesIsProvenAgainByBoxes() {
        Problem.Builder builder = Problem.builder("hull").minimise(Formula.parse("(x0 - 1)^2 + (x1 - 1)^2 - x0*x1"));
        builder.variable("x0", Bounds.FREE);
        builder.variable("x1", Bounds.FREE);
        for (int[] vertex : new int[][] {{0, 0}, {3, 0}, {0, 2}, {1, 1}}) {
            builder.vertex(List.of(Rational.of(vertex[0]), Rational.of(vertex[1])));
        }
        Certificate result = solve(builder.build(), settings().withMethod(Method.PBB));
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.notes().toString().contains("proven again"));
    }

    @Test
    void eachWayInFromOjAlgoWritesAProof() throws IOException {
        Optimisation.Environment plain = Optimisation.newEnvironment();
        plain.clearPresolvers();
        for (int way = 0; way < 3; way++) {
            ExpressionsBasedModel model = way == 0 ? Pbb.newModel(settings()) : plain.newModel();
            Variable x = model.newVariable("x").lower(0).upper(2);
            Variable y = model.newVariable("y").lower(0).upper(2);
            model.newExpression("sum").set(x, 1).set(y, 2).upper(3);
            model.newExpression("area").set(x, y, 1).weight(1);
            Problem problem = Pbb.toProblem(model, Sense.MAXIMISE);
            Certificate result = way == 1
                    ? Pbb.maximise(model, settings())
                    : Pbb.certificate(way == 0 ? model.maximise() : model.maximise(Pbb.integration(settings())))
                            .orElseThrow();
            assertEquals(1.125, confirmed(problem, result).upper(), 1e-5);
            Files.delete(file());
        }
    }

    @Test
    void aFailedSolveLeavesTheOldFileAndNoOther() throws IOException {
        Files.writeString(file(), "old");
        Problem problem = Problems.parse("MINIMISE x0 | x0^2 + x1^2 in [1, 1] | x0 in [-2, 2] | x1 in [-2, 2]");
        assertThrows(
                UnsupportedProblemException.class,
                () -> Pbb.solve(problem, settings().withMethod(Method.PBB)));
        assertThrows(
                UncheckedIOException.class,
                () -> Pbb.solve(problem, settings().withProofFile(folder.resolve("no/proof"))));
        assertEquals("old", Files.readString(file()));
        assertEquals(1, folder.toFile().list().length);
    }

    private static boolean isValid(Problem problem, List<String> lines, String claim) {
        String text = String.join("\n", lines) + "\noptimum " + claim + "\n";
        try {
            return ProofChecker.check(problem, new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII)))
                    .valid();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns the lines of the last proof, without its claim. */
    private List<String> steps() {
        try {
            List<String> lines = Files.readAllLines(file());
            return new ArrayList<>(lines.subList(0, lines.size() - 1));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void assertNoFalseClaim(Problem problem, List<String> lines, Rational minimum) {
        assertFalse(isValid(problem, lines, Math.nextUp(minimum.roundDown()) + " inf"), () -> String.join("\n", lines));
        assertFalse(
                isValid(problem, lines, "-inf " + Math.nextDown(minimum.roundUp())), () -> String.join("\n", lines));
    }

    private static void tamper(Random random, List<String> lines) {
        int at = random.nextInt(2, lines.size());
        String[] words = lines.get(at).split(" ");
        int k = words.length - 1 - (random.nextBoolean() ? 0 : random.nextInt(words.length));
        if (words[k].matches("-?[0-9]+")) {
            words[k] = new BigInteger(words[k])
                    .add(BigInteger.valueOf(random.nextInt(-2, 3)))
                    .toString();
        } else if (words[k].contains(".")) {
            double value = Double.parseDouble(words[k]);
            words[k] = String.valueOf(
                    value + (1 + Math.abs(value)) * Math.scalb(random.nextGaussian(), -random.nextInt(20)));
        } else {
            words[k] =
                    words[k].equals("<=") ? ">=" : words[k].replace(">=", "<=").replace("/", "1/");
        }
        switch (random.nextInt(5)) {
            case 0 -> lines.remove(at);
            case 1 -> lines.add(random.nextInt(at, lines.size() + 1), lines.get(at));
            default -> lines.set(at, String.join(" ", words));
        }
    }

    @Test
    void tamperingNeverProvesAFalseClaim() {
        Tries.run(15, random -> {
            Planted planted = planted(random);
            solve(planted, settings().withSetLimit(20));
            List<String> honest = steps();
            assertTrue(isValid(planted.problem(), honest, "-inf inf"));
            for (int attempt = 0; attempt < 20 && honest.size() > 2; attempt++) {
                List<String> lines = new ArrayList<>(honest);
                tamper(random, lines);
                assertNoFalseClaim(planted.problem(), lines, planted.minimum());
            }
        });
    }

    @Test
    void anotherModelUnderTheSameFingerprintProvesNothingFalse() {
        Tries.run(15, random -> {
            Planted planted = planted(random);
            solve(planted, settings().withSetLimit(20));
            Rational shift = Rational.of(random.nextBoolean() ? 1 : -1, 1L << random.nextInt(16));
            Problem.Builder other = Problem.builder("other")
                    .minimise(planted.problem().objective().plus(Formula.constant(shift)));
            planted.problem().variables().forEach(other::variable);
            planted.problem().constraints().forEach(row -> other.constraint(row.formula(), row.bounds()));
            List<String> lines = steps();
            lines.set(1, "problem " + new Statement(other.build()).fingerprint());
            assertNoFalseClaim(other.build(), lines, planted.minimum().plus(shift));
        });
    }
}
