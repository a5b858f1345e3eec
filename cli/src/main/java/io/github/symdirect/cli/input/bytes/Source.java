package io.github.symdirect.cli.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Failures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, unpacked if gzipped. They can be read again and again, even if they came from a pipe. */
public final class Source implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    /** A longer stream goes to a temporary file, which leaves the heap to the numbers. */
    private static final int MEMORY_BYTES = 1 << 24;

    private byte[] bytes = new byte[0];
    private @Nullable Path file;
    private boolean gzipped;
    private @Nullable Path spooled;
    private final Path path;
    private final List<Path> temporary;

    private Source(Path path, List<Path> temporary) {
        this.path = path;
        this.temporary = temporary;
    }

    public static Source of(Path path, InputStream stdin) throws IOException {
        Source source = new Source(path, new ArrayList<>());
        if (isStandardInput(path)) {
            source.keep(stdin);
        } else if (Files.isDirectory(path)) {
            throw new IllegalArgumentException("it is a folder; name a file");
        } else if (Files.isRegularFile(path)) {
            source.file = path;
        } else {
            try (InputStream pipe = Files.newInputStream(path)) {
                source.keep(pipe);
            }
        }
        source.detectGzip();
        return source;
    }

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Returns a source of a stream's bytes, such as a member of this archive. It is closed with this one. */
    public Source member(InputStream stream) throws IOException {
        Source member = new Source(Path.of("-"), temporary);
        member.keep(stream);
        member.detectGzip();
        return member;
    }

    /** Returns a source of a regular file that this one refers to. It is closed with this one. */
    public Source companion(Path other) throws IOException {
        Source companion = new Source(other, temporary);
        companion.file = other;
        companion.detectGzip();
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

    private void detectGzip() throws IOException {
        gzipped = startsWith(GzipStream.MAGIC);
        if (gzipped) {
            probeUnpackedSize();
        }
    }

    public InputStream open() throws IOException {
        return gzipped ? openUnpacked() : openRaw();
    }

    private InputStream openRaw() throws IOException {
        return file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file);
    }

    /** Unpacking alone reaches the limit many times sooner than parsing would. Ordinary data ends the probe at once. */
    private void probeUnpackedSize() throws IOException {
        try (GzipStream in = openUnpacked()) {
            byte[] buffer = new byte[BUFFER_BYTES];
            int count;
            do {
                count = in.read(buffer, 0, buffer.length);
            } while (count >= 0 && !in.looksOrdinary());
        }
    }

    private GzipStream openUnpacked() throws IOException {
        long packed = file == null ? bytes.length : Files.size(file);
        return new GzipStream(openRaw(), packed);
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

    /** Returns a file with the bytes, for a reader that must seek. */
    public Path asFile() throws IOException {
        if (file != null && !gzipped) {
            return file;
        }
        if (spooled == null) {
            try (InputStream in = open()) {
                spooled = spool(new byte[0], in);
            }
        }
        return spooled;
    }

    @Override
    public void close() {
        // What cannot be deleted now is deleted when the JVM ends.
        temporary.removeIf(copy -> copy.toFile().delete());
    }

    private void keep(InputStream stream) throws IOException {
        byte[] start = stream.readNBytes(MEMORY_BYTES);
        if (start.length < MEMORY_BYTES) {
            bytes = start;
        } else {
            file = spool(start, stream);
        }
    }

    private Path spool(byte[] start, InputStream rest) {
        try {
            Path copy = Files.createTempFile("symdirect-", ".tmp");
            copy.toFile().deleteOnExit();
            temporary.add(copy);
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
