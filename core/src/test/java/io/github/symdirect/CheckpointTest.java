package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointTest {
    private static final int RECORD_BYTES = 8 + 4 + 3 * 8 + 8 + 4;

    private Path log;
    private int calls;
    private final Problem problem = Problem.symmetric(3, -5, 5, this::counted);

    @BeforeEach
    void nameTheLog(@TempDir Path folder) {
        log = folder.resolve("run.log");
    }

    private double counted(double[] x) {
        calls++;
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
        refuses("'preset'", problem, logged(Preset.JONES, 99));
        refuses("'bounds'", Problem.symmetric(3, -5, 6, this::counted), logged(Preset.DEFAULT, 99));
        refuses("'n'", Problem.symmetric(2, -5, 5, this::counted), logged(Preset.DEFAULT, 99));
        Files.writeString(log, "symdirect checkpoint 2\n");
        refuses("later version", problem, logged(Preset.DEFAULT, 99));
        Files.writeString(log, "x,y\n1,2\n");
        refuses("not a symdirect checkpoint", problem, logged(Preset.DEFAULT, 99));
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
                assertEquals(unbroken, solve(logged(Preset.DEFAULT, 40)), "seed " + seed);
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

    /** Users' logs must keep opening: a change to the search that fails this needs a migration, not new fixtures. */
    @ParameterizedTest
    @EnumSource
    void logsOfFormat1ReplayWhole(Preset preset) throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("format-1-" + preset + ".checkpoint")) {
            Files.copy(stored, log);
        }
        assertTrue(solve(logged(preset, preset == Preset.DEFAULT ? 2000 : 200)).startsWith("f = -117.4"));
        assertEquals(0, calls);
    }

    /** The stored logs are too short to reach wide rounds, so a digest stands in for the log of a long run. */
    @ParameterizedTest
    @CsvSource({"DEFAULT, -2118154526", "PAPER, 1449043259", "JONES, 1068091997"})
    void longRunsEvaluateThePointsOfFormat1(Preset preset, int digest) throws IOException {
        SymDirect.minimize(
                Problem.symmetric(5, -5, 5, TestFunction.STYBLINSKI_TANG),
                logged(preset, 70_000).build());
        assertEquals(digest, Arrays.hashCode(Files.readAllBytes(log)));
    }

    private void refuses(String cause, Problem other, Options.Builder options) throws IOException {
        byte[] before = Files.readAllBytes(log);
        String message = assertThrows(IllegalArgumentException.class, () -> SymDirect.minimize(other, options.build()))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertArrayEquals(before, Files.readAllBytes(log));
    }
}
