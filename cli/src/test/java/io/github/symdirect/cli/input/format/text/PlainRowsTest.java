package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlainRowsTest {
    private static final List<String> PIECES =
            List.of(",", ",", "\n", "\r", "\r\n", " ", "\t", "1.5", "a", "long".repeat(90), ",".repeat(20));

    @Test
    void givesTheRowsOfTheCsvParser() throws IOException {
        for (int seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String text = String.join(
                    "",
                    random.ints(random.nextInt(30), 0, PIECES.size())
                            .mapToObj(PIECES::get)
                            .toList());
            TextChunk chunk = new TextChunk(("\n" + text + "x").getBytes(UTF_8), 1, 1 + text.length());
            var dialect = new DelimitedRows.Dialect(Delimiter.COMMA, true, false, () -> {});
            List<String> expected = rows(new DelimitedRows(chunk, 7, dialect, false));
            assertEquals(expected, rows(new PlainRows(chunk, 7, Delimiter.COMMA, false)), "seed " + seed);
            assertEquals((text + "x").lines().count() - 1, chunk.lineEnds(), "seed " + seed);
        }
    }

    private static List<String> rows(RowReader reader) throws IOException {
        List<String> rows = new ArrayList<>();
        try (reader) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                int size = row.filled() == 0 ? 0 : row.size();
                rows.add(row.line() + ": "
                        + IntStream.range(0, size).mapToObj(row::rawText).toList()
                        + IntStream.range(0, size).mapToObj(row::text).toList());
            }
        }
        return rows;
    }
}
