package io.github.symdirect.cli.quantize;

import static io.github.symdirect.cli.quantize.Models.quantize;
import static io.github.symdirect.cli.quantize.Models.tensor;
import static io.github.symdirect.cli.quantize.Models.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.DocsPython;
import io.github.symdirect.cli.input.format.array.ElementType;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers that {@code quantize} writes and reports. */
class QuantizedValuesTest {
    @TempDir
    Path folder;

    /** The shapes give one piece, several pieces of whole rows, and rows of several pieces. */
    @ParameterizedTest
    @CsvSource({
        "FLOAT32, 5, 70, row, 0, none, 1",
        "FLOAT32, 5, 70, row, 16, full, 4",
        "FLOAT64, 5, 70, tensor, 0, none, 300",
        "FLOAT8_E4M3FNUZ, 5, 70, tensor, 1000, none, 3",
        "FLOAT16, 300, 500, row, 0, row, 16",
        "BFLOAT16, 300, 500, tensor, 0, none, 16",
        "BFLOAT16, 300, 500, tensor, 64, full, 16",
        "FLOAT32, 300, 500, tensor, 64, row, 16",
        "BFLOAT16, 2, 270001, row, 48, full, 5"
    })
    void writesTheOptimumAndReportsItsError(
            ElementType type, int rows, int length, String per, int group, String weighted, int k) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int size = rows * length;
        double[] values = new double[size];
        Arrays.setAll(values, i -> i % length < 16 ? 0 : random.nextGaussian() * (1 + i % length / 16 % 3));
        String shape = rows + "," + length;
        Models.write(model(), tensor("w", type, shape, values));
        double[] given = new double[weighted.equals("full") ? size : length];
        Arrays.setAll(given, i -> weighted.equals("none") ? 1 : i >= size - length ? 0 : random.nextInt(4));
        Path file =
                Models.write(folder.resolve("weights"), tensor("w", given.length == size ? shape : "" + length, given));
        double[] importance = new double[size];
        Arrays.setAll(importance, i -> given.length == size && i >= size - length ? 1 : given[i % given.length]);
        Object[] weights = weighted.equals("none") ? new Object[0] : new Object[] {"--weights", file};
        String options = "--json -k " + k + " --per " + per + (group == 0 ? "" : " --group-size " + group);

        Map<?, ?> report = total(options + " --threads 1", weights);
        byte[] onOneThread = Files.readAllBytes(out());
        assertEquals(report, total(options + " --threads 3", weights));
        assertArrayEquals(onOneThread, Files.readAllBytes(out()));

        double[] scales = scales(values, length, group);
        int shared = per.equals("row") ? length : size;
        double[] codes = values(out(), "w.codes");
        double[] levels = values(out(), "w.codebook");
        double[] restored = new double[size];
        Arrays.setAll(restored, i -> (float) levels[i / shared * k + (int) codes[i]] * (float) scales[i]);
        double signal = error(values, new double[size], importance);
        double error = error(values, restored, importance);
        assertEquals(optimum(values, scales, importance, shared, k), error, 1e-6 * error + 1e-12 * signal);
        assertEquals(error / signal, (Double) report.get("relativeError"), 1e-9 * error / signal);
        assertTrue((Double) report.get("uniformError") > error / signal);

        report = total(options + " --dense", weights);
        Arrays.setAll(restored, i -> type.round(restored[i]));
        assertArrayEquals(restored, values(out(), "w"), 0);
        error = error(values, restored, importance);
        assertEquals(error / signal, (Double) report.get("relativeError"), 1e-9 * error / signal);
    }

    @Test
    void aSmallCaseByHand() throws IOException {
        Models.write(model(), tensor("w", "2,5", 1, 2, -4, 3, 0, 0, 0, 0, 0, 0));
        Map<?, ?> report = total("--json -k 3 --group-size 4");
        assertArrayEquals(new double[] {4, 0, 0, 0}, values(out(), "w.scales"));
        assertArrayEquals(new double[] {0, 0, 0}, Arrays.copyOfRange(values(out(), "w.codebook"), 3, 6));
        assertEquals(10.0, report.get("n"));
        assertEquals(2 + 32 * (6 + 4) / 10.0, report.get("bitsPerValue"));
        assertEquals(0.5 / 30, report.get("relativeError"));
        // The evenly spaced levels are -4, -0.5 and 3.
        assertEquals((1.5 * 1.5 + 1) / 30, report.get("uniformError"));
    }

    @Test
    void repeatsTheLastLevelAndKeepsFixedOnes() throws IOException {
        Models.write(model(), tensor("w", "3,4", 5, 7, 7, 5, 1, 2, 4, 9, 0, 0, 0, 0));
        total("--json -k 3");
        assertArrayEquals(new double[] {5, 7, 7, 1.5, 4, 9, 0, 0, 0}, values(out(), "w.codebook"));
        assertArrayEquals(new double[] {0, 1, 1, 0, 0, 0, 1, 2, 0, 0, 0, 0}, values(out(), "w.codes"));
        total("--json -k 3 --fix-center 0 --fix-center 9");
        assertArrayEquals(new double[] {0, 6, 9, 0, 3, 9, 0, 9, 9}, values(out(), "w.codebook"));
        total("--json -k 65536 --per tensor");
        assertEquals(Map.of("w.codes", "uint16 (3, 4)", "w.codebook", "float32 (1, 65536)"), Models.entries(out()));
    }

    @Test
    void theReaderOfTheDocsGivesTheDenseValues() throws IOException, InterruptedException {
        double[] values = new SplittableRandom(1).doubles(600, -1, 1).toArray();
        Models.write(model(), tensor("w", "4,3,50", values), tensor("v", "600", values));
        List<String> schemes = List.of("-k 16", "-k 300 --per tensor --group-size 64", "-k 3 --group-size 999");
        for (int i = 0; i < schemes.size(); i++) {
            String options = schemes.get(i) + " --tensor w --tensor v";
            quantize(model(), folder.resolve("small" + i), options).succeeded();
            quantize(model(), folder.resolve("dense" + i), options + " --dense").succeeded();
        }
        DocsPython.assertRuns(DocsPython.example("guides/quantize.md") + """
                for i in range(3):
                    for name in "wv":
                        dense = read(f"dense{i}", name)
                        assert dense.size == 600 and np.array_equal(dequantize(f"small{i}", name), dense), (i, name)
                """, folder);
    }

    /** Returns each value's scale, and checks those that were written. */
    private double[] scales(double[] values, int length, int group) throws IOException {
        double[] scales = new double[values.length];
        Arrays.fill(scales, 1);
        double[] written = group == 0 ? new double[0] : values(out(), "w.scales");
        int from = 0;
        for (double scale : written) {
            int to = Math.min(from + group, (from / length + 1) * length);
            assertEquals(Arrays.stream(values, from, to).map(Math::abs).max().orElseThrow(), scale);
            Arrays.fill(scales, from, to, scale);
            from = to;
        }
        assertEquals(group == 0 ? 0 : values.length, from);
        return scales;
    }

    private static double optimum(double[] values, double[] scales, double[] importance, int shared, int k) {
        double sum = 0;
        for (int from = 0; from < values.length; from += shared) {
            int[] indices = IntStream.range(from, from + shared)
                    .filter(i -> scales[i] > 0)
                    .toArray();
            sum += Clustering.cluster(
                            Arrays.stream(indices)
                                    .mapToDouble(i -> values[i] / scales[i])
                                    .toArray(),
                            Arrays.stream(indices)
                                    .mapToDouble(i -> importance[i] * scales[i] * scales[i])
                                    .toArray(),
                            ClusterOptions.builder().k(k).build())
                    .objective();
        }
        return sum;
    }

    private static double error(double[] values, double[] restored, double[] importance) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> importance[i] * Math.pow(values[i] - restored[i], 2))
                .sum();
    }

    private Map<?, ?> total(String options, Object... more) {
        List<Map<?, ?>> lines =
                quantize(model(), out(), options, more).succeeded().jsonLines();
        assertEquals("w", lines.get(0).get("tensor"));
        assertEquals(true, lines.get(1).get("total"));
        return lines.get(1);
    }

    private Path model() {
        return folder.resolve("model.safetensors");
    }

    private Path out() {
        return folder.resolve("out.safetensors");
    }
}
