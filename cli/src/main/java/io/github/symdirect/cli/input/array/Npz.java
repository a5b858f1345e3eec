package io.github.symdirect.cli.input.array;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** NumPy's .npz format: a zip of .npy files. A stored one is read in place, and a deflated one is unpacked once. */
final class Npz implements Archive {
    static final String SUFFIX = ".npy";

    private final Source source;
    private final Path file;
    /** Unlike the JDK's, this reader tells where an entry's bytes start. */
    private final ZipFile zip;

    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    /** The members that went to temporary files. The smaller ones are not kept, since together they may fill the heap. */
    private final Map<String, Source> unpacked = new HashMap<>();

    Npz(Source source) throws IOException {
        this.source = source;
        file = source.asFile();
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged("its table of contents is broken or cut off");
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = entry.getName();
            if (name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/")) {
                entries.put(name.substring(0, name.length() - SUFFIX.length()), entry);
            }
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public Entry entry(String name) throws IOException {
        try (InputStream in = new Member(zipEntry(name))) {
            return new Npy(in).entry;
        }
    }

    @Override
    public Tensor openStored(String name) throws IOException {
        Source known = unpacked.get(name);
        if (known != null) {
            return Npy.openStored(known);
        }
        ZipArchiveEntry entry = zipEntry(name);
        Limits.checkUnpacked(Files.size(file), entry.getSize());
        Npy npy;
        try (InputStream in = new Member(entry)) {
            npy = new Npy(in);
            npy.checkLength(entry.getSize());
        }
        try (InputStream in = new Member(entry)) {
            if (entry.getMethod() != ZipEntry.STORED) {
                Source member = source.member(in);
                if (member.plainFile() != null) {
                    unpacked.put(name, member);
                }
                return Npy.openStored(member);
            }
            // Reading to the end checks the length and the checksum.
            in.transferTo(OutputStream.nullOutputStream());
            return new Tensor(npy.header, new Bytes(file), entry.getDataOffset() + npy.offset);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private ZipArchiveEntry zipEntry(String name) {
        return Objects.requireNonNull(entries.get(name));
    }

    private InputStream unpack(ZipArchiveEntry entry) throws IOException {
        boolean isKnown = entry.getMethod() == ZipEntry.STORED || entry.getMethod() == ZipEntry.DEFLATED;
        if (!isKnown || !zip.canReadEntryData(entry)) {
            throw new IllegalArgumentException("it is encrypted, or packed by another method than deflate; unpack "
                    + Wording.quote(entry.getName()) + " first");
        }
        return zip.getInputStream(entry);
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException("the .npz file is damaged: " + how + "; save it again");
    }

    /** An entry's bytes, refused as soon as they differ in length or checksum from what the zip says of them. */
    private final class Member extends CheckedInputStream {
        private final ZipArchiveEntry entry;
        private long length;

        Member(ZipArchiveEntry entry) throws IOException {
            super(unpack(entry), new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] buffer, int offset, int wanted) {
            int count;
            try {
                count = super.read(buffer, offset, wanted);
            } catch (IOException e) {
                throw damaged(Failures.reason(e));
            }
            length += Math.max(0, count);
            if (length > entry.getSize() || (count < 0 && length < entry.getSize())) {
                throw damaged("the array does not have the length that the zip gives it");
            }
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw damaged("the array's checksum is wrong");
            }
            return count;
        }
    }
}
