package org.pbb.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.pbb.Pbb;
import org.pbb.api.Certificate;
import org.pbb.api.Counter;
import org.pbb.api.Method;
import org.pbb.api.Problem;
import org.pbb.api.Profile;
import org.pbb.api.Rational;
import org.pbb.api.Settings;
import org.pbb.api.Status;
import org.pbb.instances.ProblemFiles;

/** The defaults solve the shared folders, and no method in any profile gives a wrong answer on them. */
class SharedProblemsTest {

    @TestFactory
    Stream<DynamicTest> traps() throws IOException {
        return folder("traps", List.of(Method.values()), 1000);
    }

    @TestFactory
    Stream<DynamicTest> nonlinearTraps() throws IOException {
        return folder("traps-nonlinear", List.of(Method.IBB), 1000);
    }

    @TestFactory
    Stream<DynamicTest> polytopes() throws IOException {
        return folder("polytope", List.of(Method.values()), 1000);
    }

    @TestFactory
    Stream<DynamicTest> quadratics() throws IOException {
        return folder("quadratic", List.of(Method.values()), 30);
    }

    /** These counts depend on the order in which the terms of x ln (x / y) are added. */
    @Test
    void thePublishedProfileKeepsItsCountsOnAnEntropyModel() throws IOException {
        Problem problem = ProblemFiles.read(sharedFolder("public-linear").resolve("ex6_2_12.bch"));
        Settings published = Settings.defaults().withProfile(Profile.PUBLISHED).withMethod(Method.IBB);
        Certificate result = Pbb.solve(problem, published.withThreads(1).withSetLimit(400));
        assertEquals(List.of(401L, 218L), List.of(result.count(Counter.SETS), result.count(Counter.POINTS)));
    }

    private static Path sharedFolder(String name) {
        Path folder = Path.of(System.getProperty("pbb.shared", "../../shared"), "problems", name);
        assumeTrue(Files.isDirectory(folder), "The problems are not at " + folder);
        return folder;
    }

    private static Stream<DynamicTest> folder(String name, List<Method> methods, int sets) throws IOException {
        Path folder = sharedFolder(name);
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> {
                    Problem problem = ProblemFiles.read(folder.resolve(row[0]));
                    Certificate best = Pbb.solve(problem, Settings.defaults().withSetLimit(100_000));
                    assertNotWrong(row, best);
                    if (!List.of("ANY", "NOT_OPTIMAL").contains(row[1])) {
                        assertEquals(Status.valueOf(row[1]), best.status(), best::toString);
                    }
                    for (Method method : methods) {
                        Settings settings =
                                Settings.defaults().withMethod(method).withSetLimit(sets);
                        assertNotWrong(row, Pbb.solve(problem, settings));
                        assertNotWrong(row, Pbb.solve(problem, settings.withProfile(Profile.PUBLISHED)));
                    }
                }));
    }

    /** A row has the file, the status, and two numbers around the minimum. */
    private static void assertNotWrong(String[] row, Certificate result) {
        double least = row[2].endsWith("inf")
                ? infinity(row[2])
                : Rational.parse(row[2]).roundUp();
        double most = row[3].endsWith("inf")
                ? infinity(row[3])
                : Rational.parse(row[3]).roundDown();
        assertTrue(result.lower() <= most && least <= result.upper(), result::toString);
    }

    private static double infinity(String text) {
        return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
}
