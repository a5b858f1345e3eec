package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the programs in examples/ as a user does, and expects the parameters that generated their data. */
class ExamplesTest {
    @Test
    void kMeansInThePlane() throws Exception {
        assertArrayEquals(new double[] {9, 2, 6, 8, 3, 1, 1, 6}, numbersPrintedBy("KMeansInThePlane.java"), 0.15);
    }

    @Test
    void gaussianMixture() throws Exception {
        assertArrayEquals(
                new double[] {6, 1, 0.5, 1, 0.5, 0.2, -4, 1.2, 0.3}, numbersPrintedBy("GaussianMixture.java"), 0.15);
    }

    private static double[] numbersPrintedBy(String example) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Path.of("..", "examples", example).toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return Pattern.compile("(?:x|y|mean|deviation|share) (-?\\d+\\.\\d+)")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }
}
