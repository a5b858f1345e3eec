package io.github.symdirect.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the command line to the options, JSON keys and stored files of the release. */
class ReleaseTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    /** What a later release may compute differently. For {@code minimize}, that is every value. */
    private static final Set<String> MAY_CHANGE = Set.of("seconds", "evaluations", "candidates", "method");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cluster", "assign", "minimize"})
    void everyOptionIsStillOffered(String command) throws IOException {
        String help = Run.of(command, "--help").succeeded().out();
        List<String> options = Files.readAllLines(RELEASED.resolve("options.txt")).stream()
                .filter(line -> line.startsWith(command + " "))
                .map(line -> line.substring(command.length() + 1))
                .toList();
        assertTrue(options.size() > 10);
        for (String option : options) {
            String listed = "(?m)^ +(-., )?" + Pattern.quote(option) + (option.endsWith("=") ? "" : "[ ,]");
            assertTrue(Pattern.compile(listed).matcher(help).find(), option);
        }
    }

    static Stream<String> commands() throws IOException {
        return Stream.of(Files.readString(RELEASED.resolve("commands.txt")).split("\n(?=\\S)"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandKeepsItsKeysAndResults(String recorded) {
        String[] commandAndOutput = recorded.split("\n", 2);
        Object[] arguments = Stream.of(commandAndOutput[0].split(" "))
                .map(word -> word.matches(".*\\.(csv|txt)") ? RELEASED.resolve(word) : word)
                .toArray();
        assertKeeps(
                new Run(0, commandAndOutput[1], "").jsonLines(),
                Run.of(arguments).succeeded().jsonLines(),
                arguments[0].equals("cluster"),
                "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "groups"})
    void aSavedModelGivesTheSameLabels(String name) throws IOException {
        Run run = Run.of("assign", RELEASED.resolve(name + ".model.json"), RELEASED.resolve("sales.csv"));
        assertEquals(
                Files.readAllLines(RELEASED.resolve(name + ".labels.csv")),
                run.succeeded().out().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"default, -37.681120264437745", "paper, -32.770726830526", "jones, -32.770726830526"})
    void aCheckpointKeepsItsBestValueAndCountsAgainstTheBudget(String preset, double best) throws IOException {
        Path log = Files.copy(RELEASED.resolve(preset + ".checkpoint"), folder.resolve("log"));
        Map<?, ?> reopened = resume(log, preset, 150);
        assertEquals(best, reopened.get("f"));
        assertEquals(150.0, reopened.get("evaluations"));
        Map<?, ?> continued = resume(log, preset, 400);
        assertTrue((Double) continued.get("f") <= best);
        assertEquals(400.0, continued.get("evaluations"));
    }

    @Test
    void theTraceKeepsItsColumns() throws IOException {
        Path trace = folder.resolve("trace.csv");
        shubert("--max-evals", 20, "--lipschitz", 5000, "--trace", trace).succeeded();
        assertEquals(
                "iteration,evaluations,f,inside,partial,outside,lowerBound",
                Files.readAllLines(trace).get(0));
    }

    private static Map<?, ?> resume(Path log, String preset, int budget) {
        return shubert("--preset", preset, "--max-evals", budget, "--checkpoint", log, "--json")
                .json();
    }

    private static Run shubert(Object... more) {
        Stream<String> problem = Stream.of("minimize -n 2 --bounds -10:10 --function shubert".split(" "));
        return Run.of(Stream.concat(problem, Stream.of(more)).toArray());
    }

    /** Asserts that {@code now} has all of the released structure. New keys are welcome. */
    private static void assertKeeps(Object released, Object now, boolean sameValues, String where) {
        assertNotNull(now, where);
        Class<?> type = released instanceof List ? List.class : released.getClass();
        assertInstanceOf(type, now, where);
        if (released instanceof Map<?, ?> keys) {
            keys.forEach((key, value) -> assertKeeps(
                    value, ((Map<?, ?>) now).get(key), sameValues && !MAY_CHANGE.contains(key), where + "/" + key));
        } else if (released instanceof List<?> items) {
            assertEquals(items.size(), ((List<?>) now).size(), where);
            for (int i = 0; i < items.size(); i++) {
                assertKeeps(items.get(i), ((List<?>) now).get(i), sameValues, where + "/" + i);
            }
        } else if (sameValues && released instanceof Double number) {
            assertEquals(number, (Double) now, 1e-9 * Math.max(1, Math.abs(number)), where);
        } else if (sameValues && !released.equals(false)) {
            // An answer that was not proven optimal may be proven now.
            assertEquals(released, now, where);
        }
    }
}
