package io.github.symdirect.cli.minimize.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Constraints, failures and notes, which only an outside program can have. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
class ProgramOptionsTest {
    /** Dies at (2, 1), hangs at (0, 0), and otherwise answers x. */
    private static final String FRAGILE =
            "while read x y; do case $x,$y in 2,1) echo boom >&2; exit 3;; 0,0) sleep 600;; esac; echo $x; done";

    private Scripts scripts;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        scripts = new Scripts(folder);
    }

    @Test
    void readsConstraintValuesAfterF() {
        Map<?, ?> result = awk(
                        "-n 2 --bounds -2:3 --constraints 1 --target -1.41421356 --json",
                        "{ printf \"%.17g %.17g\\n\", $1 + $2, $1 * $1 + $2 * $2 - 1; fflush() }")
                .json();
        assertEquals(List.of("target", true), List.of(result.get("stop"), result.get("feasible")));
        double constraint = (double) ((List<?>) result.get("constraints")).get(0);
        assertTrue(constraint <= 0 && constraint > -1e-3);
    }

    @Test
    void withoutAFeasiblePointPrintsTheLeastViolationAndFails() {
        Run run = run(
                "--integer all --constraints 1 --json --plot "
                        + scripts.folder().resolve("p.svg"),
                "while read x y; do echo $x $((9 - x - y)); done");
        assertEquals(1, run.exitCode());
        assertTrue(run.err().contains("warning: no feasible point"), run.err());
        assertFalse(run.err().contains("error"), run.err());
        Map<?, ?> result = run.jsonLines().get(0);
        assertEquals(List.of(false, List.of(3.0)), List.of(result.get("feasible"), result.get("constraints")));
    }

    @Test
    void aWrongCountOfValuesIsNeverSkipped() {
        Run run = run("--constraints 2 --on-failure skip --threads 1", "while read p; do echo 1 2; done");
        assertFails(run, "instead of 3 numbers", "it gave 2");
        assertEquals(1, scripts.lines("pids").size());
    }

    @Test
    void stopShowsTheBestSoFarAndSkipResumesPastTheBadPoints() {
        String options = "--integer all --eval-timeout 1s --json --checkpoint "
                + scripts.folder().resolve("log");
        Path samples = scripts.folder().resolve("samples.csv");
        assertFails(run(options + " --threads 1 --samples " + samples, FRAGILE), "best so far, after ");
        assertFalse(scripts.lines("samples.csv").isEmpty());

        Run skipped = run(options + " --on-failure skip --threads 3", FRAGILE);
        Map<?, ?> result = skipped.json();
        assertEquals(
                List.of(-2.0, 2.0, 21.0), List.of(result.get("f"), result.get("failures"), result.get("evaluations")));
        assertTrue(skipped.err().contains("failed at 2 of 21 points"), skipped.err());
        scripts.assertAllEnded();

        int started = scripts.lines("pids").size();
        assertEquals(result, run(options + " --on-failure skip", FRAGILE).json());
        assertEquals(started, scripts.lines("pids").size());
    }

    @Test
    void anAsynchronousRunSkipsFailuresWithOneProgramForEachThread() {
        String options = "--integer all --async --threads 3 --json";
        Map<?, ?> result =
                run(options + " --eval-timeout 1s --on-failure skip", FRAGILE).json();
        assertEquals(
                List.of(-2.0, 2.0, 21.0), List.of(result.get("f"), result.get("failures"), result.get("evaluations")));
        assertTrue(scripts.lines("pids").size() <= 3 + 2);
        scripts.assertAllEnded();
        assertFails(run(options + " --eval-timeout 1s", FRAGILE), "point: ");
        scripts.assertAllEnded();
        assertEquals(2, run(options + " --batch 3", FRAGILE).exitCode());
    }

    @Test
    void retriesThePointsThatFailedInAnOutage() throws IOException {
        String options = "--integer all --on-failure skip --threads 1 --json --checkpoint "
                + scripts.folder().resolve("log");
        String script = "while read x y; do [ -e up ] || [ $x != 1 ] || exit 1; " + Scripts.BOWL + "; done";
        Run outage = run(options, script);
        assertEquals(1.0, outage.json().get("f"));
        assertTrue(outage.err().contains("run again with --retry-failed"), outage.err());

        Files.createFile(scripts.folder().resolve("up"));
        Map<?, ?> result = run(options + " --retry-failed --batch 4", script).json();
        assertEquals(
                List.of(0.0, 0.0, 21.0), List.of(result.get("f"), result.get("failures"), result.get("evaluations")));
    }

    @Test
    void aLongRunNeverAsksTheProgramTwice() {
        awk(
                        "-n 7 --bounds -5:5 --preset paper --max-evals 102000 --threads 1",
                        "seen[$0]++ { exit 1 } { f = 0; for (i = 1; i <= NF; i++) f += $i ^ 4 - 16 * $i ^ 2 + 5 * $i; print f; fflush() }")
                .succeeded();
    }

    @Test
    void givesUpAfterFailuresInARow() {
        Run run = run("--on-failure skip --max-failures 4 --threads 1", "echo broken >&2; exit 9");
        assertFails(run, "giving up after 4 failures in a row", "exit code 9", "broken");
        assertEquals(4, scripts.lines("pids").size());
    }

    @Test
    void saysWhatSymmetryItAssumes() {
        String script = "while read p; do echo 1; done";
        assertTrue(run("--max-evals 2", script).succeeded().err().contains("assuming --symmetry full"));
        assertEquals(
                "", run("--max-evals 2 --symmetry full", script).succeeded().err());
    }

    @Test
    void saysWhyThePublishedPresetsMissARepulsionEnergy() {
        String energy =
                "{ e = 0; for (i = 2; i <= NF; i++) e = (e < 0 || $i == $(i - 1)) ? -1 : e + 1 / ($(i - 1) - $i);"
                        + " print (e < 0 ? \"inf\" : e); fflush() }";
        String options = "-n 8 --bounds 0:1 --max-evals 300";
        Run paper = awk(options + " --preset paper", energy);
        assertTrue(paper.exitCode() == 1 && paper.err().contains("repulsion energy"), paper.err());
        awk(options, energy).succeeded();
    }

    @Test
    void theExampleFindsWhenTheNileFell() {
        assumeFalse(ProcessFamily.isMissing("python3"));
        String command = "minimize -n 1 --bounds 1872:1970 --integer all --json"
                + " -- python3 ../examples/change_points.py ../examples/nile.csv";
        assertEquals(
                List.of(1899.0), Run.of((Object[]) command.split(" ")).json().get("x"));
    }

    private Run run(String options, String script) {
        return Run.of((Object[]) scripts.minimize(options, script));
    }

    private static Run awk(String options, String program) {
        return Run.of(Stream.concat(Stream.of(("minimize " + options + " -- awk").split(" ")), Stream.of(program))
                .toArray());
    }

    private void assertFails(Run run, String... phrases) {
        scripts.assertAllEnded();
        assertEquals(List.of(1, ""), List.of(run.exitCode(), run.out()), run.err());
        for (String phrase : phrases) {
            assertTrue(run.err().contains(phrase), run.err());
        }
    }
}
