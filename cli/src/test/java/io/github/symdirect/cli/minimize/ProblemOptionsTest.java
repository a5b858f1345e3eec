package io.github.symdirect.cli.minimize;

import static io.github.symdirect.cli.minimize.MinimizeCommandTest.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemOptionsTest {
    private static final String SPHERE = "-n 2 --function sphere --json ";

    @TempDir
    Path folder;

    @Test
    void maximisesOverIntegersAndKeepsTheSignInEveryOutput() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Path plot = folder.resolve("plot.svg");
        Map<?, ?> result = minimize(SPHERE + "--bounds -2:3 --integer all --maximize --optima 2 --trace " + trace
                        + " --plot " + plot)
                .json();
        assertEquals(List.of("exhausted", 21.0), List.of(result.get("stop"), result.get("evaluations")));
        assertEquals(
                List.of(Map.of("x", List.of(3.0, 3.0), "f", 18.0), Map.of("x", List.of(3.0, -2.0), "f", 13.0)),
                result.get("optima"));
        List<String> rows = Files.readAllLines(trace);
        assertEquals("18", rows.get(rows.size() - 1).split(",", -1)[2]);
        assertTrue(Files.size(plot) > 0);
        Map<?, ?> bounded = minimize(SPHERE + "--bounds -2:3 --maximize --lipschitz 9 --gap 0.1")
                .json();
        assertEquals(18.05, (double) bounded.get("upperBound"), 0.05);
    }

    @Test
    void aRunStartedFromAnothersSamplesRepeatsNone() throws IOException {
        String problem = "-n 3 --bounds 1e-3:9 --log-scale all --function rastrigin --json --samples ";
        Path first = folder.resolve("first.csv");
        Path second = folder.resolve("second.csv");
        Map<?, ?> cold = minimize(problem + first + " --max-evals 300").json();
        Map<?, ?> warm = minimize(problem + second + " --max-evals 50 --warm-start " + first)
                .json();
        assertTrue((double) warm.get("f") <= (double) cold.get("f"));
        assertEquals(300, Files.readAllLines(first).size());
        assertEquals(50, Files.readAllLines(second).size());
        assertTrue(Collections.disjoint(Files.readAllLines(first), Files.readAllLines(second)));
        minimize(problem + first + " --warm-start " + first).refused("overwrite", "--warm-start");
    }

    @Test
    void aWarmStartLeavesOutTheRowsBeyondNarrowedBounds() throws IOException {
        Path file = Files.writeString(folder.resolve("w.csv"), "1,4,-3\n1,2,-2\n");
        Run run = minimize(SPHERE + "--bounds 0:3 --max-evals 5 --warm-start " + file);
        assertEquals(-2.0, run.json().get("f"));
        assertTrue(run.err().contains("outside the bounds are left out: 1 of 2"), run.err());
    }

    @Test
    void aWarmStartMayComeFromASpreadsheetAndBeTheAnswer() throws IOException {
        Path file = Files.writeString(folder.resolve("w.csv"), "\uFEFF\"a\",b,f\r\n0, 0,nan\r\n\r\n1,\"2\",-7E0\r\n");
        Map<?, ?> result = minimize(SPHERE + "--bounds 0:3 --stall 20 --warm-start " + file)
                .json();
        assertEquals(
                List.of(List.of(2.0, 1.0), -7.0, 20.0, "stall"),
                List.of(result.get("x"), result.get("f"), result.get("evaluations"), result.get("stop")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    1,2       | needs 3 cells
                    1;2;3     | commas
                    1,two,3   | cell 2 is 'two'
                    1,2,      | cell 3
                    nan,1,3   | variable 1 is nan
                    1.5,1,3   | must be an integer
                    """)
    void namesTheLineOfABadWarmStartRow(String row, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("w.csv"), "1,1,2\n\n" + row + "\n");
        minimize(SPHERE + "--bounds 0:3 --integer all --warm-start " + file).refused("w.csv, line 3", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0:3 --integer 0                       | from 1 to 2
                    0:3 --integer 1,x                     | 'x'
                    0:3 --integer 2                       | one kind
                    0.2:0.7 --integer all                 | no integer between
                    0:3 --log-scale all                   | above zero
                    1:3 --log-scale all --lipschitz 9     | log scale
                    1:3 --integer all --lipschitz 9       | integer
                    0:3 --constraints 1                   | needs a program
                    0:3 --constraints -1                  | --constraints
                    0:3 --apart 1                         | --optima
                    0:3 --optima 0                        | --optima
                    0:3 --stall 0                         | --stall
                    0:3 --max-failures 3                  | --on-failure skip
                    0:3 --retry-failed                    | needs --checkpoint
                    0:3 --warm-start missing.csv          | no such file
                    """)
    void refusesWithTheCause(String arguments, String cause) {
        minimize(SPHERE + "--bounds " + arguments).refused(cause);
    }

    @Test
    void givesTheSameOptimaOnAnyNumberOfThreads() {
        String command = "-n 2 --bounds -10:10 --function shubert --optima 4 --batch 64 --max-evals 6000 --threads ";
        Run one = minimize(command + 1).succeeded();
        assertTrue(one.out().contains("\noptimum 4    -186.73"), one.out());
        assertEquals(one, minimize(command + 4));
    }

    @Test
    void saysWhyMinSizeDidNotFireAndItsAdviceWorks() {
        String command =
                "-n 2 --bounds -10:10 --function shubert --json --min-size 1e-6 --max-evals 5000 --preset paper";
        assertTrue(minimize(command).succeeded().err().contains("--eps 0"));
        Run advised = minimize(command + " --eps 0");
        assertEquals(List.of("min-size", ""), List.of(advised.json().get("stop"), advised.err()));
    }
}
