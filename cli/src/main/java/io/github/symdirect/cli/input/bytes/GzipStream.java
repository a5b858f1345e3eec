package io.github.symdirect.cli.input.bytes;

import io.github.symdirect.cli.common.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unpacks gzip (RFC 1952), member after member. The JDK's GZIPInputStream takes a damaged header after the first
 * member for the end of the data, and so loses the rest without a word.
 */
final class GzipStream extends InputStream {
    private static final String MAGIC = "\u001f\u008b";

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int DEFLATE = 8;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;
    /** The time, the extra flags and the system. */
    private static final int UNUSED_HEADER_BYTES = 6;

    private static final int ORDINARY_RATIO = 100;

    private final InputStream raw;
    private final long packed;
    private final ByteBuffer input = ByteBuffer.allocate(BUFFER_BYTES).flip();
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private boolean inMember;
    private long fetched;
    private long unpacked;

    /** {@code packed} is the size of {@code raw}, which sets the limit on what it may unpack to. */
    GzipStream(InputStream raw, long packed) {
        this.raw = raw;
        this.packed = packed;
    }

    /** Returns whether the data so far unpacked no more than real data do. */
    boolean looksOrdinary() {
        return unpacked < (fetched - input.remaining()) * ORDINARY_RATIO;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !startMember()) {
                return -1;
            }
            count = inflate(target, offset, length);
            if (inflater.finished()) {
                endMember();
            }
        }
        unpacked += count;
        Limits.checkUnpacked(packed, unpacked);
        return count;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        raw.close();
    }

    private int inflate(byte[] target, int offset, int length) throws IOException {
        if (!fill()) {
            throw damaged("it ends too soon");
        }
        try {
            inflater.setInput(input);
            int count = inflater.inflate(target, offset, length);
            crc.update(target, offset, count);
            return count;
        } catch (DataFormatException e) {
            throw damaged(Failures.reason(e));
        }
    }

    /** Returns false at the end. Tapes and some servers pad a file with zeros or a line break. */
    private boolean startMember() throws IOException {
        int first;
        do {
            if (!fill()) {
                return false;
            }
            first = nextByte();
        } while (first == 0 || first == '\n' || first == '\r');
        if (first != MAGIC.charAt(0) || nextByte() != MAGIC.charAt(1) || nextByte() != DEFLATE) {
            throw damaged("a member has no valid header");
        }
        int flags = nextByte();
        if ((flags & RESERVED_FLAGS) != 0) {
            throw damaged("a member has no valid header");
        }
        skipBytes(UNUSED_HEADER_BYTES);
        skipBytes((flags & HAS_EXTRA) == 0 ? 0 : littleEndian(2));
        for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= nextByte() == 0 ? 1 : 0;
        }
        skipBytes((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        if (littleEndian(4) != (int) crc.getValue() || littleEndian(4) != (int) inflater.getBytesWritten()) {
            throw damaged("a checksum is wrong");
        }
        inMember = false;
    }

    private void skipBytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            nextByte();
        }
    }

    private int littleEndian(int bytes) throws IOException {
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= nextByte() << (Byte.SIZE * i);
        }
        return value;
    }

    private int nextByte() throws IOException {
        if (!fill()) {
            throw damaged("it ends too soon");
        }
        return input.get() & 0xFF;
    }

    private boolean fill() throws IOException {
        if (!input.hasRemaining()) {
            input.clear().limit(raw.readNBytes(input.array(), 0, BUFFER_BYTES));
            fetched += input.limit();
        }
        return input.hasRemaining();
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException("the gzip data is damaged or cut short: " + how
                + "; fetch it again, or save what is left with gzip -dc");
    }
}
