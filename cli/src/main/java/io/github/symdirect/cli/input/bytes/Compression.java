package io.github.symdirect.cli.input.bytes;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file, or a page of Parquet, may be packed. Their decoders load only when one is opened. */
public enum Compression {
    GZIP,
    BZIP2,
    ZSTD;

    /** The bytes that tell them apart. */
    public static final int HEAD_BYTES = 8;

    /** Takes the first bytes, one to a character. */
    public static @Nullable Compression of(String head) {
        if (head.startsWith("\u001f\u008b")) {
            return GZIP;
        }
        if (head.startsWith("BZh") && head.startsWith("1AY", 4)) {
            return BZIP2;
        }
        // Some programs start with a frame that is to be skipped.
        return head.startsWith("(\u00b5/\u00fd") || head.startsWith("*M\u0018", 1) ? ZSTD : null;
    }

    /** Unpacks a stream of {@code packed} bytes, and refuses it if it is damaged or passes the limit for that size. */
    public InputStream open(InputStream raw, long packed) {
        return Unpacked.open(this, raw, packed);
    }
}
