package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.Delimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkCutterTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"1,|x", "1,\"|x,"})
    void refusesAnOverlongCellBeforeItsEnd(String start, String piece) {
        InputStream in = new ByteArrayInputStream(
                (start + piece.repeat(3 * Limits.FIELD_CHARS / piece.length())).getBytes(UTF_8));
        String message = assertThrows(
                        IllegalArgumentException.class, () -> new ChunkCutter(in, Delimiter.COMMA).next(1))
                .getMessage();
        assertTrue(message.contains("a cell is longer than the limit"), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"comma|1.5,", "comma|\"a,b\",", "space|'1.5\t'"})
    void keepsALongerLineOfShortCells(String delimiter, String cell) throws IOException {
        byte[] line = cell.repeat(3 * Limits.FIELD_CHARS / cell.length()).getBytes(UTF_8);
        List<TextChunk> chunks = new ChunkCutter(new ByteArrayInputStream(line), Delimiter.parse(delimiter)).next(1);
        assertEquals(line.length, chunks.get(0).bytes().remaining());
    }
}
