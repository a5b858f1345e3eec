package io.github.symdirect.cli.input.bytes;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * One member of a gzip file (RFC 1952). The JDK's reader takes a damaged header after the first member for the end, and
 * loses the rest without a word. That of Commons Compress refuses extra fields that gzip itself accepts.
 */
final class GzipMember extends InflaterInputStream {
    /** Two bytes that mark the format, and the number of the Deflate method. */
    private static final int MAGIC = 0x1F8B08;

    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;
    /** The time, the extra flags and the system. */
    private static final int UNUSED_HEADER_BYTES = 6;

    private static final int BUFFER_BYTES = 1 << 13;

    private final CRC32 crc = new CRC32();
    private final DataInputStream fields;
    private boolean ended;

    /** Reading to the end leaves {@code raw}, which must support marks, at the byte after the member. */
    GzipMember(InputStream raw) throws IOException {
        super(raw, new Inflater(true), BUFFER_BYTES);
        fields = new DataInputStream(raw);
        int start = fields.readInt();
        if (start >>> Byte.SIZE != MAGIC || (start & RESERVED_FLAGS) != 0) {
            throw new ZipException("a member has no valid header");
        }
        raw.skipNBytes(UNUSED_HEADER_BYTES);
        raw.skipNBytes((start & HAS_EXTRA) == 0 ? 0 : Character.reverseBytes(fields.readChar()));
        for (int texts = Integer.bitCount(start & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= fields.readByte() == 0 ? 1 : 0;
        }
        raw.skipNBytes((start & HAS_HEADER_CRC) == 0 ? 0 : 2);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = ended ? -1 : super.read(target, offset, length);
        if (count >= 0) {
            crc.update(target, offset, count);
        } else if (!ended) {
            ended = true;
            in.reset();
            in.skipNBytes(len - inf.getRemaining());
            if (Integer.reverseBytes(fields.readInt()) != (int) crc.getValue()
                    || Integer.reverseBytes(fields.readInt()) != (int) inf.getBytesWritten()) {
                throw new ZipException("a checksum is wrong");
            }
            inf.end();
        }
        return count;
    }

    @Override
    protected void fill() throws IOException {
        in.mark(BUFFER_BYTES);
        super.fill();
    }
}
