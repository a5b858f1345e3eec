package io.github.symdirect.cli.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Failures;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an input, unpacked if they are compressed. They can be read again and again, even if they came from a
 * pipe. Closing a source closes all that was opened through it but its streams, and deletes its temporary files.
 */
public final class Source implements AutoCloseable {
    private static final int PROBE_BYTES = 1 << 21;
    private static final int ORDINARY_RATIO = 100;
    /** A longer stream goes to a temporary file, which leaves the heap to the numbers. */
    private static final int MEMORY_BYTES = 1 << 24;

    private byte[] bytes = new byte[0];
    private @Nullable Path file;
    private boolean gzipped;
    private @Nullable Bytes seekable;
    private final Path path;
    private final Deque<Closeable> opened;

    private Source(Path path, Deque<Closeable> opened) {
        this.path = path;
        this.opened = opened;
    }

    public static Source of(Path path, InputStream stdin) throws IOException {
        Source root = new Source(path, new ConcurrentLinkedDeque<>());
        return isStandardInput(path) ? root.member(stdin) : root.companion(path);
    }

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Returns a source of a stream's bytes, such as a member of this archive. It is closed with this one. */
    public Source member(InputStream stream) throws IOException {
        Source member = new Source(Path.of("-"), opened);
        member.keep(stream);
        member.detectCompression();
        return member;
    }

    /** Returns a source of a file or named pipe that goes with this one, and is closed with it. */
    public Source companion(Path other) throws IOException {
        Source companion = new Source(other, opened);
        if (Files.isDirectory(other)) {
            throw new IllegalArgumentException("it is a folder; name a file");
        } else if (Files.isRegularFile(other)) {
            companion.file = other;
        } else {
            try (InputStream pipe = Files.newInputStream(other)) {
                companion.keep(pipe);
            }
        }
        companion.detectCompression();
        return companion;
    }

    /** Returns the path as it was given, or "-" for a stream. */
    public Path path() {
        return path;
    }

    /** Returns the file that holds exactly these bytes, or null if they are gzipped or in memory. */
    public @Nullable Path plainFile() {
        return gzipped ? null : file;
    }

    /** Gzip is fast enough to unpack in every pass, beside the parsing. The others are unpacked once. */
    private void detectCompression() throws IOException {
        Compression compression = Compression.of(head(Compression.HEAD_BYTES));
        gzipped = compression == Compression.GZIP;
        if (gzipped) {
            probeUnpackedSize();
        } else if (compression != null) {
            try (InputStream in = compression.open(openRaw(), packedSize())) {
                keep(in);
            }
        }
    }

    public InputStream open() throws IOException {
        return gzipped ? Compression.GZIP.open(openRaw(), packedSize()) : openRaw();
    }

    private InputStream openRaw() throws IOException {
        return file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file);
    }

    /** Unpacking alone reaches the limit many times sooner than parsing would. Ordinary data ends the probe at once. */
    private void probeUnpackedSize() throws IOException {
        long packed = packedSize();
        InputStream raw = openRaw();
        try (InputStream in = Compression.GZIP.open(raw, packed)) {
            long unpacked = 0;
            while (in.skip(PROBE_BYTES) == PROBE_BYTES) {
                unpacked += PROBE_BYTES;
                if (unpacked < ORDINARY_RATIO * (packed - raw.available())) {
                    return;
                }
            }
        }
    }

    private long packedSize() throws IOException {
        return file == null ? bytes.length : Files.size(file);
    }

    /** Returns up to {@code count} of the first bytes, one to a character. */
    public String head(int count) throws IOException {
        try (InputStream in = open()) {
            return new String(in.readNBytes(count), ISO_8859_1);
        }
    }

    public boolean startsWith(String signature) throws IOException {
        return head(signature.length()).equals(signature);
    }

    /** Returns the bytes for readers that must seek, which share them. */
    public synchronized Bytes bytes() throws IOException {
        if (seekable == null) {
            unpack();
            seekable = file == null ? new Bytes(bytes) : new Bytes(own(FileChannel.open(file)));
        }
        return seekable;
    }

    /** Opens the bytes as a zip archive, for which the library needs a file. */
    public ZipArchive zip() throws IOException {
        unpack();
        if (file == null) {
            file = spool(bytes, InputStream.nullInputStream());
        }
        return own(new ZipArchive(file));
    }

    private <T extends Closeable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    private void unpack() throws IOException {
        if (gzipped) {
            try (InputStream in = open()) {
                keep(in);
            }
            gzipped = false;
        }
    }

    @Override
    public void close() {
        for (Closeable last = opened.poll(); last != null; last = opened.poll()) {
            try {
                last.close();
            } catch (IOException e) {
                // The files were only read, and what cannot be deleted now is deleted when the JVM ends.
            }
        }
    }

    private void keep(InputStream stream) throws IOException {
        byte[] start = stream.readNBytes(MEMORY_BYTES);
        if (start.length < MEMORY_BYTES) {
            bytes = start;
            file = null;
        } else {
            file = spool(start, stream);
        }
    }

    private Path spool(byte[] start, InputStream rest) {
        try {
            Path copy = Files.createTempFile("symdirect-", ".tmp");
            copy.toFile().deleteOnExit();
            opened.push(() -> Files.delete(copy));
            try (OutputStream out = Files.newOutputStream(copy)) {
                out.write(start);
                rest.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot keep a copy of the input in " + System.getProperty("java.io.tmpdir") + ": "
                            + Failures.reason(e) + "; give a file, or set JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }
}
