package io.github.symdirect.cli.input.bytes;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file, or a page of Parquet, may be packed. */
public enum Compression {
    GZIP("\\x1f\\x8b"),
    BZIP2("BZh[1-9]1AY"),
    /** Some programs start with a frame that is to be skipped. */
    ZSTD("\\(\\xb5/\\xfd|[P-_]\\*M\\x18");

    /** The bytes that tell them apart. */
    public static final int HEAD_BYTES = 8;

    private final String start;

    Compression(String start) {
        this.start = start;
    }

    /** Takes the first bytes, one to a character. */
    public static @Nullable Compression of(String head) {
        return Stream.of(values())
                .filter(each -> Pattern.compile(each.start).matcher(head).lookingAt())
                .findAny()
                .orElse(null);
    }

    /** Unpacks a stream of {@code packed} bytes, and refuses it if it is damaged or passes the limit for that size. */
    public InputStream open(InputStream raw, long packed) {
        try {
            return switch (this) {
                case GZIP -> new GzipStream(raw, packed);
                case BZIP2 -> checked(new BZip2CompressorInputStream(new BufferedInputStream(raw), true), packed);
                case ZSTD -> checked(new ZstdInputStreamNoFinalizer(raw, RecyclingBufferPool.INSTANCE), packed);
            };
        } catch (IOException e) {
            throw damaged();
        } catch (LinkageError e) {
            throw new IllegalStateException(
                    "the zstd library cannot be run from " + System.getProperty("java.io.tmpdir")
                            + "; set JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }

    private InputStream checked(InputStream unpacking, long packed) {
        return new FilterInputStream(unpacking) {
            private long unpacked;

            @Override
            public int read(byte[] buffer, int offset, int length) {
                int count;
                try {
                    count = in.read(buffer, offset, length);
                } catch (IOException | RuntimeException e) {
                    throw damaged();
                }
                unpacked += Math.max(0, count);
                Limits.checkUnpacked(packed, unpacked);
                return count;
            }
        };
    }

    private IllegalArgumentException damaged() {
        return new IllegalArgumentException(
                "the " + name().toLowerCase(Locale.ROOT) + " data is damaged or cut short; fetch it again");
    }
}
