package io.github.symdirect.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.cluster.Clustering;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands whose figures are counts; none here depends on a time. */
class BenchTest {
    @TempDir
    Path folder;

    @Test
    void putsOurCountsBesideThePublishedOnes() {
        String table = run(0, "paper", "table1", "--seeds=1", "--budget=600");
        assertTrue(table.contains("no symmetry) | 481 [481] | not reached [6,965] |"), table);
    }

    @Test
    void drawsAFigure() {
        run(0, "paper", "figure10", "--seeds=1", "--budget=2000", "--out=" + folder.resolve("new"));
        assertTrue(folder.resolve("new/figure10.png").toFile().length() > 0);
    }

    @Test
    void skipsAMissingPeerWithANote() {
        Path none = folder.resolve("none");
        String notes = run(0, "peers", "clustering", "--rscript=" + none, "--python=" + none);
        assertTrue(notes.contains("Ckmeans.1d.dp is skipped") && notes.contains("flash1dkmeans is skipped"), notes);
    }

    @Test
    void comparesADriversObjectiveWithTheOptimum() throws IOException {
        double optimum = Clustering.cluster(Data.logNormal(100), 3).objective();
        Path driver = Files.writeString(
                folder.resolve("driver"), "#!/bin/sh\n[ $# = 0 ] && echo Twice || echo 7 " + 2 * optimum + "\n");
        assertTrue(driver.toFile().setExecutable(true));
        Path none = folder.resolve("none");
        String table = run(
                0,
                "peers",
                "clustering",
                "-m=100",
                "-k=3",
                "--repeats=1",
                "--driver=" + driver,
                "--rscript=" + none,
                "--python=" + none);
        assertTrue(
                table.lines().anyMatch(row -> row.matches("\\| 100 \\| 3 \\| Twice \\|.*\\| 7 \\|.*\\| 2 \\|")), table);
        assertTrue(run(2, "peers", "clustering", "--driver=" + none, "--rscript=" + none, "--python=" + none)
                .contains("does not run"));
    }

    @Test
    void refusesBadNumbers() {
        assertTrue(run(2, "scaling", "--threads=0").contains("at least 1"));
        assertTrue(run(2, "speed", "windows", "--scale=0.001", "--repeats=0").contains("--repeats"));
        assertTrue(run(2, "paper", "--seeds=0").contains("--seeds"));
    }

    private static String run(int exitCode, String... args) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);
        assertEquals(exitCode, Bench.commandLine().setOut(out).setErr(out).execute(args), text::toString);
        return text.toString();
    }
}
