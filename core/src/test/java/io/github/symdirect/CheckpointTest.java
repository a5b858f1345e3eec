package io.github.symdirect;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final int RECORD_BYTES = 8 + 4 + 3 * 8 + 8 + 4;

    private Path log;
    private int calls;
    private final List<List<Double>> asked = new ArrayList<>();
    private final Problem problem = Problem.symmetric(3, -5, 5, this::counted);

    @BeforeEach
    void nameTheLog(@TempDir Path folder) {
        log = folder.resolve("run.log");
    }

    private double counted(double[] x) {
        calls++;
        asked.add(List.of(x[0], x[1], x[2]));
        return x[2] > 3 ? Double.NaN : TestFunction.STYBLINSKI_TANG.applyAsDouble(x);
    }

    private Options.Builder logged(Preset preset, int budget) {
        return Options.builder().preset(preset).maxEvaluations(budget).checkpoint(log, "test");
    }

    private String solve(Options.Builder options) {
        calls = 0;
        Result result = SymDirect.minimize(problem, options.build());
        return result + " " + result.iterations() + " " + result.boxesInside() + " " + result.boxesOutside();
    }

    @ParameterizedTest
    @EnumSource
    void resumesFromALogCutAtAnyByte(Preset preset) throws IOException {
        String unbroken = solve(logged(preset, 300));
        byte[] whole = Files.readAllBytes(log);
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            int length = trial < 10 ? 25 * trial : random.nextInt(whole.length);
            Files.write(log, Arrays.copyOf(whole, length));
            assertEquals(unbroken, solve(logged(preset, 300)), "length " + length);
            assertEquals(Math.min(300, (whole.length - length + RECORD_BYTES - 1) / RECORD_BYTES), calls);
            assertArrayEquals(whole, Files.readAllBytes(log));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLargerBudgetContinuesAndASmallerOneEvaluatesNothing(Preset preset) {
        solve(logged(preset, 137));
        String continued = solve(logged(preset, 900));
        assertEquals(900 - 137, calls);
        String shortened = solve(logged(preset, 50));
        assertEquals(0, calls);
        assertEquals(solve(Options.builder().preset(preset).maxEvaluations(900)), continued);
        assertEquals(solve(Options.builder().preset(preset).maxEvaluations(50)), shortened);
    }

    @Test
    void theFirstLiveRoundAfterAReplayGoesToTheWorkers() {
        int budget = 5000;
        solve(logged(Preset.PAPER, budget));
        int[] callsOnWorkers = {0};
        Workers watching = new Workers() {
            @Override
            public int parallelism() {
                return 2;
            }

            @Override
            public void run(int count, Task task, IntConsumer onDone) {
                int before = calls;
                Workers.sequential().run(count, task, onDone);
                callsOnWorkers[0] += calls - before;
            }
        };
        // One more evaluation each time, so that the log ends both within a round and at its end.
        for (int extra = 1; extra <= 25; extra++) {
            solve(logged(Preset.PAPER, budget + extra).workers(watching));
            assertEquals(extra, callsOnWorkers[0]);
        }
    }

    @Test
    void aBatchObjectiveSharesTheLog() {
        solve(logged(Preset.DEFAULT, 101));
        Problem batched = Problem.builder(3)
                .bounds(-5, 5)
                .batchObjective(points ->
                        Arrays.stream(points).mapToDouble(this::counted).toArray())
                .build();
        SymDirect.minimize(batched, logged(Preset.DEFAULT, 200).build());
        assertEquals(200, calls);
        solve(logged(Preset.DEFAULT, 200));
        assertEquals(0, calls);
    }

    @Test
    void aLogOfAnotherProblemIsRefusedAndLeftAlone() throws IOException {
        solve(logged(Preset.DEFAULT, 50));
        refuses("'objective'", problem, logged(Preset.DEFAULT, 99).checkpoint(log, "test\nn 3"));

        refuses("'bounds'", Problem.symmetric(3, -5, 6, this::counted), logged(Preset.DEFAULT, 99));
        refuses(
                "'maximize'",
                Problem.builder(3)
                        .bounds(-5, 5)
                        .maximize()
                        .objective(this::counted)
                        .build(),
                logged(Preset.DEFAULT, 99));
        refuses("'n'", Problem.symmetric(2, -5, 5, this::counted), logged(Preset.DEFAULT, 99));
        Files.writeString(log, "symdirect checkpoint 3\n");
        refuses("later version", problem, logged(Preset.DEFAULT, 99));
        Files.writeString(log, "x,y\n1,2\n");
        refuses("not a symdirect checkpoint", problem, logged(Preset.DEFAULT, 99));
    }

    @Test
    void aLogIsInheritedUnderOtherSettingsOfTheSearch() throws IOException {
        List<Options.Builder> others = List.of(
                logged(Preset.JONES, 300),
                logged(Preset.DEFAULT, 300).batch(128),
                logged(Preset.DEFAULT, 300).eps(0.5).localSearch(false),
                logged(Preset.DEFAULT, 300)
                        .start(-1.0 / 3, -1.0 / 7, -1e-300)
                        .lipschitz(900.1)
                        .gap(0.1));
        for (Options.Builder other : others) {
            Files.deleteIfExists(log);
            solve(other);
            assertInheritedWhole(Preset.PAPER, 300);

            Files.delete(log);
            solve(logged(Preset.PAPER, 200));
            byte[] before = Files.readAllBytes(log);
            String continued = solve(other);
            assertEquals(100, calls);
            assertEquals(List.of(continued, 0), List.of(solve(other), calls));
            assertArrayEquals(before, Arrays.copyOf(Files.readAllBytes(log), before.length));
        }
    }

    /** If such a header were read on into the records, they would all seem torn and be dropped. */
    @Test
    void aHeaderWithoutItsLastLineBreakIsRefused() throws IOException {
        solve(logged(Preset.DEFAULT, 20));
        byte[] whole = Files.readAllBytes(log);
        whole[whole.length - 20 * RECORD_BYTES - 1] = 'J';
        Files.write(log, whole);
        refuses("damaged in its header", problem, logged(Preset.DEFAULT, 99));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1000})
    void pointsThatFailedInAnOutageAreRetriedOnRequest(int outage) {
        ToDoubleFunction<double[]> bowl = x -> Math.hypot(x[0] - 7, x[1] - 2);
        Problem.Builder grid = Problem.builder(2).bounds(0, 9).allInteger();
        Problem down = grid.objective(x -> {
                    if ((++calls > 5 && calls <= 5 + outage) || bowl.applyAsDouble(x) == 0) {
                        throw new IllegalStateException("no licence");
                    }
                    return bowl.applyAsDouble(x);
                })
                .build();
        Problem up = grid.objective(x -> {
                    calls++;
                    return bowl.applyAsDouble(x);
                })
                .build();
        Options plain = logged(Preset.DEFAULT, 55).skipFailures(100).build();
        Options retrying = plain.toBuilder().retryFailed().build();
        long failures = SymDirect.minimize(down, plain).failures();
        assertTrue(failures >= 10 && SymDirect.minimize(up, plain).value() > 0);

        calls = 0;
        for (Options options : List.of(retrying, plain, retrying)) {
            Result result = SymDirect.minimize(up, options);
            assertEquals(
                    List.of(0.0, 55L, 0L, StopReason.EXHAUSTED),
                    List.of(result.value(), result.evaluations(), result.failures(), result.stop()));
            assertEquals(failures, calls);
        }
        assertThrows(
                IllegalArgumentException.class,
                () -> Options.builder().retryFailed().build());
    }

    @Test
    void aLogInUseIsRefused() {
        solve(logged(Preset.DEFAULT, 5).listener(progress -> {
            String message = assertThrows(IllegalArgumentException.class, () -> solve(logged(Preset.DEFAULT, 5)))
                    .getMessage();
            assertTrue(message.contains("in use"), message);
            return false;
        }));
    }

    @Test
    void aMutatedLogGivesTheRightResultOrAClearRefusal() throws IOException {
        String unbroken = solve(logged(Preset.DEFAULT, 40));
        byte[] whole = Files.readAllBytes(log);
        int refused = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            byte[] mutated = Arrays.copyOf(whole, whole.length + random.nextInt(3) * random.nextInt(100));
            int at = random.nextInt(whole.length - RECORD_BYTES);
            switch (seed % 4) {
                case 0 -> mutated[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> Arrays.fill(mutated, at, mutated.length, (byte) random.nextInt());
                case 2 -> System.arraycopy(whole, at + RECORD_BYTES, mutated, at, whole.length - at - RECORD_BYTES);
                default -> System.arraycopy(whole, at, mutated, at + RECORD_BYTES, whole.length - at - RECORD_BYTES);
            }
            Files.write(log, mutated);
            try {
                if (seed % 4 < 2) {
                    assertEquals(unbroken, solve(logged(Preset.DEFAULT, 40)), "seed " + seed);
                } else {
                    // With a whole record lost or doubled, the log is a valid one of another search.
                    Result result = SymDirect.minimize(
                            problem, logged(Preset.DEFAULT, 40).build());
                    assertEquals(counted(result.x()), result.value(), "seed " + seed);
                }
            } catch (IllegalArgumentException refusal) {
                assertTrue(refusal.getMessage().startsWith("checkpoint " + log), "seed " + seed);
                assertArrayEquals(mutated, Files.readAllBytes(log), "seed " + seed);
                refused++;
            }
        }
        assertTrue(refused > 100 && refused < 400);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsReported() {
        log = Path.of("/dev/full");
        UncheckedIOException thrown = assertThrows(UncheckedIOException.class, () -> solve(logged(Preset.DEFAULT, 9)));
        assertTrue(thrown.getMessage().startsWith("cannot write checkpoint /dev/full"), thrown.getMessage());
    }

    /** The stored logs are the first release's own, and are never made again. */
    @ParameterizedTest
    @CsvSource({"DEFAULT, 2000", "PAPER, 200", "JONES, 200"})
    void aLogOfFormat1OpensWhole(Preset preset, int records) throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("format-1-" + preset + ".checkpoint")) {
            Files.copy(stored, log);
        }
        byte[] before = Files.readAllBytes(log);
        assertInheritedWhole(preset, records);

        // The upgrade changes one byte, and a kill just after it loses nothing.
        byte[] upgraded = Arrays.copyOf(Files.readAllBytes(log), before.length);
        before["symdirect checkpoint ".length()] = '2';
        assertArrayEquals(before, upgraded);
        Files.write(log, upgraded);
        assertInheritedWhole(preset, records);
    }

    /** Another release may share any number of first points with this one, and its header is the same. */
    @ParameterizedTest
    @ValueSource(ints = {0, 150})
    void aLogOfAnotherSearchOpensWhole(int shared) throws IOException {
        solve(logged(Preset.DEFAULT, 200));
        byte[] ours = Files.readAllBytes(log);
        Files.delete(log);
        solve(logged(Preset.JONES, 400).start(-2.9, -2.9, -2.9));
        byte[] theirs = Files.readAllBytes(log);
        Files.write(log, Arrays.copyOf(ours, ours.length - (200 - shared) * RECORD_BYTES));
        Files.write(log, Arrays.copyOfRange(theirs, theirs.length - 400 * RECORD_BYTES, theirs.length), APPEND);
        assertInheritedWhole(Preset.DEFAULT, shared + 400);
    }

    @Test
    void theOrderOfTheRecordsDoesNotMatter() throws IOException {
        String unbroken = solve(logged(Preset.DEFAULT, 500));
        Files.delete(log);
        solve(logged(Preset.DEFAULT, 300));
        byte[] forwards = Files.readAllBytes(log);
        byte[] backwards = forwards.clone();
        for (int i = 0; i < 300; i++) {
            int from = forwards.length - (i + 1) * RECORD_BYTES;
            System.arraycopy(forwards, from, backwards, forwards.length - (300 - i) * RECORD_BYTES, RECORD_BYTES);
        }
        Files.write(log, backwards);
        assertEquals(unbroken, solve(logged(Preset.DEFAULT, 500)));
        assertEquals(200, calls);
    }

    private void assertInheritedWhole(Preset preset, int records) throws IOException {
        byte[] before = Files.readAllBytes(log);
        Set<List<Double>> paid = new HashSet<>();
        double best = Double.POSITIVE_INFINITY;
        for (int i = 1; i <= records; i++) {
            ByteBuffer record = ByteBuffer.wrap(before).position(before.length - i * RECORD_BYTES + 12);
            paid.add(List.of(record.getDouble(), record.getDouble(), record.getDouble()));
            best = Math.min(best, record.getDouble());
        }
        asked.clear();
        Result smaller = SymDirect.minimize(problem, logged(preset, 10).build());
        assertEquals(List.of(best, (long) records, List.of()), List.of(smaller.value(), smaller.evaluations(), asked));
        assertArrayEquals(before, Files.readAllBytes(log));

        String continued = solve(logged(preset, records + 300));
        assertEquals(300, calls);
        assertTrue(asked.stream().noneMatch(paid::contains));
        byte[] whole = Files.readAllBytes(log);
        for (int lost : new int[] {0, 1, 113, 299, 300}) {
            Files.write(log, Arrays.copyOf(whole, whole.length - lost * RECORD_BYTES));
            assertTrue(SymDirect.minimize(problem, logged(preset, 10).build()).value() <= best);
            assertEquals(continued, solve(logged(preset, records + 300)));
            assertEquals(lost, calls);
        }
    }

    private void refuses(String cause, Problem other, Options.Builder options) throws IOException {
        byte[] before = Files.readAllBytes(log);
        String message = assertThrows(IllegalArgumentException.class, () -> SymDirect.minimize(other, options.build()))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertArrayEquals(before, Files.readAllBytes(log));
    }
}
