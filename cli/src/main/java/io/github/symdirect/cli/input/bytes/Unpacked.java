package io.github.symdirect.cli.input.bytes;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** What packed data unpack to, member after member. */
final class Unpacked extends InputStream {
    private final Compression compression;
    private final InputStream raw;
    private final long packed;
    private InputStream member;
    private long unpacked;

    private Unpacked(Compression compression, InputStream raw, long packed) throws IOException {
        this.compression = compression;
        this.raw = new BufferedInputStream(raw);
        this.packed = packed;
        member = openMember();
    }

    static InputStream open(Compression compression, InputStream raw, long packed) {
        try {
            return new Unpacked(compression, raw, packed);
        } catch (IOException e) {
            throw damaged(compression);
        } catch (LinkageError e) {
            throw new IllegalStateException(
                    "the zstd library cannot be run from " + System.getProperty("java.io.tmpdir")
                            + "; set JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        int count;
        try {
            while ((count = member.read(buffer, offset, length)) < 0 && skipPadding()) {
                member = openMember();
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(compression);
        }
        unpacked += Math.max(0, count);
        Limits.checkUnpacked(packed, unpacked);
        return count;
    }

    @Override
    public void close() throws IOException {
        member.close();
    }

    private InputStream openMember() throws IOException {
        return switch (compression) {
            case GZIP -> new GzipMember(raw);
            case BZIP2 -> new BZip2CompressorInputStream(raw);
            case ZSTD -> new ZstdInputStreamNoFinalizer(raw, RecyclingBufferPool.INSTANCE);
        };
    }

    /** Returns whether more follows. Tapes and some servers pad a file with zeros or a line break. */
    private boolean skipPadding() throws IOException {
        int next;
        do {
            raw.mark(1);
            next = raw.read();
        } while (next == 0 || next == '\n' || next == '\r');
        raw.reset();
        return next >= 0;
    }

    private static IllegalArgumentException damaged(Compression compression) {
        return new IllegalArgumentException(
                "the " + compression.name().toLowerCase(Locale.ROOT) + " data is damaged or cut short; fetch it again");
    }
}
