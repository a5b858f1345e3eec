package io.github.symdirect.cli.input.bytes;

import io.github.symdirect.cli.common.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip archive, which may be a workbook or an .npz file. A member's bytes must be what the archive declares. */
public final class ZipArchive implements Closeable {
    /** Stored, Deflate, Deflate64, which Windows uses for large files, and bzip2. */
    private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

    public final long size;
    /** Unlike the JDK's, this reader tells where an entry's bytes start. */
    private final ZipFile zip;

    ZipArchive(Path file) throws IOException {
        size = Files.size(file);
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException | RuntimeException e) {
            throw damaged("its table of contents is broken");
        }
    }

    /** Returns the files, without those that macOS adds. */
    public List<ZipArchiveEntry> members() {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .filter(entry -> !entry.getName().matches("(?s)(.*/)?(__MACOSX/.*|\\.DS_Store|\\._[^/]*)"))
                .toList();
    }

    /** Reading to the end checks the member's length and checksum. */
    public InputStream open(ZipArchiveEntry member) {
        Limits.checkUnpacked(size, member.getSize());
        if (!zip.canReadEntryData(member) || !METHODS.contains(member.getMethod())) {
            throw new IllegalArgumentException("it is a zip archive with "
                    + (member.getGeneralPurposeBit().usesEncryption() ? "a password" : "an unusual compression method")
                    + "; unpack " + Wording.quote(member.getName()) + " with another tool, and give that");
        }
        try {
            return new Checked(zip.getInputStream(member), member);
        } catch (IOException | RuntimeException e) {
            throw damaged(Wording.quote(member.getName()) + " cannot be unpacked");
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException(
                "the zip archive, workbook or .npz file is damaged or cut short: " + how + "; get a new copy");
    }

    private static final class Checked extends CheckedInputStream {
        private final ZipArchiveEntry member;
        private long length;

        Checked(InputStream in, ZipArchiveEntry member) {
            super(in, new CRC32());
            this.member = member;
        }

        @Override
        public int read(byte[] buffer, int offset, int wanted) {
            int count;
            try {
                count = super.read(buffer, offset, wanted);
            } catch (IOException | RuntimeException e) {
                throw damaged(Wording.quote(member.getName()) + " cannot be unpacked");
            }
            length += Math.max(0, count);
            boolean isWhole = length == member.getSize() && getChecksum().getValue() == member.getCrc();
            if (length > member.getSize() || (count < 0 && !isWhole)) {
                throw damaged(Wording.quote(member.getName()) + " has the wrong length or checksum");
            }
            return count;
        }
    }
}
