package io.github.symdirect.cli.input;

import static io.github.symdirect.cli.ArrayBytes.npy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Mutations;
import io.github.symdirect.cli.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "f2, 3c00 c100 0001 7bff 7e00, 1 -2.5 5.9604644775390625e-8 65504 NaN",
        "f4, 3fc00000 c1200000, 1.5 -10",
        "f8, 3fb999999999999a, 0.1",
        "i1, 7f 80, 127 -128",
        "u1, 7f ff, 127 255",
        "i2, fffe 0100, -2 256",
        "u2, fffe, 65534",
        "i4, fffffffe, -2",
        "u4, fffffffe, 4294967294",
        "i8, fffffffffffffffe, -2",
        "u8, 8000000000000401 0000000000000003, 9223372036854776833 3"
    })
    void readsEachTypeInBothByteOrdersAndAllVersions(String type, String hex, String expected) {
        double[] values =
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
        for (int version = 1; version <= 3; version++) {
            for (String order : List.of(">", "<")) {
                var data = new ByteArrayOutputStream();
                for (String word : hex.split(" ")) {
                    byte[] bytes = HexFormat.of().parseHex(word);
                    IntStream.range(0, bytes.length)
                            .forEach(i -> data.write(bytes[order.equals(">") ? i : bytes.length - 1 - i]));
                }
                Reading.of(npy(version, "'" + order + type + "'", "False", values.length + ",", data.toByteArray()))
                        .assertValues(values);
            }
        }
    }

    @Test
    void aMatrixIsAProblemForEachRowInEitherLayout() throws IOException {
        for (byte[] file : List.of(
                matrix(1, 2, 3, 4, 5, 6),
                Reading.gzip(npy(1, "'|i1'", "True", "2, 3", new byte[] {1, 4, 2, 5, 3, 6})))) {
            Dataset data = Reading.of(file).data();
            assertEquals(2, data.groups().count());
            assertArrayEquals(new double[] {4, 5, 6}, data.groups().select(1, data.values()));
            Reading.of(file, "--column", "2").assertValues(2, 5);
        }
    }

    @Test
    void readsAnyRankInEitherLayout() {
        Reading.of(npy("", 7)).assertValues(7);
        byte[] columnMajor = npy(1, "'|i1'", "True", "2, 3, 2", new byte[] {0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11});
        Dataset rows = Reading.of(columnMajor).data();
        assertEquals(2, rows.groups().count());
        assertArrayEquals(new double[] {6, 7, 8, 9, 10, 11}, rows.values(1));
        Reading whole = Reading.of(columnMajor, "--list");
        assertNull(whole.data().groups());
        whole.assertValues(IntStream.range(0, 12).asDoubleStream().toArray());
    }

    @Test
    void takesWeightsFromAnotherFileOrColumn() throws IOException {
        byte[] values = matrix(1, 2, 3, 4, 5, 6);
        Path weights = Files.write(folder.resolve("w.npy"), matrix(6, 5, 4, 3, 2, 1));
        Dataset rows = Reading.of(values, "--weights", weights.toString()).data();
        assertArrayEquals(new double[][] {{6, 5, 4}, {3, 2, 1}}, new double[][] {rows.weights(0), rows.weights(1)});
        assertArrayEquals(
                new double[] {6, 5, 4, 3, 2, 1},
                Reading.of(values, "--list", "--weights", weights.toString())
                        .data()
                        .weights(0));
        Files.write(weights, npy(1, "'|i1'", "False", "3,", new byte[] {7, 8, 9}));
        rows = Reading.of(values, "--weights", weights.toString()).data();
        assertArrayEquals(new double[][] {{7, 8, 9}, {7, 8, 9}}, new double[][] {rows.weights(0), rows.weights(1)});
        Reading.assertRefused("one weight for each value", values, "--column", "1", "--weights", weights.toString());
        assertArrayEquals(
                new double[] {3, 6},
                Reading.of(values, "--column", "1", "--weights", "3").data().weights(0));
    }

    @Test
    void labelsEachRowAndNamesABadElement() throws IOException {
        Path labels = folder.resolve("out.csv");
        Run run = Run.withInput(
                matrix(1, 1, 9, 4, -5, 6), "cluster", "-", "-k", 2, "--distance", "kl", "--labels", labels);
        assertTrue(run.err().contains("group '1': element [1, 1]"), run.err());
        assertEquals(
                List.of("group,value,cluster,center", "0,1,0,1", "0,1,0,1", "0,9,1,9", "1,4,,", "1,-5,,", "1,6,,"),
                Files.readAllLines(labels));
    }

    @Test
    void refusesWhatItCannotRead() {
        Reading.assertRefused("object array", npy(1, "'|O'", "False", "1,", new byte[8]));
        Reading.assertRefused("named fields", npy(1, "[('a', '<f8')]", "False", "1,", new byte[8]));
        Reading.assertRefused("'<c16'", npy(1, "'<c16'", "False", "1,", new byte[16]));
        Reading.assertRefused("64 dimensions", npy("1,".repeat(65), 1));
        Reading.assertRefused("by column", npy("1, 1, 1", 1), "--column", "1");
        Reading.assertRefused("empty", npy(1, "'<f8'", "False", "0,", new byte[0]));
        Reading.assertRefused("cut short", npy(1, "'<f8'", "False", "2000000000,", new byte[8]));
        Reading.assertRefused("limit", npy(1, "'<f8'", "False", "4294967296, 4294967296", new byte[8]));
        Reading.assertRefused("more data", npy(1, "'<f8'", "False", "1,", new byte[9]));
    }

    @Test
    void survivesDamage() {
        Mutations.check(npy(2, "'<f4'", "True", "2, 3", new byte[24]), 1000, Reading::of);
    }

    private static byte[] matrix(int... values) {
        byte[] data = new byte[values.length];
        IntStream.range(0, data.length).forEach(i -> data[i] = (byte) values[i]);
        return npy(1, "'|i1'", "False", "2, 3", data);
    }
}
