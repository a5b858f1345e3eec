package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.common.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @Test
    void printsItsVersion() {
        assertTrue(Run.of("--version").succeeded().out().matches("symdirect \\d+\\.\\d+\\S+\\R"));
    }

    @Test
    void refusesAMissingOrUnknownCommand() {
        Run.of().refused("Usage: symdirect");
        Run.of("completoin").refused("completoin", "Did you mean");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--tensor a --tensor b", "--decimal point --list --decimal comma", "--sheet 1 --sheet 2",
                        "--skip 1 --tensor a --skip 2",
                "--lines 1..2 --lines 2..3", "--delimiter tab --delimiter=comma", "--encoding UTF-8 --encoding UTF-16",
                        "--by a --by b"
            })
    void refusesASecondValueForAnOptionThatTakesOne(String options) {
        String message = "option '" + options.substring(0, options.indexOf(' ')) + "'";
        for (String command : new String[] {"cluster - -k 2 ", "assign model.json - "}) {
            Run.of((Object[]) (command + options).split(" ")).refused(message, "only once");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--missing 1 --list --skip 1 --missing 2 --list",
                "--missing 1 --list --skip 1 --missing 2 --skip 1",
                "--list --missing 1 --skip 1 --list --list --missing 2"
            })
    void aRepeatedFlagListOrEqualValueLosesNothing(String options) {
        String command = "cluster - -k 1 --json " + options;
        Run run = Run.withInput("9 9\n1 2\n3 5\n", (Object[]) command.split(" "));
        assertEquals(List.of(4.0), run.json().get("centers"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"out.parquet", "out.safetensors", "OUT.XLSX", "out.csv.gz", "out.npz", "out.json", "out.tsv"})
    void refusesANameThatPromisesAnotherFormat(String name, @TempDir Path folder) {
        Path out = folder.resolve(name);
        Run.withInput("1\n", "cluster", "-", "-k", 1, "--labels", out).refused("promises", ".csv or .npy");
        Run.withInput("1\n", "assign", "model.json", "-", "--labels", out).refused("promises", ".csv or .npy");
        for (String option : List.of("--samples", "--trace")) {
            Run.of("minimize", "-n", 2, "--bounds", "0:1", "--function", "sphere", option, out)
                    .refused("promises");
        }
        assertFalse(Files.exists(out));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out", "parquet", "out.txt", "out.2024", "out.json.CSV"})
    void anyOtherNameGetsCsv(String name, @TempDir Path folder) throws IOException {
        Run.withInput("x\n1\n", "cluster", "-", "-k", 1, "--labels", folder.resolve(name))
                .succeeded();
        assertEquals(List.of("x,cluster,center", "1,0,1"), Files.readAllLines(folder.resolve(name)));
    }

    @Test
    void explainsAFileNameThatTheSystemCannotEncode() {
        Run.of("cluster", "a\0.csv", "-k", 2).refused("cannot be a file's name", "UTF-8 locale");
    }

    @Test
    void printsACompletionScript() {
        assertTrue(Run.of("completion").succeeded().out().contains("complete -F _complete_symdirect"));
    }

    @Test
    void failsWhenTheResultCannotBeWritten() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        var err = new ByteArrayOutputStream();
        assertEquals(1, Main.run(new Terminal(InputStream.nullInputStream(), closed, err, false), "--version"));
        assertTrue(err.toString(UTF_8).contains("cannot write to standard output"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cluster - -k 0 | error: -k must be at least 1
            cluster - -k 3 --min-cluster-size 2 | -k 3 is impossible with --min-cluster-size 2: the largest possible k is 2
            cluster - --min-cluster-size 0 | --min-cluster-size must be
            cluster - -k 2 --fix-break 1.5 --break-step 1 | --fix-break 1.5 is not a multiple of --break-step 1
            cluster - -k 2 --choose bic | --choose bic needs a range of k
            cluster - -k 2 --log | --log takes only positive values, so remove it, --isolate it or leave out --log
            cluster - -k 2 --distance itakura-saito | use --distance l2 or l1
            cluster - -k 2 --max-evals 0 | --max-evals must be at least 1
            cluster - -k 2 --distance huber | --distance 'huber' needs a number
            cluster - -k 2 --threads 0 | --threads must be
            cluster - -k 2 --header=3 | '--header': it takes no value, so leave out '=3'
            cluster - -k 2 --column isolate | no column 'isolate'
            minimize -n 3 --bounds 0:1 --function branin | needs -n = 2, but -n is 3
            minimize -n 2 --bounds 0:1,0:2 --function sphere | or use --symmetry none
            """)
    void namesOptionsAsTheyAreTyped(String command, String phrase) {
        Run.withInput("0\n1\n2\n3\n", (Object[]) command.split(" ")).refused(phrase);
    }
}
