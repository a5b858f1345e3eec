package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.Mutations;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BytesTest {
    @Test
    void refusesGzipThatIsCutAnywhereInItsSecondMember() throws IOException {
        String first = gzip("x\n1\n2\n");
        byte[] both = bytes(first + gzip("3\n4\n"));
        Reading.of(both).assertValues(1, 2, 3, 4);
        for (int length = first.length() + 1; length < both.length; length++) {
            Reading.assertRefused("damaged", Arrays.copyOf(both, length));
        }
        both[first.length()]++;
        Reading.assertRefused("damaged", both);
    }

    @Test
    void readsGzipWithOptionalFieldsEmptyMembersAndPadding() throws IOException {
        String plain = gzip("x\n1\n");
        String named = plain.substring(0, 3) + '\u001c' + plain.substring(4, 10) + "\2\0abname\0comment\0"
                + plain.substring(10);
        byte[] file = bytes(named + gzip("") + gzip("2\n") + "\0\0\0");
        Reading.of(file).assertValues(1, 2);
        Mutations.check(file, 200, Reading::of);
    }

    @Test
    void refusesGzipWithAWrongChecksumOrLength() throws IOException {
        for (int fromEnd : new int[] {1, 8}) {
            byte[] file = bytes(gzip("x\n1\n2\n"));
            file[file.length - fromEnd]++;
            Reading.assertRefused("damaged", file);
        }
    }

    @Test
    void refusesOtherFormatsByName() {
        Map.of(
                        "dBASE", "\3\u007c\1\2\3\0\0\0a\0\13\0\0\0",
                        "SQLite", "SQLite format 3\0",
                        "GeoPackage, which", "SQLite format 3\0" + "\0".repeat(52) + "GPKG",
                        "Arrow", "ARROW1\0\0",
                        "(Feather)", "\u00ff\u00ff\u00ff\u00ffx\0\0\0\20\0\0\0",
                        "TIFF", "II*\0\10\0\0\0",
                        "GeoTIFF", "MM\0+\0\10\0\0")
                .forEach((name, start) -> Reading.assertRefused(name, bytes(start + "\0".repeat(40))));
    }

    private static String gzip(String text) throws IOException {
        return new String(Reading.gzip(bytes(text)), ISO_8859_1);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
