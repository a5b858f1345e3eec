package io.github.symdirect.cli.input.array;

import io.github.symdirect.cli.input.bytes.Source;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which several threads may read at once, each at a place of its own. */
final class Bytes implements Closeable {
    /** A pipe or a packed file that holds more than this is read from a temporary file. */
    private static final int MEMORY_BYTES = 1 << 24;

    private final byte[] memory;
    private final @Nullable FileChannel channel;
    final long size;

    Bytes(byte[] memory) {
        this.memory = memory;
        this.channel = null;
        this.size = memory.length;
    }

    Bytes(Path file) throws IOException {
        this.memory = new byte[0];
        this.channel = FileChannel.open(file);
        this.size = channel.size();
    }

    static Bytes of(Source source) throws IOException {
        if (source.plainFile() == null) {
            try (InputStream in = source.open()) {
                byte[] start = in.readNBytes(MEMORY_BYTES);
                if (start.length < MEMORY_BYTES) {
                    return new Bytes(start);
                }
            }
        }
        return new Bytes(source.asFile());
    }

    /** Fills the rest of a buffer with the bytes from {@code position} on, which must lie within the size. */
    void read(long position, ByteBuffer buffer) throws IOException {
        if (channel == null) {
            buffer.put(memory, (int) position, buffer.remaining());
            return;
        }
        long start = position - buffer.position();
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, start + buffer.position()) < 0) {
                throw new EOFException("it became shorter while it was being read");
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
