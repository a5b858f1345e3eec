package io.github.symdirect.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written whole or not at all: into a draft beside it, which then takes its name. */
public final class OutputFile {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes a file's content and leaves {@code sink} open. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T sink) throws IOException;
    }

    private final Path name;
    private final Path destination;

    OutputFile(Path name, Path destination) {
        this.name = name;
        this.destination = destination;
    }

    /** Writes UTF-8 text. */
    public void writeText(Content<Writer> content) {
        write(out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER_BYTES);
            content.writeTo(writer);
            writer.flush();
        });
    }

    public void write(Content<OutputStream> content) {
        writeChannel(channel -> {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
            content.writeTo(out);
            out.flush();
        });
    }

    /** Writes through a channel, so that tasks can each write at a place of their own. A pipe does not allow that. */
    public void writeChannel(Content<FileChannel> content) {
        try {
            if (isPipeOrDevice()) {
                try (FileChannel channel = FileChannel.open(destination, StandardOpenOption.WRITE)) {
                    content.writeTo(channel);
                }
            } else {
                replace(content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + name + ": " + Failures.reason(e), e);
        }
    }

    void checkWritable() throws IOException {
        if (Files.exists(destination) && !Files.isWritable(destination)) {
            throw new AccessDeniedException(name.toString());
        }
        if (!isPipeOrDevice()) {
            // An existing file needs room for its draft; a new one also needs a name that the file system takes.
            Files.delete(Files.createFile(Files.exists(destination) ? draftName(destination) : destination));
        }
    }

    private void replace(Content<FileChannel> content) throws IOException {
        Path draft = Files.createFile(draftName(destination));
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                keepPermissions(draft, destination);
                content.writeTo(channel);
                channel.force(false);
            }
            rename(draft, destination, List.of());
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Gives a finished draft its name. Names are stored in folders, so those of the draft reach the disk before the new
     * name does; otherwise a power failure could leave it with files missing.
     */
    static void rename(Path draft, Path destination, List<Path> draftFolders) throws IOException {
        draftFolders.forEach(OutputFile::forceNames);
        Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
        forceNames(destination.resolveSibling("."));
    }

    private static void forceNames(Path folder) {
        try (FileChannel names = FileChannel.open(folder)) {
            names.force(true);
        } catch (IOException unsupported) {
            // The output is complete, and not every system can force a folder.
        }
    }

    static void keepPermissions(Path draft, Path destination) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(destination)) {
            view.setPermissions(Files.getPosixFilePermissions(destination));
        }
    }

    private boolean isPipeOrDevice() {
        return Files.exists(destination) && !Files.isRegularFile(destination);
    }

    static Path draftName(Path destination) {
        return destination.resolveSibling(
                ".symdirect-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }
}
