package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.bytes.ZipArchive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** NumPy's .npz format: a zip of .npy files. A stored one is read in place, and a deflated one is unpacked once. */
final class Npz implements Archive {
    static final String SUFFIX = ".npy";

    private final Source source;

    private final ZipArchive zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    /** The members that went to temporary files. The smaller ones are not kept, since together they may fill the heap. */
    private final Map<String, Source> unpacked = new HashMap<>();

    Npz(Source source) throws IOException {
        this.source = source;
        zip = source.zip();
        for (ZipArchiveEntry entry : zip.members()) {
            String name = entry.getName();
            if (name.endsWith(SUFFIX)) {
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
        try (InputStream in = zip.open(zipEntry(name))) {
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
        Npy npy;
        try (InputStream in = zip.open(entry)) {
            npy = new Npy(in);
            npy.checkLength(entry.getSize());
        }
        try (InputStream in = zip.open(entry)) {
            if (entry.getMethod() != ZipEntry.STORED) {
                Source member = source.member(in);
                if (member.plainFile() != null) {
                    unpacked.put(name, member);
                }
                return Npy.openStored(member);
            }
            // Reading to the end checks the length and the checksum.
            in.transferTo(OutputStream.nullOutputStream());
            return new Tensor(npy.header, source.bytes(), entry.getDataOffset() + npy.offset);
        }
    }

    private ZipArchiveEntry zipEntry(String name) {
        return Objects.requireNonNull(entries.get(name));
    }
}
