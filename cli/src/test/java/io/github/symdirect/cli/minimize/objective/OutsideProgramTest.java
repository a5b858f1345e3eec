package io.github.symdirect.cli.minimize.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(value = 40, threadMode = ThreadMode.SEPARATE_THREAD)
class OutsideProgramTest {
    private static final String BOWL = "while read x y; do " + Scripts.BOWL + "; done";
    private static final String LONG_CHILD = "sleep 600 & echo $! >>pids; ";

    private Scripts scripts;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        scripts = new Scripts(folder);
    }

    @Test
    void findsTheSameMinimumWithAnyNumberOfCopies() {
        Run one = run("--target 0 --json --threads 1", BOWL);
        assertEquals(1, scripts.lines("pids").size());
        assertEquals("target", one.json().get("stop"));
        assertEquals(0, (double) one.json().get("f"), 1e-4);
        assertEquals(one, run("--target 0 --json --threads 3", BOWL));
        assertTrue(scripts.lines("pids").size() <= 1 + 3);
        scripts.assertAllEnded();
    }

    @Test
    void awkAnswersEachLineAsItComes() {
        Stream<String> options =
                Stream.of("minimize -n 1 --bounds 0:3 --target 2 --eval-timeout 10s --json --".split(" "));
        Run run = Run.of(Stream.concat(options, Stream.of("awk", "{ print 2 + ($1 - 1) ^ 2; fflush() }"))
                .toArray());
        assertEquals(2, (double) run.json().get("f"), 2e-4);
    }

    @ParameterizedTest
    @CsvSource({"POSIX, POSIX", "'', unset"})
    void getsTheLocaleOfTheLaunchersCaller(String callers, String seen) {
        System.setProperty("symdirect.callersLcAll", callers);
        try {
            run("--max-evals 1", "echo ${LC_ALL-unset} >got; " + BOWL).succeeded();
        } finally {
            System.clearProperty("symdirect.callersLcAll");
        }
        assertEquals(List.of(seen), scripts.lines("got"));
    }

    @Test
    void passesArgumentsUntouched() throws IOException {
        Path file = Files.writeString(scripts.folder().resolve("words"), "expanded");
        List<String> words = List.of("@" + file, "--json", "--", "", "a b", "$HOME;*", "${user.home}", "\"q\"", "-h");
        String[] command = scripts.minimize("--max-evals 1", "printf '%s\\n' \"$@\" >got; " + BOWL);
        Run.of(Stream.concat(Stream.of(command), words.stream()).toArray()).succeeded();
        assertEquals(words, scripts.lines("got"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    exit 3                                   | exit code 3
                    read p; echo 1; read p; kill -9 $$       | exit code 137
                    read p; echo 1                           | must go on reading
                    read p; echo banana; sleep 600           | "banana" instead of one number
                    read p; echo; sleep 600                  | "" instead of one number
                    read p; exec >&-; sleep 600              | closed its input or output
                    read p; tr -d a </dev/zero               | more than 4096 bytes
                    yes 1                                    | unasked
                    while read p; do printf "1\\n2\\n"; done | unasked
                    """)
    void reportsAFaultWithThePointAndTheErrorOutput(String script, String phrase) {
        assertFailed(run("--threads 1", "echo my last words >&2; " + script), phrase, "my last words");
    }

    @ParameterizedTest
    @CsvSource({"sleep 600", "read p; printf 1; sleep 600", "trap \"\" TERM; sleep 600"})
    void timesOutAProgramThatHangs(String script) {
        assertFailed(run("--eval-timeout 500ms", LONG_CHILD + script), "did not answer within 0.5 s");
    }

    @Test
    void namesThePointThatFailed() {
        Run run = run("--threads 1", "read p; echo 1; read p; echo $p >last; exit 1");
        assertFailed(run, "point: " + scripts.lines("last").get(0) + "\n");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void endsTheOrphansOfAProgramThatDied() {
        assertFailed(run("", LONG_CHILD + "(sleep 600 >/dev/null 2>&1 & echo $! >>pids); exit 4"), "exit code 4");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void endsAChildThatLeftTheSession() {
        run("--max-evals 3", "setsid " + LONG_CHILD + BOWL).succeeded();
        scripts.assertAllEnded();
    }

    @Test
    void oneFailureEndsALongEvaluationElsewhere() {
        String firstCopy = "read p; echo 1; read p; until [ -e slow ]; do sleep 0.01; done; echo gave up >&2; exit 5;";
        String secondCopy = "read p; " + LONG_CHILD + "touch slow; wait;";
        String script = "if mkdir first 2>/dev/null; then " + firstCopy + " else " + secondCopy + " fi";
        assertFailed(run("--threads 2 --preset jones --symmetry none", script), "exit code 5", "gave up");
    }

    @Test
    void keepsOnlyTheEndOfAFloodOfErrorOutput() {
        Run run = run("--threads 1", "yes noise | head -c 3000000 >&2; printf 'the \\033[2Jend' >&2; exit 1");
        assertFailed(run, "the ?[2Jend");
        assertTrue(run.err().length() < 5000);
    }

    @Test
    void letsAProgramFinishItsWorkAfterTheLastPoint() {
        run("--max-evals 5 --threads 1", BOWL + "; sleep 0.1; echo saved >state; echo bye")
                .succeeded();
        assertEquals(List.of("saved"), scripts.lines("state"));
    }

    @Test
    void theTimeLimitCutsAnEvaluationShort() {
        Run run = run("--time-limit 1s --threads 1 --json", "read p; echo 7; " + LONG_CHILD + "wait");
        assertEquals("time-limit", run.json().get("stop"));
        assertEquals(7.0, run.json().get("f"));
        assertTrue(run.err().contains("had not answered"), run.err());
        scripts.assertAllEnded();
    }

    @Test
    void searchesAroundUndefinedPoints() {
        String script =
                "while read x y; do case $y in -*) echo NaN;; 0.5) echo Inf;; *) " + Scripts.BOWL + ";; esac; done";
        Map<?, ?> result = run("--target 0 --max-evals 1000 --json", script).json();
        assertEquals("target", result.get("stop"));
    }

    @Test
    void saysSoWhenNoPointIsDefined() {
        Run run = run("--max-evals 20 --json", "while read p; do echo nan; done");
        assertEquals(1, run.exitCode());
        assertEquals("", run.out());
        assertTrue(run.err().contains("undefined (nan or inf) at every point tried (evaluations: 20"), run.err());
    }

    @Test
    void refusesAProgramThatIsNotThere() {
        Run.of("minimize", "-n", 2, "--bounds", "0:1", "--", "./no-such-program")
                .refused("./no-such-program");
    }

    @Test
    void refusesAnArgumentThatTheLocaleHasMangled() {
        Run.of("minimize", "-n", 2, "--bounds", "0:1", "--", "cat", "caf\uFFFD").refused("LC_ALL");
    }

    @Test
    void refusesTheCheckpointOfAnotherCommandLine() {
        String options = "--max-evals 5 --checkpoint " + scripts.folder().resolve("log");
        Stream<String> first = Stream.concat(Stream.of(scripts.minimize(options, BOWL)), Stream.of("a b"));
        Stream<String> second = Stream.concat(Stream.of(scripts.minimize(options, BOWL)), Stream.of("a", "b"));
        Run.of(first.toArray()).succeeded();
        Run.of(second.toArray()).refused("checkpoint");
    }

    private Run run(String options, String script) {
        return Run.of((Object[]) scripts.minimize(options, script));
    }

    private void assertFailed(Run run, String... phrases) {
        scripts.assertAllEnded();
        assertEquals(1, run.exitCode(), run.err());
        assertEquals("", run.out());
        assertTrue(run.err().contains("\npoint: "), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
        for (String phrase : phrases) {
            assertTrue(run.err().contains(phrase), run.err());
        }
    }
}
