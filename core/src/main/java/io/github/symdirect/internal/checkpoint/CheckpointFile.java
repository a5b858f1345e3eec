package io.github.symdirect.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * A header followed by records of one size, each ending in its CRC-32C. Nothing is written until the first append, so
 * a file that is refused stays as it was.
 */
final class CheckpointFile implements AutoCloseable {
    private static final int READ_BYTES = 1 << 16;
    /** A write outlives the process at once. Forcing it to disk, against power loss, is too slow to do each time. */
    private static final long SYNC_NANOS = 5_000_000_000L;

    private final Path path;
    private final ExclusiveFile exclusive;
    private final RandomAccessFile file;
    private final CheckpointHeader header;

    private final int recordBytes;
    private final ByteBuffer record;
    private final CRC32C crc = new CRC32C();
    /** The length of the header in the file, or 0 while it has no whole one. */
    private int headerBytes;

    private long records;
    private boolean appending;
    private long lastSync;

    CheckpointFile(Path path, CheckpointHeader header, int payloadBytes) throws IOException {
        this.path = path;
        this.header = header;

        recordBytes = payloadBytes + Integer.BYTES;
        record = ByteBuffer.allocate(recordBytes);
        exclusive = new ExclusiveFile(path, FileChannel::tryLock);
        file = exclusive.file;
    }

    boolean isLocked() {
        return exclusive.locked;
    }

    /**
     * Checks the header and passes on each record, once and before any append. Bad records at the end are a torn write.
     * A good one after them means damage, which dropping them would hide.
     */
    void readAll(int dimension, Consumer<ByteBuffer> reader) throws IOException {
        byte[] start = new byte[(int) Math.min(header.mostBytes(dimension), file.length())];
        file.readFully(start);
        headerBytes = header.lengthIn(start, this::refusal);
        if (headerBytes == 0 && start.length < file.length()) {
            throw refusal("is damaged in its header");
        }
        file.seek(headerBytes);
        long stored = headerBytes == 0 ? 0 : (file.length() - headerBytes) / recordBytes;
        int perRead = Math.max(1, READ_BYTES / recordBytes);
        ByteBuffer buffer = ByteBuffer.allocate(perRead * recordBytes);
        for (long index = 0; index < stored; index++) {
            int offset = (int) (index % perRead) * recordBytes;
            if (offset == 0) {
                file.readFully(buffer.array(), 0, (int) Math.min(perRead, stored - index) * recordBytes);
            }
            if (buffer.getInt(offset + recordBytes - Integer.BYTES) == checksum(buffer.array(), offset)) {
                if (records < index) {
                    throw refusal("is damaged at record " + (records + 1) + " of " + stored);
                }
                reader.accept(buffer.position(offset));
                records++;
            }
        }
    }

    /** Returns the empty buffer of the record that {@link #append()} writes. */
    ByteBuffer nextRecord() {
        return record.clear();
    }

    /** Seals the next record and writes it in one call. */
    void append() throws IOException {
        if (!appending) {
            beginAppending();
        }
        record.putInt(recordBytes - Integer.BYTES, checksum(record.array(), 0));
        file.write(record.array());
        if (System.nanoTime() - lastSync > SYNC_NANOS) {
            sync();
        }
    }

    @Override
    public void close() throws IOException {
        try (exclusive) {
            if (appending) {
                sync();
            }
        }
    }

    private void beginAppending() throws IOException {
        if (headerBytes == 0) {
            headerBytes = header.bytes().length;
            file.seek(0);
            file.write(header.bytes());
            sync();
            Folders.force(path);
        } else {
            upgrade();
        }
        long end = headerBytes + records * recordBytes;
        if (file.length() > end) {
            file.setLength(end);
        }
        file.seek(end);
        appending = true;
        lastSync = System.nanoTime();
    }

    /** Format 2 reads the records of format 1 as they are. So one byte changes, and a kill cannot come half-way. */
    private void upgrade() throws IOException {
        file.seek(CheckpointHeader.FORMAT_AT);
        if (file.readByte() != CheckpointHeader.FORMAT) {
            file.seek(CheckpointHeader.FORMAT_AT);
            file.write(CheckpointHeader.FORMAT);
            sync();
        }
    }

    private void sync() throws IOException {
        file.getFD().sync();
        lastSync = System.nanoTime();
    }

    private IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(
                "checkpoint " + path + " " + why + "; it was left as it is, so name another file or remove it");
    }

    private int checksum(byte[] bytes, int offset) {
        crc.reset();
        crc.update(bytes, offset, recordBytes - Integer.BYTES);
        return (int) crc.getValue();
    }
}
