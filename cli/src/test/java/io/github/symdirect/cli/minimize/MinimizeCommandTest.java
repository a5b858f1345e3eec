package io.github.symdirect.cli.minimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.cli.Run;
import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class MinimizeCommandTest {
    private static final String SHUBERT = "-n 2 --bounds -10:10 --function shubert ";

    @TempDir
    Path folder;

    public static Run minimize(String arguments) {
        return Run.of((Object[]) ("minimize " + arguments).split(" +"));
    }

    @Test
    void printsWhatTheLibraryFinds() {
        Problem problem = Problem.builder(3)
                .bounds(new double[] {-5, -5, -1}, new double[] {4, 4, 2})
                .symmetry(Symmetry.blocks(2, 1))
                .objective(TestFunction.RASTRIGIN)
                .build();
        Options.Builder options = Options.builder().preset(Preset.PAPER).maxEvaluations(500);
        Result expected = SymDirect.minimize(
                problem,
                options.eps(0.01).batch(9).start(-1, -2, 0.5).lipschitz(150).build());

        Map<?, ?> json = minimize("-n 3 --bounds -5:4,-5:4,-1:2 --symmetry blocks:2x1 --function rastrigin --json"
                        + " --preset paper --max-evals 5e2 --eps 0.01 --batch 9 --start -1,-2,.5 --lipschitz 150")
                .json();

        Map<String, Double> boxes = Map.of(
                "inside", (double) expected.boxesInside(),
                "partial", (double) expected.boxesPartial(),
                "outside", (double) expected.boxesOutside());
        assertEquals(
                Map.of(
                        "x",
                        Arrays.stream(expected.x()).boxed().toList(),
                        "f",
                        expected.value(),
                        "evaluations",
                        (double) expected.evaluations(),
                        "iterations",
                        (double) expected.iterations(),
                        "stop",
                        "max-evals",
                        "boxes",
                        boxes,
                        "lowerBound",
                        expected.lowerBound().orElseThrow()),
                json);
    }

    @ParameterizedTest
    @CsvSource({
        "--target -186.7309, target",
        "--target -1.9e2 --percent-error 5, target",
        "--max-evals 10, max-evals",
        "--max-iterations 3, max-iterations",
        "--min-size 0.05, min-size",
        "--time-limit 20ms, time-limit",
        "--lipschitz 2000 --gap 3000, gap"
    })
    void namesWhyItStopped(String options, String stop) {
        assertEquals(stop, minimize(SHUBERT + "--json " + options).json().get("stop"));
    }

    @Test
    void printsTheSameTextForAnyNumberOfThreads() {
        Run one = minimize(SHUBERT + "--max-evals 3000 --threads 1").succeeded();
        assertTrue(one.out().contains("\nf            -186.73"), one.out());
        assertEquals(one, minimize(SHUBERT + "--max-evals 3000 --threads 4"));
        assertEquals("", one.err());
    }

    @Test
    void addsSecondsOnlyWhenAsked() {
        assertFalse(minimize(SHUBERT + "--max-evals 9 --json").json().containsKey("seconds"));
        Object seconds =
                minimize(SHUBERT + "--max-evals 9 --json --timing").json().get("seconds");
        assertTrue((double) ((Map<?, ?>) seconds).get("solve") > 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    -n 2 --bounds 0:1                                         | either --function
                    -n 2 --bounds 0:1 --function sphere -- cat                | either --function
                    -n 2 --bounds 0:1 python3 f.py                            | after --
                    -n 2 --bounds 0:1 0:2 -- cat                              | '0:2'
                    -n 2 --bounds 0:1 --function spear                        | sphere
                    -n 3 --bounds 0:1 --function easom                        | easom
                    -n 0 --bounds 0:1 --function sphere                       | 0
                    -n 3 --bounds 0:1,0:1 --function sphere                   | 2 intervals
                    -n 2 --bounds 1:-1 --function sphere                      | 1:-1
                    -n 2 --bounds -1,1 --function sphere                      | LOWER:UPPER
                    -n 2 --bounds 0:Infinity --function sphere                | finite
                    -n 2 --bounds 0:1 --function sphere --symmetry blocks:2   | COUNTxSIZE
                    -n 2 --bounds 0:1 --function sphere --symmetry blocks:2x2 | blocks
                    -n 2 --bounds 0:1 --function sphere --max-evals 0         | --max-evals
                    -n 2 --bounds 0:1 --function sphere --gap 1               | --lipschitz
                    -n 2 --bounds 0:1 --function sphere --percent-error 1     | --target
                    -n 2 --bounds 0:1 --function sphere --start 0.5           | start
                    -n 2 --bounds 0:1 --function sphere --start 0.5,7         | start
                    -n 2 --bounds 0:1 --function sphere --plot out.gif        | .svg
                    """)
    void refusesBadArguments(String arguments, String phrase) {
        minimize(arguments).refused(phrase);
    }

    @Test
    void aLargerBudgetContinuesACheckpointAndAnotherFunctionIsRefused() throws IOException {
        Path log = folder.resolve("run.log");
        minimize(SHUBERT + "--max-evals 100 --checkpoint " + log).succeeded();
        assertEquals(minimize(SHUBERT + "--max-evals 300"), minimize(SHUBERT + "--max-evals 300 --checkpoint " + log));

        byte[] before = Files.readAllBytes(log);
        minimize("-n 2 --bounds -10:10 --function sphere --checkpoint " + log).refused("run.log");
        minimize(SHUBERT + "--checkpoint " + log + " --trace " + folder.resolve("./run.log"))
                .refused("overwrite", "--checkpoint");
        assertArrayEquals(before, Files.readAllBytes(log));
    }

    @Test
    void refusesFilesThatCannotOrMustNotBeWritten() throws IOException {
        Path fresh = folder.resolve("new.svg");
        minimize(SHUBERT + "--checkpoint " + fresh + " --plot " + fresh).refused("overwrite");
        minimize(SHUBERT + "--checkpoint " + folder.resolve("missing/log")).refused("--checkpoint");
        Path script = Files.writeString(folder.resolve("f.sh"), "exit 1");
        minimize("-n 2 --bounds 0:1 --trace " + script + " -- sh " + script).refused("overwrite");
        assertEquals(List.of("f.sh"), List.of(folder.toFile().list()));
    }

    @Test
    void theHelpListsTheFunctionsAndExamples() {
        String help = minimize("--help").succeeded().out();
        assertTrue(help.contains("rastrigin") && help.contains("Examples:"), help);
    }
}
