package org.pbb.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pbb.Pbb;
import org.pbb.api.Certificate;
import org.pbb.api.Counter;
import org.pbb.cli.internal.shell.Interruption;
import org.pbb.instances.Catalogue;

class SolveTest {

    @Test
    void jsonReadsBackAsTheCertificate() {
        Certificate expected = Pbb.solve(Catalogue.get("4Pol").problem());

        JsonNode answer =
                Run.of("solve --json --threads 1 4pol").expect(0).json().get(0);

        assertEquals("4pol", answer.get("file").asText());
        assertEquals("OPTIMAL", answer.get("status").asText());
        assertEquals(expected.lower(), answer.get("lower").doubleValue());
        assertEquals(expected.upper(), answer.get("upper").doubleValue());
        expected.point()
                .forEach((name, value) ->
                        assertEquals(value, answer.get("point").get(name).doubleValue()));
        assertEquals(expected.count(Counter.SETS), answer.get("sets").asLong());
        assertEquals(expected.count(Counter.POINTS), answer.get("points").asLong());
        assertEquals(expected.reason(), answer.get("reason").asText());
        assertEquals(Counter.values().length, answer.get("counts").size());
        assertTrue(answer.get("limit").isNull() && answer.get("seconds").doubleValue() > 0);
    }

    @Test
    void theBoxesHoldThePointAndEveryMinimiser() {
        String model = "variables x in [-2, 2]; y in [0, 1]; minimize (x^2 - 1)^2 + y;";
        JsonNode answer = Run.fed(model, "solve --json --cells --box-width 0.01 -")
                .expect(0)
                .json()
                .get(0);

        assertEquals("[\"x\",\"y\"]", answer.get("variables").toString());
        assertTrue(holds(
                answer.get("point_box"),
                answer.at("/point/x").asDouble(),
                answer.at("/point/y").asDouble()));
        for (String key : List.of("cells", "clusters")) {
            for (double x : new double[] {-1, 1}) {
                assertTrue(answer.get(key).valueStream().anyMatch(box -> holds(box, x, 0)), answer.toString());
            }
        }
        assertFalse(Run.fed(model, "solve --json -").json().get(0).has("cells"));
        assertTrue(Run.fed(model, "solve --cells -").out().contains("  cluster ["));
    }

    @Test
    void aSideWithoutABoundIsStillANumber() {
        Run run = Run.fed("variables x; y in [0, 1]; minimize y;", "solve --json --cells -");
        JsonNode side = run.json().get(0).at("/clusters/0/0");

        assertEquals(Double.NEGATIVE_INFINITY, side.get(0).doubleValue());
        assertEquals(Double.POSITIVE_INFINITY, side.get(1).doubleValue());
    }

    @Test
    void aPointThatCannotBeProvenIsGivenApart() {
        String touching = "variables x in [0, 3]; minimize x; constraints sin(x) = 1; end";
        JsonNode answer = Run.fed(touching, "solve --json --set-limit 2000 -")
                .expect(1)
                .json()
                .get(0);

        assertEquals(Math.PI / 2, answer.at("/approximation/point/x").asDouble(), 1e-3);
        assertEquals(Math.PI / 2, answer.at("/approximation/value").asDouble(), 1e-3);
        assertEquals(0, answer.at("/approximation/violation").doubleValue(), 1e-6);
        assertEquals("c1", answer.at("/approximation/constraint").asText());
        assertFalse(Run.fed(Run.CONCAVE, "solve --json -").json().get(0).has("approximation"));
    }

    private static boolean holds(JsonNode box, double... point) {
        return IntStream.range(0, point.length)
                .allMatch(j -> box.get(j).get(0).asDouble() <= point[j]
                        && point[j] <= box.get(j).get(1).asDouble());
    }

    @Test
    void aToleranceWidensTheConstraintsAndIsReported() {
        String model = "variables x[3] in [0, 0.3333333333]; minimize x(1); constraints x(1) + x(2) + x(3) = 1; end";
        JsonNode exact = Run.fed(model, "solve --json -").expect(0).json().get(0);
        JsonNode widened = Run.fed(model, "solve --json --tolerance 1e-3 -")
                .expect(0)
                .json()
                .get(0);

        assertEquals("INFEASIBLE", exact.get("status").asText());
        assertFalse(exact.has("point_box"));
        assertEquals(1e-3, widened.get("tolerance").asDouble());
        assertEquals(0.3323333334, widened.get("lower").asDouble(), 1e-6);
        assertTrue(Run.fed(model, "solve --tolerance 1e-3 -").out().contains("widened"));
    }

    @ParameterizedTest
    @CsvSource({"max, 3", "MINIMIZE, 1"})
    void theSenseMayBeGiven(String sense, double optimum) {
        JsonNode answer = Run.fed("V\tx\t1\t3\t1\tfalse", "solve --json - --sense", sense)
                .expect(0)
                .json()
                .get(0);

        assertEquals(optimum, answer.get("upper").asDouble(), 1e-6);
    }

    @Test
    void aReadersNoteReachesTheAnswer() {
        assertTrue(Run.fed("variables x in [1, 2]; minimize x^2^3;", "solve -")
                .out()
                .contains("a^(b^c)"));
    }

    @Test
    void anInfeasibleMinimumIsInfinite() {
        String model = "variables x in [0, 1]; minimize x; constraints x >= 2; end";

        JsonNode answer = Run.fed(model, "solve --json -").expect(0).json().get(0);

        assertEquals("INFEASIBLE", answer.get("status").asText());
        assertEquals("inf", answer.get("lower").textValue());
        assertEquals("inf", answer.get("upper").textValue());
    }

    @Test
    void aFileThatFailsLeavesTheOthersInOrder(@TempDir Path folder) throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.bch"), "variables x in [0, 1];\nminimize x +* 2;\nend");

        List<JsonNode> answers = Run.of("solve --json", broken, "absent.bch", folder, "2Pol")
                .expect(2)
                .json();

        assertTrue(answers.get(0).get("error").asText().startsWith(broken + ":2:13: "), answers.toString());
        assertEquals("absent.bch: no such file", answers.get(1).get("error").asText());
        assertTrue(answers.get(2).get("error").asText().contains("folder"));
        assertEquals("OPTIMAL", answers.get(3).get("status").asText());
    }

    @ParameterizedTest
    @CsvSource({"true, out of memory", "false, internal error"})
    void anUnforeseenFailureIsASentenceToo(boolean memory, String words) {
        InputStream failing = new InputStream() {
            @Override
            public int read() {
                throw memory ? new OutOfMemoryError() : new StackOverflowError();
            }
        };

        Run run = Run.in(new Run.Surroundings(failing, Map.of(), false, new Interruption()), "solve - 2Pol");

        assertTrue(run.expect(2).err().startsWith("pbb: -: " + words), run.err());
        assertEquals(1, run.err().lines().count());
        assertTrue(run.out().startsWith("2Pol: OPTIMAL"));
    }

    @ParameterizedTest
    @CsvSource({"--set-limit 10, SETS", "--time-limit 0, TIME", "--memory-limit 4k, MEMORY"})
    void aLimitLeavesTheGapOpen(String option, String limit) {
        JsonNode answer = Run.of("solve --json 4Pol " + Run.SLOW + " " + option)
                .expect(1)
                .json()
                .get(0);

        assertEquals(limit, answer.get("limit").asText());
    }

    @Test
    void anInterruptionPrintsTheEnclosureReached() {
        Interruption interruption = new Interruption();
        CompletableFuture.delayedExecutor(700, TimeUnit.MILLISECONDS).execute(interruption::request);
        Run.Surroundings around = new Run.Surroundings(InputStream.nullInputStream(), Map.of(), false, interruption);

        Run run = Run.in(around, "solve --json 4Pol 2Pol " + Run.SLOW).expect(1);

        JsonNode first = run.json().get(0);
        assertTrue(first.has("error") || first.get("limit").asText().equals("CANCELLED"), run.out());
        assertTrue(run.json().get(1).get("error").asText().contains("interrupted"));
        assertEquals("", run.err(), "there is no progress line without a terminal");
    }

    @Test
    void aTerminalSeesProgressThatIsThenWiped() {
        Run.Surroundings terminal =
                new Run.Surroundings(InputStream.nullInputStream(), Map.of(), true, new Interruption());

        Run run = Run.in(terminal, "solve 4Pol --time-limit 0.3 " + Run.SLOW).expect(1);

        assertTrue(run.err().contains("4Pol: gap ") && run.err().endsWith("\r\033[K"), run.err());
        assertFalse(run.out().contains("\033"));
    }

    @Test
    void theFormatOverridesTheSuffix(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("misnamed.mps"), Run.CONCAVE);

        assertTrue(Run.of("solve --format bch --counts", file).expect(0).out().contains("at x = 2.0"));
        Run.of("solve", file).expectRefusal(file + ":1:");
    }

    @Test
    void theLpChecksAreShipped() {
        JsonNode counts = Run.of("solve --json --method sbb --profile published --monotonicity cvlp --audit 3Pole8")
                .expect(0)
                .json()
                .get(0)
                .get("counts");

        assertTrue(
                counts.get("lp6_solved").asLong() > 0
                        && counts.get("audited_faces").asLong() > 0,
                counts.toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve|Missing required parameter",
                "slove 2Pol|solve",
                "solve --method simplex 2Pol|auto, pbb, sbb, ibblc, ibb",
                "solve --optimality adv+lag 2Pol|adv-lag",
                "solve --abs-gap -1 2Pol|absolute gap",
                "solve --rel-gap NaN 2Pol|not a number",
                "solve --time-limit -3 2Pol|negative",
                "solve --tolerance -1 2Pol|tolerance",
                "solve --sense up 2Pol|min nor max",
                "solve --threads 0 2Pol|threads",
                "solve --memory-limit much 2Pol|500m",
                "solve 5Pol|pbb list",
                "solve --method pbb SHCB-in-2|linear"
            })
    void misuseNamesItsCause(String line, String cause) {
        Run.of(line).expectRefusal(cause);
    }

    @Test
    void helpVersionAndList() {
        Run.of("").expectRefusal("Usage: pbb");
        assertTrue(Run.of("solve --help").expect(0).out().contains("--abs-gap"));
        assertTrue(Run.of("-v").expect(0).out().matches("pbb \\d+\\.\\d+\\.\\d+\\S*\\R"));
        assertTrue(Run.of("list").expect(0).out().contains("4Pol-vertices"));
        assertEquals(
                Catalogue.names(),
                Run.of("list --json").json().stream()
                        .map(line -> line.get("name").asText())
                        .toList());
    }
}
