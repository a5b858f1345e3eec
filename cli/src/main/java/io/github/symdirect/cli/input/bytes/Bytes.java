package io.github.symdirect.cli.input.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which several threads may read at once, each at a place of its own. */
public final class Bytes {
    private final byte[] memory;
    private final @Nullable FileChannel channel;
    public final long size;

    public Bytes(byte[] memory) {
        this.memory = memory;
        this.channel = null;
        this.size = memory.length;
    }

    Bytes(FileChannel channel) throws IOException {
        this.memory = new byte[0];
        this.channel = channel;
        this.size = channel.size();
    }

    /** Fills the rest of a buffer with the bytes from {@code position} on, which must lie within the size. */
    public void read(long position, ByteBuffer buffer) throws IOException {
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
}
