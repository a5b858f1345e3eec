package io.github.symdirect.cli.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Mutations;
import io.github.symdirect.cli.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold the same 40 rows in two row groups. Parquet's Java writer made them, with pages of version 1 or 2. */
class ParquetTest {
    private static final int ROWS = 40;

    @TempDir
    Path folder;

    static byte[] file(String name) throws IOException {
        try (InputStream in = ParquetTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    private static void assertColumn(byte[] file, String column, IntToDoubleFunction value) {
        Reading.of(file, "--column", column)
                .assertValues(IntStream.range(0, ROWS).mapToDouble(value).toArray());
    }

    private static byte[] withFooter(byte[] file, UnaryOperator<byte[]> change) {
        int end = file.length - 8;
        int start = end - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
        byte[] footer = change.apply(Arrays.copyOfRange(file, start, end));
        return ByteBuffer.allocate(start + footer.length + 8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(file, 0, start)
                .put(footer)
                .putInt(footer.length)
                .put(file, end + 4, 4)
                .array();
    }

    private static byte[] withMetadata(Consumer<FileMetaData> change) throws IOException {
        return withFooter(file("snappy-v1"), footer -> {
            try {
                FileMetaData metadata = Util.readFileMetaData(new ByteArrayInputStream(footer));
                change.accept(metadata);
                var changed = new ByteArrayOutputStream();
                Util.writeFileMetaData(metadata, changed);
                return changed.toByteArray();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed-v1", "uncompressed-v2", "snappy-v1", "gzip-v2", "zstd-v2", "lz4_raw-v1"})
    void givesEachTypeItsTrueValue(String name) throws IOException {
        byte[] file = file(name);
        assertColumn(file, "id", i -> i);
        assertColumn(file, "depth", i -> i % 5 == 4 ? Double.NaN : i % 8 * 1.25);
        assertColumn(file, "ratio", i -> i == 0 ? -9999.9f : i / 4f);
        assertColumn(file, "price", i -> (100 * i - 1999) / 100.0);
        assertColumn(file, "wide", i -> -1e19);
        assertColumn(file, "u32", i -> 4_294_967_295.0 - i);
        assertColumn(file, "u64", i -> 0x1p64);
        assertColumn(file, "half", i -> 1 + i / 1024.0);
        assertColumn(file, "size.width", i -> i % 4 > 1 ? 2 * i : Double.NaN);
        // A nested column counts in the numbering.
        assertColumn(file, "6", i -> (100 * i - 1999) / 100.0);
    }

    @Test
    void readsBrotli() throws IOException {
        assertColumn(file("brotli"), "id", i -> i);
    }

    @Test
    void readsThePaddedPagesOfFastparquet() throws IOException {
        assertColumn(file("padded"), "site", i -> i % 7 == 6 ? Double.NaN : i % 3 * 10);
    }

    @Test
    void labelsAndAssignsRowsWithExactCells() throws IOException {
        Path labels = folder.resolve("labels.csv");
        Path model = folder.resolve("model.json");
        Run run = Run.withInput(
                        file("zstd-v2"),
                        "cluster",
                        "-",
                        "-k",
                        1,
                        "--column",
                        "id",
                        "--weights",
                        "u64",
                        "--by",
                        "zone",
                        "--labels",
                        labels,
                        "--json")
                .succeeded();
        Files.writeString(model, run.out());
        assertEquals(
                List.of(List.of(19.0), List.of(20.0)),
                run.jsonLines().stream().map(each -> each.get("centers")).toList());
        List<String> rows = Files.readAllLines(labels);
        assertEquals(ROWS + 1, rows.size());
        String second = "1,1.25,nörd,0.25,nested,-18.99,-9999999999999999999.999,4294967294,18446744073709551614,"
                + "1.0009765625,2024-01-02,2024-01-01T00:00:00.500Z,true,nested,";
        assertTrue(rows.get(2).startsWith(second), rows.get(2));
        assertEquals(
                rows,
                Run.withInput(file("gzip-v2"), "assign", model, "-")
                        .succeeded()
                        .out()
                        .lines()
                        .toList());
    }

    @Test
    void takesNeitherDatesNorNestedColumnsForNumbers() throws IOException {
        Reading.assertRefused(
                "'ratio' (4), 'price' (6), 'wide' (7), 'u32' (8), 'u64' (9), 'half' (10); choose", file("gzip-v2"));
    }

    @Test
    void aNoDataCodeMatchesTheFloatThatStandsForIt() throws IOException {
        double[] values = Reading.of(file("snappy-v1"), "--column", "ratio", "--missing", "-9999.9")
                .data()
                .values();
        assertArrayEquals(new double[] {Double.NaN, 0.25}, Arrays.copyOf(values, 2));
    }

    @Test
    void refusesColumnsThatHoldNoNumbers() throws IOException {
        byte[] file = file("snappy-v1");
        Reading.assertRefused("2024-01-01", file, "--column", "day");
        Reading.assertRefused("2024-01-01T", file, "--column", "at");
        Reading.assertRefused("'tags' is nested", file, "--column", "tags");
        Reading.assertRefused("'size' is nested", file, "--column", "id", "--by", "size");
    }

    @Test
    void leavesATextTableThatStartsWithItsMagicNumber() {
        Reading.of("PAR1\tPARENT\n1\t2\n", "--column", "PAR1").assertValues(1);
    }

    @Test
    void refusesDamageAndWhatItCannotRead() throws IOException {
        byte[] file = file("snappy-v1");
        Reading.assertRefused("cut short", Arrays.copyOf(file, file.length - 1), "--column", "id");
        file[60] ^= 1;
        Reading.assertRefused("checksum", file, "--column", "id");
        Reading.assertRefused(
                "LZO; write it with snappy",
                withMetadata(footer -> footer.row_groups.get(0).columns.get(0).meta_data.codec = CompressionCodec.LZO),
                "--column",
                "id");
        Reading.assertRefused(
                "does not match", withMetadata(footer -> footer.row_groups.get(1).num_rows++), "--column", "id");
    }

    @Test
    void refusesWhatPassesALimit() throws IOException {
        Reading.assertRefused("limit", withMetadata(footer -> {
            RowGroup group = footer.row_groups.get(0);
            group.num_rows = 2_000_000_000;
            group.columns.forEach(chunk -> chunk.meta_data.num_values = group.num_rows);
        }));
        Reading.assertRefused(
                "levels of nesting",
                withMetadata(footer -> footer.schema.addAll(
                        1, Collections.nCopies(50_000, new SchemaElement("s").setNum_children(1)))));
        // A list that claims two billion elements, and then unknown structs and lists nested without end.
        byte[] file = file("snappy-v1");
        Reading.assertRefused(
                "footer", withFooter(file, footer -> HexFormat.of().parseHex("150219fcf0ffffff07")));
        Reading.assertRefused(
                "footer", withFooter(file, footer -> HexFormat.of().parseHex("fc".repeat(500_000))));
        Reading.assertRefused(
                "footer", withFooter(file, footer -> HexFormat.of().parseHex("f9" + "19".repeat(500_000))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed-v1", "uncompressed-v2"})
    void survivesMutation(String name) throws IOException {
        Mutations.check(file(name), 300, bytes -> Reading.of(bytes, "--column", "depth"));
    }
}
