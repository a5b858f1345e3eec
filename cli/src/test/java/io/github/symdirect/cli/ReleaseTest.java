package io.github.symdirect.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the command line to the options, JSON keys and stored files of each release. */
class ReleaseTest {
    private static final Path FIRST = Path.of("src/test/resources/released");
    private static final Path SECOND = FIRST.resolve("3f17cc7");
    private static final List<Path> RELEASES = List.of(FIRST, SECOND);
    /** What a later release may compute differently. For {@code minimize}, that is every value. */
    private static final Set<String> MAY_CHANGE = Set.of("seconds", "evaluations", "candidates", "method");

    @TempDir
    Path folder;

    static Stream<Arguments> subcommands() {
        return inEachRelease("cluster", "assign", "minimize");
    }

    @ParameterizedTest
    @MethodSource("subcommands")
    void everyOptionIsStillOffered(Path release, String command) throws IOException {
        String help = Run.of(command, "--help").succeeded().out();
        List<String> options = Files.readAllLines(release.resolve("options.txt")).stream()
                .filter(line -> line.startsWith(command + " "))
                .map(line -> line.substring(command.length() + 1))
                .toList();
        assertTrue(options.size() > 10);
        for (String option : options) {
            String listed = "(?m)^ +(-., )?" + Pattern.quote(option) + (option.endsWith("=") ? "" : "[ ,]");
            assertTrue(Pattern.compile(listed).matcher(help).find(), option);
        }
    }

    static List<Arguments> commands() throws IOException {
        List<Arguments> commands = new ArrayList<>();
        for (Path release : RELEASES) {
            for (String recorded :
                    Files.readString(release.resolve("commands.txt")).split("\n(?=\\S)", -1)) {
                commands.add(Arguments.of(release, recorded));
            }
        }
        return commands;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandKeepsItsKeysAndResults(Path release, String recorded) {
        String[] commandAndOutput = recorded.split("\n", 2);
        Object[] arguments = Stream.of(commandAndOutput[0].split(" "))
                .map(word -> word.matches("[a-z]+\\.[a-z]+") ? release.resolve(word) : word)
                .toArray();
        assertKeeps(
                new Run(0, commandAndOutput[1], "").jsonLines(),
                Run.of(arguments).succeeded().jsonLines(),
                arguments[0].equals("cluster"),
                "");
    }

    static Stream<Arguments> models() {
        return inEachRelease("one", "groups");
    }

    @ParameterizedTest
    @MethodSource("models")
    void aSavedModelGivesTheSameLabels(Path release, String name) throws IOException {
        Run run = Run.of("assign", release.resolve(name + ".model.json"), release.resolve("sales.csv"));
        assertEquals(
                Files.readAllLines(release.resolve(name + ".labels.csv")),
                run.succeeded().out().lines().toList());
    }

    @Test
    void aSavedModelGivesTheSameArrayOfLabels() throws IOException {
        Path labels = folder.resolve("labels.npy");
        Run.of("assign", SECOND.resolve("rows.model.json"), SECOND.resolve("matrix.npy"), "--labels", labels)
                .succeeded();
        assertEquals(-1, Files.mismatch(SECOND.resolve("rows.labels.npy"), labels));
    }

    /** A new constant breaks a caller's exhaustive switch, and japicmp lets it pass. */
    @Test
    void thePublicEnumsKeepExactlyTheirConstants() throws IOException, ClassNotFoundException {
        List<String> lines = Files.readAllLines(SECOND.resolve("enums.txt"));
        assertEquals(4, lines.size());
        for (String line : lines) {
            List<String> words = List.of(line.split(" "));
            Stream<Object> constants = Stream.of(Class.forName(words.get(0)).getEnumConstants());
            assertEquals(
                    words.subList(1, words.size()),
                    constants.map(each -> ((Enum<?>) each).name()).toList());
        }
    }

    static Stream<Arguments> checkpoints() {
        return Stream.concat(
                Stream.of(
                        Arguments.of(FIRST, "default", -37.681120264437745),
                        Arguments.of(SECOND, "default", -37.68112026443795)),
                inEachRelease("paper", "jones")
                        .map(each -> Arguments.of(each.get()[0], each.get()[1], -32.770726830526)));
    }

    @ParameterizedTest
    @MethodSource("checkpoints")
    void aCheckpointKeepsItsBestValueAndCountsAgainstTheBudget(Path release, String preset, double best)
            throws IOException {
        Path log = Files.copy(release.resolve(preset + ".checkpoint"), folder.resolve("log"));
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

    private static Stream<Arguments> inEachRelease(String... names) {
        return RELEASES.stream().flatMap(release -> Stream.of(names).map(name -> Arguments.of(release, name)));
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
