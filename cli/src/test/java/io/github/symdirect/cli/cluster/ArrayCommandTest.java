package io.github.symdirect.cli.cluster;

import static io.github.symdirect.cli.ArrayBytes.floats;
import static io.github.symdirect.cli.ArrayBytes.npy;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.DocsPython;
import io.github.symdirect.cli.Run;
import io.github.symdirect.cluster.Clusters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

class ArrayCommandTest {
    private static final float NAN = Float.NaN;

    @TempDir
    Path folder;

    @Test
    void labelsEachRowByItsOwnClustersOrAllByOne() throws IOException {
        byte[] rowMajor = npy("2, 1, 3", 1, 9, NAN, 30, 20, 21);
        byte[] columnMajor = npy(1, "'<f4'", "True", "2, 1, 3", floats(1, 30, 9, 20, NAN, 21));
        for (byte[] file : List.of(rowMajor, columnMajor)) {
            Run.withInput(file, "cluster", "-", "-k", 2, "--labels", labels()).succeeded();
            assertLabels("|i1", "2, 1, 3", 0, 1, -1, 1, 0, 0);
            Run.withInput(file, "cluster", "-", "-k", 2, "--list", "--labels", labels())
                    .succeeded();
            assertLabels("|i1", "2, 1, 3", 0, 0, -1, 1, 1, 1);
        }
    }

    @Test
    void aRowThatFailsHasNoLabelsAndABadElementIsNamed() throws IOException {
        byte[] file = npy(1, "'<f4'", "True", "2, 2", floats(1, Float.POSITIVE_INFINITY, 9, 4));
        Run run = Run.withInput(file, "cluster", "-", "-k", 2, "--labels", labels());
        assertTrue(run.err().contains("element [1, 0]"), run.err());
        assertLabels("|i1", "2, 2", 0, 1, -1, -1);
        Run.withInput(file, "cluster", "-", "-k", 2, "--list").refused("element [1, 0]", "infinite");
    }

    @ParameterizedTest
    @CsvSource({
        "128, true, |i1",
        "129, true, <i2",
        "256, false, |u1",
        "257, false, <i2",
        "32769, false, <u2",
        "32769, true, <i4"
    })
    void takesTheSmallestTypeThatFits(int k, boolean hasMissing, String type) throws IOException {
        int[] expected = IntStream.range(hasMissing ? -1 : 0, k).toArray();
        float[] values = new float[expected.length];
        IntStream.range(0, values.length).forEach(i -> values[i] = expected[i] < 0 ? NAN : expected[i] - 7);
        Run.withInput(npy(values.length + ",", values), "cluster", "-", "-k", k, "--labels", labels(), "--json")
                .succeeded();
        assertLabels(type, values.length + ",", expected);
    }

    @Test
    void aTableGetsALabelForEachRowAndColumn() throws IOException {
        String table = "g,a,b\nx,1,8\ny,50,\nx,9,2\ny,40,3\n";
        Run.withInput(table, "cluster", "-", "-k", 2, "--column", "a", "--by", "g", "--labels", labels())
                .succeeded();
        assertLabels("|i1", "4,", 0, 1, 1, 0);
        Run.withInput(table, "cluster", "-", "-k", 2, "--all-columns", "--labels", labels())
                .succeeded();
        assertLabels("|i1", "4, 2", 0, 1, 1, -1, 0, 0, 1, 0);
        Run.withInput(npy("3, 2", 1, 8, 2, 7, 9, 1), "cluster", "-", "-k", 2, "--all-columns", "--labels", labels())
                .succeeded();
        assertLabels("|i1", "3, 2", 0, 1, 0, 1, 1, 0);
    }

    @Test
    void assignPutsAValueOnABreakBelowIt() throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.json"),
                Run.withInput(npy("3,", -2, 2, 6), "cluster", "-", "-k", 3, "--json")
                        .succeeded()
                        .out());
        byte[] file = npy("2, 3", -0f, 0, Float.MIN_VALUE, 4, 99, NAN);
        Run.withInput(file, "assign", model, "-", "--labels", labels()).succeeded();
        assertLabels("|i1", "2, 3", 0, 0, 1, 1, 2, -1);
        Run.withInput(npy("1, 2", 0, Float.NEGATIVE_INFINITY), "assign", model, "-", "--labels", labels())
                .refused("element [0, 1]", "infinite");
    }

    @Test
    void aMissingNumberIsRoundedAsTheArrayRoundedIt() throws IOException {
        byte[] file = npy("5,", 1, 1e20f, Float.NEGATIVE_INFINITY, 3, -Float.MAX_VALUE);
        Run.withInput(
                        file,
                        "cluster",
                        "-",
                        "-k",
                        2,
                        "--labels",
                        labels(),
                        "--missing",
                        "1e20",
                        "--missing",
                        "inf",
                        "--missing=-3.4028235e38")
                .succeeded();
        assertLabels("|i1", "5,", 0, -1, -1, 1, -1);
        byte[] halves = npy(1, "'>f2'", "False", "2,", new byte[] {0x3c, 0, (byte) 0xf0, (byte) 0xe2});
        assertEquals(
                1.0,
                Run.withInput(halves, "cluster", "-", "-k", 1, "--json", "--missing=-9999")
                        .json()
                        .get("skipped"));
        Run.withInput(halves, "cluster", "-", "-k", 1, "--distance", "kl").refused("element [1]", "domain");
        Run.withInput(halves, "cluster", "-", "-k", 1, "--lines", "1..2").refused("--lines");
    }

    @ParameterizedTest
    @CsvSource({"<i2, l1", ">u2, l2", "|u1, huber:3"})
    void countingBitsGivesWhatSortingGives(String type, String distance) throws IOException {
        byte[] data = new byte[1_200_000];
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, data.length).forEach(i -> data[i] = (byte) (8 * random.nextGaussian()));
        int size = data.length / (type.charAt(2) - '0');
        Path vector = Files.write(folder.resolve("vector.npy"), npy(1, "'" + type + "'", "False", size + ",", data));
        Path column = Files.write(folder.resolve("column.npy"), npy(1, "'" + type + "'", "False", size + ", 1", data));
        assertEquals(
                Run.of("cluster", column, "-k", 6, "--distance", distance, "--missing", 3, "--json", "--column", 1)
                        .json(),
                Run.of("cluster", vector, "-k", 6, "--distance", distance, "--missing", 3, "--json", "--threads", 3)
                        .json());
    }

    @Test
    void aLongRowGivesWhatTheSameValuesGiveAloneOnAnyThreads() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int length = (1 << 21) + 5;
        float[] values = new float[2 * length];
        IntStream.range(0, length).forEach(i -> values[length + i] = (float) random.nextGaussian());
        Path matrix = Files.write(folder.resolve("matrix.npy"), npy("2, " + length, values));
        List<Map<?, ?>> rows = Run.of("cluster", matrix, "-k", 5, "--json", "--threads", 4, "--labels", labels())
                .succeeded()
                .jsonLines();
        Path vector = Files.write(
                folder.resolve("vector.npy"), npy(length + ",", Arrays.copyOfRange(values, length, 2 * length)));
        Map<?, ?> alone =
                Run.of("cluster", vector, "-k", 5, "--json", "--threads", 1).json();
        alone.forEach((key, value) -> assertEquals(value, rows.get(1).get(key)));
        List<?> breaks = (List<?>) alone.get("breaks");
        double[] limits = breaks.stream().mapToDouble(each -> (Double) each).toArray();
        assertLabels(
                "|i1",
                "2, " + length,
                IntStream.range(0, values.length)
                        .map(i -> i < length ? 0 : Clusters.label(limits, values[i]))
                        .toArray());
    }

    @Test
    void theRoundTripOfTheDocsRunsInPython() throws IOException, InterruptedException {
        String example = DocsPython.example("reference/arrays.md");
        String launcher = "\"symdirect\"";
        assertTrue(example.contains(launcher) && example.contains("assert"), example);
        DocsPython.assertRuns("import sys\n" + example.replace(launcher, "*sys.argv[1:]"), folder);
    }

    private Path labels() {
        return folder.resolve("labels.npy");
    }

    private void assertLabels(String type, String shape, int... expected) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(labels())).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + file.getChar(8);
        assertEquals(0, start % 64);
        assertEquals(
                "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }",
                new String(file.array(), 10, start - 10, ISO_8859_1).strip());
        int width = type.charAt(2) - '0';
        int[] labels = new int[(file.limit() - start) / width];
        file.position(start);
        for (int i = 0; i < labels.length; i++) {
            labels[i] = width == 1 ? file.get() : width == 2 ? file.getShort() : file.getInt();
            labels[i] &= type.charAt(1) == 'u' ? (1 << (8 * width)) - 1 : -1;
        }
        assertArrayEquals(expected, labels);
    }
}
