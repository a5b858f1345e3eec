package io.github.symdirect.cli.input.bytes;

import java.io.IOException;
import java.util.Map;

/** The formats that are known by their first bytes and cannot be read. */
public final class ForeignFormats {
    private static final Map<String, String> SIGNATURES = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an .xls workbook, or one with a password; save it as .xlsx without one",
            "PAR1\u0015", "a Parquet file; export the column as CSV or .npy",
            "BZh91AY", "packed with bzip2; unpack it first",
            "\u00fd7zXZ", "packed with xz; unpack it first",
            "(\u00b5/\u00fd", "packed with zstd; unpack it first");

    private ForeignFormats() {}

    /** Refuses such a file by its format's name, with advice. */
    public static void refuse(Source source) throws IOException {
        String head = source.head(8);
        SIGNATURES.forEach((signature, what) -> {
            if (head.startsWith(signature)) {
                throw new IllegalArgumentException("it is " + what);
            }
        });
    }
}
