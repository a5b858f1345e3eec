package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Compression;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.bytes.ZipArchive;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;

/** Takes the one table out of a zip archive. */
final class ZipTable {
    private static final String UNPACK = "unpack it with another tool, and give the table itself";
    /** Packed data hardly shrinks again. If it does, the limits on the two layers would multiply. */
    private static final int MAX_REPACKED_RATIO = 10;

    private ZipTable() {}

    /**
     * Returns the only member of an archive, or null if the archive is an .xlsx workbook.
     *
     * @param isMember whether the archive is itself a member of one, in which case it may only be a workbook
     */
    static @Nullable Source member(Source source, ZipArchive zip, boolean isMember) throws IOException {
        List<ZipArchiveEntry> members = zip.members();
        List<String> names = members.stream().map(ZipArchiveEntry::getName).toList();
        if (names.stream().anyMatch("[Content_Types].xml"::equalsIgnoreCase)) {
            return null;
        }
        if (isMember) {
            throw new IllegalArgumentException("it is a zip archive inside a zip archive; " + UNPACK);
        }
        checkSingle(names);
        return unpack(source, zip, members.get(0));
    }

    private static void checkSingle(List<String> names) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("it is a zip archive that holds no file; give one with a table");
        }
        if (names.containsAll(List.of("mimetype", "content.xml"))) {
            throw new IllegalArgumentException("it is an OpenDocument file, such as .ods; save it as .xlsx or CSV");
        }
        if (names.size() > 1) {
            throw new IllegalArgumentException("it is a zip archive of " + names.size() + " files: "
                    + Wording.list(names.stream().map(Wording::quote).toList())
                    + "; unpack the one to read, or pipe it in: unzip -p ARCHIVE FILE | symdirect cluster - ...");
        }
    }

    private static Source unpack(Source source, ZipArchive zip, ZipArchiveEntry entry) throws IOException {
        try (InputStream in = new BufferedInputStream(zip.open(entry))) {
            in.mark(Compression.HEAD_BYTES);
            String head = new String(in.readNBytes(Compression.HEAD_BYTES), ISO_8859_1);
            in.reset();
            if ((Compression.of(head) != null || head.startsWith("PK\3\4"))
                    && entry.getSize() > Math.max(1 << 20, MAX_REPACKED_RATIO * zip.size)) {
                throw new IllegalArgumentException("it holds packed data that unpacks to more than the limit of "
                        + MAX_REPACKED_RATIO + " times its size; " + UNPACK);
            }
            return source.member(in);
        }
    }
}
