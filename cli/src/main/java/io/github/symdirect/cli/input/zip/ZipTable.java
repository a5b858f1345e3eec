package io.github.symdirect.cli.input.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Takes the one table out of a zip archive. */
public final class ZipTable {
    private static final String UNPACK = "unpack it with another tool, and give the table itself";
    /** Packed data hardly shrinks again. If it does, the limits on the two layers would multiply. */
    private static final int MAX_REPACKED_RATIO = 10;

    private ZipTable() {}

    /**
     * Returns the only member of an archive, or null if the archive is an .xlsx workbook.
     *
     * @param isMember whether the archive is itself a member of one, in which case it may only be a workbook
     */
    public static @Nullable Source member(Source source, Path file, boolean isMember) throws IOException {
        try (ZipFile zip = open(file)) {
            List<ZipArchiveEntry> members = Collections.list(zip.getEntries()).stream()
                    .filter(entry -> !entry.isDirectory() && !isAddedByMacOs(entry.getName()))
                    .toList();
            List<String> names = members.stream().map(ZipArchiveEntry::getName).toList();
            if (names.stream().anyMatch("[Content_Types].xml"::equalsIgnoreCase)) {
                return null;
            }
            if (isMember) {
                throw new IllegalArgumentException("it is a zip archive inside a zip archive; " + UNPACK);
            }
            checkSingle(names);
            ZipArchiveEntry member = members.get(0);
            if (member.getGeneralPurposeBit().usesEncryption()) {
                throw new IllegalArgumentException("it is a zip archive with a password; " + UNPACK);
            }
            return unpack(source, zip, member, Files.size(file));
        }
    }

    private static ZipFile open(Path file) {
        try {
            return ZipFile.builder().setPath(file).get();
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private static boolean isAddedByMacOs(String name) {
        String last = name.substring(name.lastIndexOf('/') + 1);
        return ("/" + name).contains("/__MACOSX/") || last.equals(".DS_Store") || last.startsWith("._");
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

    private static Source unpack(Source source, ZipFile zip, ZipArchiveEntry entry, long packed) throws IOException {
        Limits.checkUnpacked(packed, entry.getSize());
        if (!zip.canReadEntryData(entry) || !isSupported(entry.getMethod())) {
            throw new IllegalArgumentException("it is a zip archive with an unusual compression method; " + UNPACK);
        }
        try (InputStream in = new Checked(zip, entry)) {
            BufferedInputStream buffered = new BufferedInputStream(in);
            buffered.mark(4);
            String head = new String(buffered.readNBytes(4), ISO_8859_1);
            buffered.reset();
            if ((head.startsWith("\u001f\u008b") || head.equals("PK\3\4"))
                    && entry.getSize() > Math.max(1 << 20, MAX_REPACKED_RATIO * packed)) {
                throw new IllegalArgumentException("it holds packed data that unpacks to more than the limit of "
                        + MAX_REPACKED_RATIO + " times its size; " + UNPACK);
            }
            return source.member(buffered);
        }
    }

    /** Stored, Deflate, Deflate64, which Windows uses for large files, and bzip2. */
    private static boolean isSupported(int method) {
        return method == 0 || method == 8 || method == 9 || method == 12;
    }

    private static IllegalArgumentException damaged() {
        return new IllegalArgumentException(
                "the zip archive or .xlsx workbook is damaged or cut short; get a new copy, or export the table as CSV");
    }

    /** A member's bytes, which must have the size and the checksum that the archive declares. */
    private static final class Checked extends CheckedInputStream {
        private final ZipArchiveEntry entry;
        private long size;

        Checked(ZipFile zip, ZipArchiveEntry entry) {
            super(stream(zip, entry), new CRC32());
            this.entry = entry;
        }

        private static InputStream stream(ZipFile zip, ZipArchiveEntry entry) {
            try {
                return zip.getInputStream(entry);
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            int count;
            try {
                count = super.read(buffer, offset, length);
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
            size += Math.max(0, count);
            boolean isWhole = size == entry.getSize() && getChecksum().getValue() == entry.getCrc();
            if (size > entry.getSize() || (count < 0 && !isWhole)) {
                throw damaged();
            }
            return count;
        }
    }
}
