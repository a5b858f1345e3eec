package io.github.symdirect.cli.minimize.recording;

import static io.github.symdirect.cli.minimize.MinimizeCommandTest.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.PlotFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    @TempDir
    Path folder;

    @Test
    void theTraceHasEveryRoundAndEndsWithTheResult() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Map<?, ?> result = minimize("-n 2 --bounds -10:10 --function shubert --max-iterations 25 --json"
                        + " --lipschitz 2000 --trace " + trace)
                .json();
        List<String> lines = Files.readAllLines(trace);
        assertEquals("iteration,evaluations,f,inside,partial,outside,lowerBound", lines.get(0));
        List<List<Double>> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",")).map(Double::valueOf).toList())
                .toList();
        for (int i = 1; i < rows.size(); i++) {
            assertEquals(rows.get(i - 1).get(0) + 1, rows.get(i).get(0));
            assertTrue(rows.get(i).get(2) <= rows.get(i - 1).get(2));
        }
        Map<?, ?> boxes = (Map<?, ?>) result.get("boxes");
        assertEquals(
                List.of(
                        25.0,
                        result.get("evaluations"),
                        result.get("f"),
                        boxes.get("inside"),
                        boxes.get("partial"),
                        boxes.get("outside"),
                        result.get("lowerBound")),
                rows.get(rows.size() - 1));
    }

    @Test
    void drawsSamplesOnlyForTwoVariablesAndTheSameForAnyThreads() throws IOException {
        String two = svg("-n 2 --threads 1");
        assertTrue(two.contains("height=\"1440\""), "three charts");
        assertEquals(two, svg("-n 2 --threads 3"));
        assertFalse(svg("-n 3").contains("height=\"1440\""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0:1 --max-evals 1",
                "2:2",
                "0:1 --batch 500 --symmetry none",
                "1:1,0:3 --symmetry none",
                "-1e150:1e150 --lipschitz 1e300"
            })
    void drawsDegenerateRuns(String bounds) throws IOException {
        Path png = folder.resolve("plot.png");
        minimize("-n 2 --function sphere --max-iterations 30 --plot " + png + " --bounds " + bounds)
                .succeeded();
        assertTrue(ImageIO.read(png.toFile()).getHeight() > 1000);
    }

    @Test
    void aLongRunKeepsABoundedPicture() {
        double[] lower = {0, 0};
        double[] upper = {1, 1};
        var plot = new SearchPlot(PlotFile.claim(new OutputFiles(), folder.resolve("p.png")), lower, upper, true);
        var samples = new PlottedPoints(lower, upper);
        var random = new Random(1);
        for (int round = 1; round <= 300_000; round++) {
            plot.add(new Round(round, round, 0, 0, 0, 0, 0));
            samples.add(new double[] {random.nextDouble(), random.nextDouble()});
        }
        assertTrue(plot.rounds().size() < 5000);
        assertEquals(100, plot.rounds().get(99).iteration());
        assertEquals(300_000, plot.rounds().get(plot.rounds().size() - 1).iteration());
        assertTrue(samples.points().size() <= PlottedPoints.CELLS_PER_SIDE * PlottedPoints.CELLS_PER_SIDE);
    }

    private String svg(String options) throws IOException {
        Path svg = folder.resolve("plot.svg");
        minimize(options + " --bounds -5:6 --function rastrigin --max-evals 300 --plot " + svg)
                .succeeded();
        return Files.readString(svg);
    }
}
