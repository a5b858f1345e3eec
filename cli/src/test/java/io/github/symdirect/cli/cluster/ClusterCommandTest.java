package io.github.symdirect.cli.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterCommandTest {
    private static final Path QUAKES = Path.of("../examples/quakes.csv");

    @TempDir
    Path folder;

    @Test
    void theReadmeExampleFindsTheOptimum() {
        String table = Run.of(
                        "cluster", QUAKES, "--column", "depth", "-k", 7, "--distance", "l1", "--method", "symdirect")
                .succeeded()
                .out();
        assertTrue(table.contains("objective 18923 (distance l1, method symdirect"), table);
        assertTrue(table.replaceAll(" +", " ").contains("\n 0 60 40 94 240 "), table);
        assertFalse(table.contains("optimal"), table);
    }

    @Test
    void printsTheSameBytesOnAnyNumberOfThreads() {
        IntFunction<Run> run = threads -> Run.of(
                "cluster",
                QUAKES,
                "--column",
                3,
                "-k",
                7,
                "--method",
                "symdirect",
                "--certify",
                "--json",
                "--threads",
                threads);
        Run alone = run.apply(1);
        assertEquals(alone, run.apply(8));
        assertEquals(534489.0646, (double) alone.json().get("optimum"), 1e-4);
        assertEquals(0, (double) alone.json().get("gap"), 1e-12);
    }

    @Test
    void reportsMissingValuesWeightsAndTime() {
        Run run = cluster("x,w\n1,3\nNA,\n5,1\n20,2\n", "-k", 2, "--weights", "w", "--json", "--timing");
        Map<?, ?> json = run.json();
        assertEquals(List.of(2.0, 20.0), json.get("centers"));
        assertEquals(
                List.of(1.0, 3.0, 1.0, 12.0),
                Stream.of("format", "n", "skipped", "objective").map(json::get).toList());
        assertEquals(Set.of("read", "solve"), ((Map<?, ?>) json.get("seconds")).keySet());
        assertEquals("warning: skipped 1 missing value", run.err().strip());
    }

    @Test
    void skipsAValueWhoseWeightIsMissing() {
        Run run = cluster("x,w\n1,3\n90,\n5,1\n", "-k", 1, "--weights", "w", "--json");
        assertEquals(List.of(2.0), run.json().get("centers"));
        assertEquals(1.0, run.json().get("skipped"));
        assertTrue(run.err().contains("the weight is missing in 1 row"), run.err());
    }

    @Test
    void warnsWhenKExceedsTheDistinctValues() {
        Run run = cluster("4 4 9", "-k", 5, "--json");
        assertEquals(2.0, run.json().get("k"));
        assertTrue(run.err().contains("k = 5 is above the number of distinct values, so k is 2"), run.err());
    }

    @Test
    void choosesKFromARange() {
        String table = cluster("1 1.1 1.2 1.25 1.3 1.4 9 9.1 9.2 9.25 9.3 9.4", "-k", "1..3")
                .succeeded()
                .out();
        assertTrue(Pattern.compile("\n2 .* chosen\n3 ").matcher(table).find(), table);
    }

    @Test
    void printedBreaksPartCloseValues() {
        String table = cluster("1000000000.01 1000000000.02 1000000000.07", "-k", 2)
                .succeeded()
                .out();
        String[] first = table.lines().toList().get(3).strip().split(" +");
        assertEquals("1000000000.015", first[1]);
        double cut = Double.parseDouble(first[first.length - 1]);
        assertTrue(1000000000.02 <= cut && cut < 1000000000.07, table);
    }

    @Test
    void aBadGroupIsNamedAndTheOthersAreKept() {
        Run run = cluster("g,x\na,1\nb,oops\nc,inf\na,3\nd,NA\ne,5\nb,2\n", "-k", 1, "--by", "g", "--json");
        assertEquals(2, run.exitCode());
        assertEquals(
                List.of("a[2.0]", "e[5.0]"),
                run.jsonLines().stream()
                        .map(line -> "" + line.get("group") + line.get("centers"))
                        .toList());
        for (String phrase : List.of("group 'b': line 3, column 2", "group 'c': line 4, column 2", "group 'd': ")) {
            assertTrue(run.err().contains(phrase), run.err());
        }
    }

    @Test
    void refusesBadArgumentsAndValues() {
        cluster("1 2", "-k", 0).refused("k must be at least 1");
        cluster("1 2", "-k", -3).refused("k must be at least 1");
        cluster("1 2", "-k", "2..x").refused("2..9");
        cluster("1 2", "-k", 1, "--threads", 0).refused("threads");
        cluster("1 2", "-k", 1, "--time-limit", "soon").refused("30s");
        cluster("", "-k", 1).refused("empty");
        cluster("x\n1\n\n1e999\n", "-k", 1).refused("line 4, column 1 ('x')", "infinite");
        cluster("x,w\n1,1\n2,-1\n", "-k", 1, "--weights", "w").refused("line 3, column 2 ('w')", "negative");
        cluster("x,w\n1,1\n2,inf\n", "-k", 1, "--weights", "w").refused("line 3, column 2 ('w')");
        Run.of("cluster", folder.resolve("absent.csv"), "-k", 1).refused("absent.csv", "no such file");
        Run.of("cluster", folder, "-k", 1).refused("folder");
    }

    @Test
    void anAtSignStartsAName() {
        assertEquals(
                List.of(2.0),
                cluster("a,@pom.xml\n1,2\n", "-k", 1, "--column", "@pom.xml", "--json")
                        .json()
                        .get("centers"));
    }

    @Test
    void labelsStayBesideTheirRowsAndFormulasStayText() throws IOException {
        Path labels = folder.resolve("out.csv");
        cluster("Title\n\n=cluster;x;center\n@SUM(1);-1,5;a\n\n-2+3;NA;b\n\"x;=1\";9;c\n", "-k", 2, "--labels", labels)
                .succeeded();
        assertEquals("""
                '=cluster,x,center,cluster,center_2
                '@SUM(1),"-1,5",a,0,-1.5
                '-2+3,NA,b,,
                "x;=1",9,c,1,9
                """, Files.readString(labels));
    }

    @Test
    void refusesAnOutputBeforeReading() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "not numbers");
        Run.of("cluster", input, "-k", 1, "--labels", input).refused("would overwrite the input");
        Run.of("cluster", input, "-k", 1, "--plot", folder.resolve("no/plot.png"))
                .refused("--plot", "no such file");
        Run.of("cluster", input, "-k", 1, "--plot", folder.resolve("plot.pdf")).refused(".png or .svg");
    }

    private static Run cluster(String input, Object... options) {
        return Run.withInput(
                input,
                Stream.concat(Stream.of("cluster", "-"), Stream.of(options)).toArray());
    }
}
