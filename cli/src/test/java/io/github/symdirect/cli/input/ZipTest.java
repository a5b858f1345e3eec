package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.cli.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ZipTest {
    private static final byte[] TABLE = "depth\n1.5\n-2\n300\n".getBytes(UTF_8);

    /** Packs the same bytes under each name. */
    static byte[] zip(byte[] content, String... names) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    /** Changes a field of the only entry in the central directory. */
    private static byte[] withField(byte[] zip, int offset, int value) {
        int entry = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        return ByteBuffer.wrap(zip.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + offset, value)
                .array();
    }

    @Test
    void readsTheOnlyMemberByItsContent() throws IOException {
        Reading.of(zip(TABLE, "data/", "data/t.xlsx", "data/.DS_Store", "__MACOSX/data/._t.xlsx"))
                .assertValues(1.5, -2, 300);
        Reading.of(zip(Reading.gzip(TABLE), "t")).assertValues(1.5, -2, 300);
        Reading.of(zip("[1,2]".getBytes(UTF_8), "t.csv")).assertValues(1, 2);
        assertEquals(
                40,
                Reading.of(zip(ParquetTest.file("snappy-v1"), "t"), "--column", "id")
                        .data()
                        .values()
                        .length);
    }

    @Test
    void namesWhatItCannotRead() throws IOException {
        Reading.assertRefused("2 files: 'a.csv', 'b.csv'; unpack", zip(TABLE, "a.csv", "b.csv"));
        Reading.assertRefused("holds no file", zip(TABLE));
        Reading.assertRefused("OpenDocument", zip(TABLE, "mimetype", "content.xml"));
        Reading.assertRefused("inside a zip", zip(zip(TABLE, "t"), "inner.zip"));
        Reading.assertRefused("password", withField(zip(TABLE, "t"), 8, 0x8_0001));
        Reading.assertRefused("compression method", withField(zip(TABLE, "t"), 8, 95 << 16));
    }

    @Test
    void believesNeitherSizeNorChecksum() throws IOException {
        byte[] zip = zip(TABLE, "t");
        Reading.assertRefused("damaged", withField(zip, 16, 1));
        Reading.assertRefused("damaged", withField(zip, 24, TABLE.length - 4));
        Reading.assertRefused("damaged", withField(zip, 24, TABLE.length + 4));
        Reading.assertRefused("limit", withField(zip, 24, Integer.MAX_VALUE));
        Reading.assertRefused("limit", zip(Arrays.copyOf(Reading.gzip(TABLE), 1 << 21), "t"));
    }

    @Test
    void neverReadsOtherNumbersFromADamagedArchive() throws IOException {
        Mutations.check(zip(TABLE, "t.csv"), 250, bytes -> Reading.of(bytes).assertValues(1.5, -2, 300));
    }
}
