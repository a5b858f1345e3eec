package io.github.symdirect.cli.cluster;

import static io.github.symdirect.cli.ArrayBytes.npy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedRowsTest {
    private static final int ROWS = 1500;
    private static final int LENGTH = 200;

    @TempDir
    Path folder;

    /** There are enough rows to be printed side by side, and enough weights to stay in their file. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRowPrintsWhatItPrintsAlone(boolean sharesWeights) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        float[] values = new float[ROWS * LENGTH];
        float[] weights = new float[sharesWeights ? LENGTH : values.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
            weights[i % weights.length] = random.nextInt(5);
        }
        String shape = ROWS + ", " + LENGTH;
        String[] tables = cluster(npy(shape, values), npy(sharesWeights ? LENGTH + "," : shape, weights), 8)
                .succeeded()
                .out()
                .split("\ngroup ", -1);
        assertEquals(ROWS, tables.length);
        for (int row : new int[] {1, 511, 512, ROWS - 1}) {
            int start = row * LENGTH;
            int first = start % weights.length;
            Run alone = cluster(
                    npy(LENGTH + ",", Arrays.copyOfRange(values, start, start + LENGTH)),
                    npy(LENGTH + ",", Arrays.copyOfRange(weights, first, first + LENGTH)),
                    8);
            assertEquals("'" + row + "': " + alone.out(), tables[row]);
        }
    }

    @Test
    void aMissingWeightSkipsItsValueAndABadOneIsNamed() throws IOException {
        byte[] values = npy("2, 2", 1, 5, 2, 8);
        Run run = cluster(values, npy("2,", Float.NaN, 1), 1, "--json").succeeded();
        assertEquals(
                List.of(List.of(5.0), List.of(8.0)),
                run.jsonLines().stream().map(row -> row.get("centers")).toList());
        assertTrue(run.err().contains("missing in 2 rows"), run.err());
        run = cluster(values, npy("2, 2", 1, 3, -1, 1), 1, "--json");
        assertEquals(List.of(4.0), run.jsonLines().get(0).get("centers"));
        assertTrue(run.err().contains("the weight of element [1, 0]"), run.err());
        cluster(values, npy("3,", 1, 1, 1), 1).refused("(2, 2)", "(3,)");
    }

    private Run cluster(byte[] values, byte[] weights, int k, String... options) throws IOException {
        Path file = Files.write(folder.resolve("weights.npy"), weights);
        Object[] command = Arrays.copyOf(
                new Object[] {"cluster", "-", "-k", k, "--weights", file, "--threads", 3}, 8 + options.length);
        System.arraycopy(options, 0, command, 8, options.length);
        return Run.withInput(values, command);
    }
}
