package io.github.symdirect.cli.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Restrictions, --log, --choose and several columns, from the command line. */
class ClassOptionsTest {
    private static final String TABLE = "shop,x,y,w\na,1,10,1\na,3,20,2\na,9,90,1\nb,10,5,3\nb,30,6,1\nb,31,70,1\n";

    @TempDir
    Path folder;

    @Test
    void aProblemAmongSeveralThatLacksAnIsolatedValueIsSolvedWithoutIt() {
        Run grouped =
                cluster(TABLE, "-k 2 --by shop --column x --isolate 1 --json").succeeded();
        assertEquals(
                List.of(List.of(1.0, 6.0), List.of(10.0, 30.5)),
                grouped.jsonLines().stream().map(json -> json.get("centers")).toList());
        assertEquals(
                "warning: group 'b': no row equals 1, so it is solved without that --isolate",
                grouped.err().strip());
        Run columns = cluster(TABLE, "-k 3 --column x --column y --isolate 1 --isolate 90 --json")
                .succeeded();
        assertTrue(
                columns.err().contains("'x': no row equals 90") && columns.err().contains("'y': no row equals 1,"));
        cluster(TABLE, "-k 2 --column y --isolate 1").refused("no row has that value");
    }

    @Test
    void assignLeavesMissingCodesAndValuesWithoutALogarithmUnlabelled() throws IOException {
        String saved = cluster(
                        "x\n0\n1\n999\nnone\n100\n", "-k 3 --log --isolate 0 --missing 999 --missing none --json")
                .succeeded()
                .out();
        Path model = Files.writeString(folder.resolve("model.json"), saved);
        String data = "x\n999.0\nnone\n-3\n0\n2\n7\n";
        Run run = Run.withInput(data, "assign", model, "-", "--missing", 7).succeeded();
        assertEquals(
                List.of("x,cluster,center", "999.0,,", "none,,", "-3,,", "0,0,0", "2,1,1", "7,,"),
                run.out().lines().toList());
        assertTrue(run.err().contains("3 missing") && run.err().contains("left 1 value of 0 or less"), run.err());
        Path labels = folder.resolve("labels.npy");
        Run.withInput(data, "assign", model, "-", "--labels", labels).succeeded();
        byte[] bytes = Files.readAllBytes(labels);
        assertArrayEquals(new byte[] {-1, -1, -1, 0, 1, 1}, Arrays.copyOfRange(bytes, bytes.length - 6, bytes.length));
    }

    private static Run cluster(String input, String options, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("cluster", "-"));
        arguments.addAll(List.of(options.split(" ")));
        arguments.addAll(List.of(more));
        return Run.withInput(input, arguments.toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5 6 99 | --min-cluster-size 3 | "sizes":[4,3]
            -8 -6 1 7 | -k 3 --fix-center 0 | "centers":[-7,0,7]
            5 6 | -k 2 --fix-center -1 | "sizes":[0,2]
            -3 -1 2 40 | -k 3 --fix-break -2 --fix-break 1e1 | "breaks":[-2,10]
            0 0 1 9 | -k 2 --isolate 0 | "breaks":[0]
            0.21 0.22 0.38 0.39 | -k 2 --break-step 0.1 | "breaks":[0.3]
            1 4 100 400 | -k 2 --log | "minima":[1,100]
            0 0 1 4 100 400 | -k 3 --log --isolate 0 | "minima":[0,1,100]
            1 2 11 12 | -k 2 --distance huber:1 --method exact | "centers":[1.5,11.5]
            1 2 3 12 | -k 2 --distance capped:5 --certify | "gap":0
            1 2 11 12 | -k 1..4 --choose gvf:0.9 | "k":2,"distance"
            1 2 11 12 | -k 1..4 --choose silhouette | "silhouette":0.899
            1 9 | -k 2 --break-step 5 --isolate 9 | "restrictions":{"isolate":[9],"breakStep":5}
            """)
    void eachOptionReachesTheResult(String values, String options, String json) {
        String out = cluster(values, options, "--json").succeeded().out();
        assertTrue(out.contains(json) && out.contains("\"optimal\":true"), out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --log | -k
            -k 4 --min-cluster-size 2 | the largest possible k is 3
            -k 2 --break-step 100 | the largest possible k is 1
            -k 2 --fix-break 50 | no k is possible with --fix-break 50
            -k 2 --fix-center NaN | --fix-center must be finite
            -k 2 --isolate 1 --method symdirect | --method symdirect cannot honour --isolate 1; use --method auto
            -k 2 --choose bic | needs a range of k
            -k 2 --column 1 --all-columns | contradict
            """)
    void refusesByName(String options, String phrase) {
        cluster("1\n2\n3\n4\n5\n6\n", options).refused(phrase);
    }

    @Test
    void aValueWithNoLogarithmIsRefusedWithItsLine() {
        cluster("x\n1\n0\n", "-k 1 --log").refused("line 3", "logarithm");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--column x --column y -k 2 --by shop --weights w --log",
                "--all-columns --weights w -k 2 --min-cluster-size 3",
                "--column y -k 3 --by shop --fix-center 0 --break-step 2"
            })
    void assignGivesTheLabelsThatClusterGave(String options) throws IOException {
        Path labels = folder.resolve("labels.csv");
        Run run = cluster(TABLE, options, "--json", "--labels", labels, "--plot", folder.resolve("plot.svg"));
        Path model =
                Files.writeString(folder.resolve("model.json"), run.succeeded().out());
        assertEquals(
                Files.readString(labels),
                Run.withInput(TABLE, "assign", model, "-").succeeded().out());
    }

    @Test
    void eachColumnIsAProblemOfItsOwn() throws IOException {
        String both =
                cluster(TABLE, "--column y --column x -k 2 --json").succeeded().out();
        assertEquals(
                cluster(TABLE, "--column y -k 2 --json").out()
                        + cluster(TABLE, "--column x -k 2 --json").out(),
                both);
        Path model = Files.writeString(folder.resolve("model.json"), both);
        assertEquals(
                "X,cluster,center\n40,1,30.5\n",
                Run.withInput("X\n40\n", "assign", model, "-", "--column", "x")
                        .succeeded()
                        .out());
        Run.withInput(TABLE, "assign", model, "-", "--column", "w").refused("no result for column 'w'");
    }

    @Test
    void columnsWithoutNamesAreSavedByNumber() throws IOException {
        String saved =
                cluster("1;10\n3;30\n", "--all-columns -k 1 --json").succeeded().out();
        Path model = Files.writeString(folder.resolve("model.json"), saved);
        String out =
                Run.withInput("5;6\n7;8\n", "assign", model, "-").succeeded().out();
        assertTrue(out.endsWith("7,8,0,2,0,20\n"), out);
    }

    @Test
    void aColumnThatFailsLosesNoOther() {
        Run run = cluster("a,b\n1,1\n2,-1\n", "--all-columns -k 1 --log");
        assertEquals(2, run.exitCode());
        assertTrue(run.out().startsWith("a: 2 values") && run.err().contains("column 'b': line 3"), run.toString());
    }

    @Test
    void warnsOfAChoiceThatTheRangeOrTheWeightsDecide() {
        String groups = "1 2 4 51 52 54 101 102 104";
        assertTrue(cluster(groups, "-k 1..3").succeeded().err().contains("largest of the range"));
        assertEquals("", cluster(groups, "-k 1..4").succeeded().err());
        assertTrue(
                cluster(groups, "-k 1..2 --choose gvf:0.99").succeeded().err().contains("no k of the range reaches"));
        assertTrue(weighted(1e-3).contains("do not look like counts"));
        assertFalse(weighted(1).contains("counts"));
    }

    private static String weighted(double unit) {
        String rows = IntStream.range(0, 30)
                .mapToObj(i -> (i / 10 * 50 + Math.sqrt(i % 10)) + "," + unit * (1 + i % 2) + "\n")
                .collect(Collectors.joining());
        return cluster("x,w\n" + rows, "-k 1..6 --weights w").succeeded().err();
    }

    @ParameterizedTest
    @CsvSource({
        "1000000000000 1000000000014, 1000000000007",
        "1000000000000 1000000000015, 1000000000007.5",
        "0 1 1 1000000, 500000.33",
        "-1000000 -1 -1 0, -500000.34"
    })
    void theTablesBreakGivesEveryNumberLikeTheDataItsCluster(String values, String shown) {
        String out = cluster(values, "-k 2").succeeded().out();
        assertTrue(out.contains(" " + shown + "\n"), out);
    }
}
