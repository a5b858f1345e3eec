package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.Run;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts of several chunks read the same on any number of threads, wherever the cuts fall. */
class ChunksTest {
    private static final ForkJoinWorkers THREADS = ForkJoinWorkers.ofThreads(3);
    private static final int ROWS = 1500;

    @AfterAll
    static void closeThreads() {
        THREADS.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void quotedLineBreaksKeepTheirRowsAndLineNumbers(String end) {
        String text = table(end);
        byte[] bytes = text.getBytes(end.length() == 2 ? UTF_16LE : UTF_8);
        long nextLine = text.lines().count() + 1;
        for (Workers workers : List.of(Workers.sequential(), THREADS)) {
            Reading reading = Reading.of(bytes, workers, "--column", "x", "--by", "g");
            reading.assertValues(IntStream.range(0, ROWS).asDoubleStream().toArray());
            assertEquals(
                    "é" + (ROWS - 1) / 100,
                    reading.data().groups().name(reading.data().groups().groupOf(ROWS - 1)));
            assertRefused("line " + nextLine + ", column 2", text + "a,oops,b" + end + "a,1,b", workers);
            assertRefused("line " + nextLine + ": a quote opens", text + "a,1,\"b" + end + "a,1,b", workers);
        }
    }

    @Test
    void labelsStayBesideTheirRows(@TempDir Path folder) throws IOException {
        String text = table("\n");
        Path file = Files.writeString(folder.resolve("in.csv"), text + "\nSource: a test\n");
        for (String threads : List.of("1", "3")) {
            Path labels = folder.resolve("out" + threads);
            Run.of("cluster", file.toString(), "--column=x", "-k" + ROWS, "--threads=" + threads, "--labels=" + labels);
            Reading.of(Files.readAllBytes(labels), "--column", "cluster")
                    .assertValues(IntStream.range(0, ROWS).asDoubleStream().toArray());
        }
        assertEquals(-1, Files.mismatch(folder.resolve("out1"), folder.resolve("out3")));
    }

    @Test
    void aTextLongerThanTheWarmUpIsParsedOnSeveralThreads() {
        StringBuilder text = new StringBuilder("x,note\n");
        String note = ",\"" + "7,a line in quotes\n".repeat(400) + "\"\n";
        IntStream.range(0, 3000).forEach(row -> text.append(row).append(row % 50 == 0 ? ",plain\n" : note));
        Reading.of(text.toString().getBytes(UTF_8), THREADS, "--column", "x")
                .assertValues(IntStream.range(0, 3000).asDoubleStream().toArray());
        assertRefused("line " + (2 + 60 + 2940 * 401) + ",", text + "oops,a\n1,a", THREADS);
    }

    @Test
    void blankLinesOfOneColumnAreMissingValuesInEveryChunk() {
        byte[] bytes = ("x\n" + "1234567890.5\n\n".repeat(50_000)).getBytes(UTF_8);
        double[] expected = new double[99_999];
        Arrays.setAll(expected, row -> row % 2 == 0 ? 1234567890.5 : Double.NaN);
        Reading.of(bytes, THREADS).assertValues(expected);
    }

    @Test
    void linesAndTotalsReachAcrossChunks() {
        byte[] bytes = ("site,x\n" + "a rather long name of a site,2\n".repeat(30_000) + "Total,60000\nSource: us\n")
                .getBytes(UTF_8);
        Reading all = Reading.of(bytes, THREADS);
        assertEquals(
                60_000,
                Arrays.stream(all.data().values()).filter(Double::isFinite).sum());
        assertTrue(all.warnings().contains("line 30002 is the total"), all.warnings());
        assertEquals(
                15_001,
                Reading.of(bytes, THREADS, "--column", "x", "--lines", "10000..25000")
                        .data()
                        .values()
                        .length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void skipsManyLinesOfAnyEnding(String end) {
        String text = ("9" + end).repeat(20_000) + String.join(end, "x", "1", "2");
        Reading.of(text, "--skip", "20000").assertValues(1, 2);
    }

    /** Some cells hold lines that look like rows, too many for the cutter to see their opening quote. */
    private static String table(String end) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("g,x,note" + end);
        for (int row = 0; row < ROWS; row++) {
            int lines = row == 700 ? 70_000 : row > 300 && random.nextInt(20) == 0 ? 1500 : random.nextInt(2);
            String note = random.nextInt(9) == 0 && row != 700
                    ? "5\" pipe"
                    : "\"" + ("a,-1,b" + end).repeat(lines) + "\"\"z\"";
            text.append("é" + row / 100 + "," + row + "," + note + end);
        }
        return text.toString();
    }

    private static void assertRefused(String phrase, String text, Workers workers) {
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Reading.of(text.getBytes(UTF_8), workers, "--column", "x"))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
