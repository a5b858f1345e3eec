package io.github.symdirect.cli.minimize.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.symdirect.cli.Main;
import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sends real signals to a JVM that the test starts. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class SignalTest {
    /** Logs each point, and from the 30th on hangs until the file "go" exists. */
    private static final String STALLING = "while read x y; do echo $x $y >>points;"
            + " if [ ! -e go ] && [ $(wc -l <points) -ge 30 ]; then echo yes >stalled;"
            + " until [ -e go ]; do sleep 0.1; done; fi; " + Scripts.BOWL + "; done";

    private Scripts scripts;
    private Process jvm;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        scripts = new Scripts(folder);
    }

    @AfterEach
    void endProcesses() {
        if (jvm != null) {
            jvm.destroyForcibly();
        }
        scripts.running().forEach(ProcessHandle::destroyForcibly);
    }

    @ParameterizedTest
    @CsvSource({"INT, 130, false", "TERM, 143, true"})
    void aSignalPrintsTheBestSoFar(String signal, int exitCode, boolean toProgramsToo) throws Exception {
        assumeFalse(signal.equals("INT") && ignoresInterrupts(), "a background job passes on its deafness to SIGINT");
        startAndAwaitStall(
                "--json --symmetry full --threads 2 --trace " + scripts.folder().resolve("trace.csv"));
        send(signal, (toProgramsToo ? String.join(" ", scripts.lines("pids")) + " " : "") + jvm.pid());

        assertEquals(exitCode, jvm.waitFor(), scripts.lines("err").toString());
        assertEquals(List.of(), scripts.lines("err"));
        Map<?, ?> result = new Run(0, scripts.lines("out").get(0), "").json();
        assertEquals("interrupted", result.get("stop"));
        List<?> x = (List<?>) result.get("x");
        double f = Math.pow((double) x.get(0) - 1, 2) + Math.pow((double) x.get(1) - 1, 2);
        assertEquals(f, (double) result.get("f"), 1e-12);
        assertTrue(scripts.lines("trace.csv").size() > 2);
        scripts.assertAllEnded();
    }

    @Test
    void resumesAfterAKillAndRepeatsOnlyWhatWasInFlight() throws Exception {
        String options = "--json --threads 2 --max-evals 60";
        String logged = options + " --checkpoint " + scripts.folder().resolve("log");
        startAndAwaitStall(logged);
        assertEquals(137, jvm.destroyForcibly().waitFor());
        Files.createFile(scripts.folder().resolve("go"));

        Run resumed = Run.of((Object[]) scripts.minimize(logged, STALLING)).succeeded();
        int evaluated = scripts.lines("points").size();
        assertTrue(evaluated > 60 && evaluated <= 60 + 2, "evaluated " + evaluated);
        assertEquals(Run.of((Object[]) scripts.minimize(options, STALLING)), resumed);
    }

    private void startAndAwaitStall(String options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(scripts.minimize(options, STALLING)));
        var builder = new ProcessBuilder(command)
                .redirectOutput(scripts.folder().resolve("out").toFile())
                .redirectError(scripts.folder().resolve("err").toFile());
        // The JVM would announce these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        jvm = builder.start();
        ProcessFamily.await(() -> !scripts.lines("stalled").isEmpty() || !jvm.isAlive(), Duration.ofSeconds(90));
        assertTrue(jvm.isAlive(), scripts.lines("err").toString());
    }

    private static void send(String signal, String pids) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill -" + signal + " " + pids)
                        .start()
                        .waitFor());
    }

    private static boolean ignoresInterrupts() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("SigIgn:"))
                .anyMatch(line -> (Character.digit(line.charAt(line.length() - 1), 16) & 2) != 0);
    }
}
