package io.github.symdirect.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Mutations;
import io.github.symdirect.cli.Run;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.bytes.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class AssignCommandTest {
    private static final String SHOPS = "shop,x\na,1\na,3\nb,10\nb,30\n";

    @TempDir
    Path folder;

    @Test
    void givesTheLabelsThatClusterGave() throws IOException {
        Path quakes = Path.of("../examples/quakes.csv");
        Path labels = folder.resolve("labels.csv");
        Path model = save(Run.of("cluster", quakes, "--column", "lat", "-k", 40, "--json", "--labels", labels));
        assertEquals(
                Files.readString(labels),
                Run.of("assign", model, quakes, "--column", "lat").succeeded().out());
    }

    @Test
    void aValueOnABreakGoesBelowIt() throws IOException {
        Path model = save(Run.withInput("1 3", "cluster", "-", "-k", 2, "--json"));
        assertEquals(
                "value,cluster,center\n-99,0,1\n2,0,1\nNA,,\n2.0001,1,3\n",
                Run.withInput("-99\n2\nNA\n2.0001\n", "assign", model, "-")
                        .succeeded()
                        .out());
        Run.withInput("1\ninf\n", "assign", model, "-").refused("line 2", "infinite");
        Run.withInput("1\n", "assign", model, "-", "--labels", model).refused("would overwrite the model");
    }

    @Test
    void labelsEachGroupByItsOwnResult() throws IOException {
        Path model = save(Run.withInput(SHOPS, "cluster", "-", "-k", 2, "--by", "shop", "--json"));
        Run run = Run.withInput("shop,x\nb,5\nc,5\na,5\n", "assign", model, "-", "--by", "shop")
                .succeeded();
        assertEquals("shop,x,cluster,center\nb,5,0,10\nc,5,,\na,5,1,3\n", run.out());
        assertTrue(run.err().contains("no result for group 'c'"), run.err());
        Run.withInput("x\n1\n", "assign", model, "-").refused("no column 'shop' for --by");
    }

    @Test
    void takesTheColumnsThatTheModelWasMadeFrom() throws IOException {
        String table = "id,shop,x\n7,a,1\n8,b,30\n";
        Path model = save(Run.withInput(table, "cluster", "-", "-k", 1, "--column", 3, "--by", 2, "--json"));
        assertEquals("id,shop,x,cluster,center\n7,a,1,0,1\n8,b,30,0,30\n", assigned(model, table));
        assertEquals("X,Shop,id,cluster,center\n2,b,9,0,30\n", assigned(model, "X,Shop,id\n2,b,9\n"));
    }

    @Test
    void theSavedColumnIsOnlyADefault() throws IOException {
        String table = "x,w\n1,9\n9,1\n";
        Path model = save(Run.withInput(table, "cluster", "-", "-k", 2, "--weights", "w", "--json"));
        assertEquals("x,w,cluster,center\n1,9,0,1\n9,1,1,9\n", assigned(model, table));
        assertEquals(
                "x,w,cluster,center\n1,9,1,9\n9,1,0,1\n",
                Run.withInput(table, "assign", model, "-", "--column", "w")
                        .succeeded()
                        .out());
        assertEquals("value,cluster,center\n8,1,9\n", assigned(model, "8\n"));
        Run.withInput("a,b\n1,2\n", "assign", model, "-").refused("choose one with --column");
    }

    @Test
    void warnsWhenItLabelsAnotherColumnThanTheModels() throws IOException {
        Path model = save(Run.withInput("depth\n1\n9\n", "cluster", "-", "-k", 2, "--json"));
        String err = Run.withInput("mag\n4\n", "assign", model, "-").succeeded().err();
        assertTrue(err.contains("no column 'depth'") && err.contains("'mag'"), err);
        assertEquals(
                "",
                Run.withInput("Depth\n4\n", "assign", model, "-").succeeded().err());
        assertEquals(
                "",
                Run.withInput("mag\n4\n", "assign", model, "-", "--column", "mag")
                        .succeeded()
                        .err());
    }

    @Test
    void readsWholeNumbersHoweverJsonSpellsThem() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.json"), "{\"format\":1.0,\"k\":2e0,\"centers\":[1,3],\"breaks\":[2]}");
        assertEquals("value,cluster,center\n4,1,3\n", assigned(model, "4\n"));
    }

    @Test
    void controlCharactersReachAFileButNoTerminal() throws IOException {
        Path model = save(Run.withInput("1 3", "cluster", "-", "-k", 2, "--json"));
        String table = "na\u0007me,x\na\u001b[2J\u009bb,1\n";
        assertTrue(assigned(model, table).contains("a\u001b[2J\u009bb"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(table.getBytes(UTF_8)), out, new ByteArrayOutputStream(), true);
        new CommandLine(new AssignCommand(terminal)).execute(model.toString(), "-");
        terminal.out().flush();
        assertEquals("na?me,x,cluster,center\na?[2J?b,1,0,1\n", out.toString(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` ` | empty
            x,y | JSON is broken
            [1] | other than JSON objects
            {'x':[1],'f':0} | needs the keys
            {'format':2} | format is 2
            {'format':1,'centers':[1,2],'breaks':[]} | k - 1 breaks
            {'format':1,'centers':[1,2,3],'breaks':[2,1]} | ascending
            {'format':1,'centers':[1,2],'breaks':[1e999]} | finite
            {'format':1,'centers':[1],'breaks':[]} {'format':1,'centers':[1],'breaks':[]} | several results
            """)
    void refusesABadModel(String json, String phrase) throws IOException {
        Path model = Files.writeString(folder.resolve("model.json"), json.replace('\'', '"'));
        Run.withInput("1\n", "assign", model, "-").refused(phrase);
    }

    @Test
    void survivesADamagedModel() {
        String valid = Run.withInput(SHOPS, "cluster", "-", "-k", 2, "--by", "shop", "--json")
                .succeeded()
                .out();
        Mutations.check(valid.getBytes(UTF_8), 1000, bytes -> {
            Model model = ModelFile.read(Path.of("-"), new ByteArrayInputStream(bytes))
                    .column(0)
                    .ofGroup("a");
            if (model != null) {
                int[] label = new int[1];
                model.label(new double[] {Double.MAX_VALUE}, label, 0, 1);
                assertFalse(model.center(label[0]).isEmpty());
            }
        });
    }

    @Test
    void labelsATableOfAsManyColumnsAsTheLimitAllows() throws IOException {
        int width = Limits.COLUMNS;
        String header =
                IntStream.range(0, width).mapToObj(column -> "c" + column).collect(Collectors.joining(","));
        String low = "0,".repeat(width - 1) + "1";
        String high = "0,".repeat(width - 1) + "9";
        Path model = save(Run.withInput("c" + (width - 1) + "\n1\n9\n", "cluster", "-", "-k", 2, "--json"));
        assertEquals(
                header + ",cluster,center\n" + high + ",1,9\n" + low + ",0,1\n",
                assigned(model, header + "\n" + high + "\n" + low + "\n"));
    }

    private static String assigned(Path model, String table) {
        return Run.withInput(table, "assign", model, "-").succeeded().out();
    }

    private Path save(Run run) throws IOException {
        return Files.writeString(folder.resolve("model.json"), run.succeeded().out());
    }
}
