package io.github.symdirect.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterJobTest {
    private final SparkSession spark = Sessions.local();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void writesAParquetColumnsResultToANewFileOnly() throws IOException {
        Path table = folder.resolve("table");
        Path result = folder.resolve("result.json");
        spark.sql("values (1, 2), (3, 1), (10, 1) as t(x, w)").write().parquet(table.toString());
        String[] options = {"-k", "2", "--column", "x", "--weights", "2", "--output", result.toString()};
        String expected = Results.localJson(new double[] {1, 3, 10}, new double[] {2, 1, 1}, 2, "l2") + "\n";
        assertEquals(0, run(table, options), err::toString);
        assertEquals(2, run(table, options));
        assertTrue(err.toString().contains("already exists"), err::toString);
        assertEquals(expected, Files.readString(result));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(result, table), files.sorted().toList());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,a.b/\"x,\"\"y\"\"\",1/b,NA/c, 2.5e0/d,/e,9 | --column a.b",
                "a;b/1;x/NaN;x/2.5;x/null;x/9;x                  | --column 1 --option sep=;",
                "1/#N\\A/2.5/?/9                                  | --option header=false --option nullValue=?"
            })
    void readsCsvAndCountsMissingCells(String lines, String options) throws IOException {
        assertEquals(0, run(csv(lines), ("-k 2 " + options).split(" ")), err::toString);
        assertEquals(
                Results.localJson(new double[] {1, Double.NaN, 2.5, Double.NaN, 9}, null, 2, "l2"),
                out.toString().strip());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x/1/3d    | -k 2                  | column 'x' holds '3d'",
                "x/1,5/2,5 | -k 2                  | Malformed CSV record",
                "1/2/3     | -k 2                  | --option header=false",
                "a,b/1,2   | -k 2                  | [a, b] with --column",
                "a,b/1,2   | -k 2 --column c       | the columns are [a, b]",
                "x/1       | -k 0                  | k must be at least 1",
                "x/1       | -k 2 --format parquet | --format",
                "x         | -k 2                  | no values",
                "\"\"      | -k 2                  | is empty"
            })
    void refusesBadInputWithStatus2(String lines, String options, String message) throws IOException {
        assertEquals(2, run(csv(lines), options.split(" ")), err::toString);
        assertTrue(err.toString().contains(message), err::toString);
        assertEquals("", out.toString());
    }

    @Test
    void refusesAMissingFile() {
        assertEquals(2, run(folder.resolve("absent.csv"), "-k", "2"));
        assertTrue(err.toString().contains("absent.csv"), err::toString);
    }

    @Test
    void warnsOfTooFewValues() throws IOException {
        assertEquals(0, run(csv("x/1/1"), "-k", "3"));
        assertTrue(err.toString().startsWith("warning: k is 3"), err::toString);
    }

    private Path csv(String lines) throws IOException {
        return Files.writeString(
                folder.resolve("input.csv"), lines.replace('/', '\n').replace('\\', '/'));
    }

    private int run(Path input, String... options) {
        String[] args =
                Stream.concat(Stream.of(input.toString()), Stream.of(options)).toArray(String[]::new);
        return ClusterJob.run(args, new PrintWriter(out, true), new PrintWriter(err, true));
    }
}
