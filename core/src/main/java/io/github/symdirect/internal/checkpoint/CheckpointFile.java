package io.github.symdirect.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * A header followed by records of one size, each ending in its CRC-32C. Nothing is written until the first append, so
 * a file that is refused stays as it was. It uses {@link RandomAccessFile} because an interrupt closes a channel.
 */
final class CheckpointFile implements AutoCloseable {
    private static final int READ_BYTES = 1 << 16;
    /** A write outlives the process at once. Forcing it to disk, against power loss, is too slow to do each time. */
    private static final long SYNC_NANOS = 5_000_000_000L;

    private final Path path;
    private final RandomAccessFile file;
    private final byte[] header;
    private final int recordBytes;
    private final ByteBuffer record;
    private final ByteBuffer window;
    private final CRC32C crc = new CRC32C();
    private long windowStart;
    private long records;
    private boolean appending;
    private long lastSync;

    CheckpointFile(Path path, byte[] header, int payloadBytes) throws IOException {
        this.path = path;
        this.header = header;
        recordBytes = payloadBytes + Integer.BYTES;
        record = ByteBuffer.allocate(recordBytes);
        window = ByteBuffer.allocate(Math.max(1, READ_BYTES / recordBytes) * recordBytes);
        window.limit(0);
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            lock();
            checkHeader();
            countRecords();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Returns how many whole records the file held when it was opened. */
    long records() {
        return records;
    }

    /** Returns the empty buffer of the record that {@link #append()} writes. */
    ByteBuffer nextRecord() {
        return record.clear();
    }

    /** Returns a buffer positioned at a record, valid until the next read. Reads must come before any append. */
    ByteBuffer read(long index) throws IOException {
        long offset = (index - windowStart) * recordBytes;
        if (offset < 0 || offset >= window.limit()) {
            long position = header.length + index * recordBytes;
            long whole = (file.length() - position) / recordBytes * recordBytes;
            window.clear().limit((int) Math.min(window.capacity(), whole));
            file.seek(position);
            file.readFully(window.array(), 0, window.limit());
            windowStart = index;
            offset = 0;
        }
        return window.position((int) offset);
    }

    /** Seals the next record and writes it in one call. */
    void append() throws IOException {
        if (!appending) {
            dropTornEnd();
        }
        record.putInt(recordBytes - Integer.BYTES, checksum(record.array(), 0));
        file.write(record.array());
        if (System.nanoTime() - lastSync > SYNC_NANOS) {
            file.getFD().sync();
            lastSync = System.nanoTime();
        }
    }

    IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(
                "checkpoint " + path + " " + why + "; it was left as it is, so name another file or remove it");
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (appending) {
                file.getFD().sync();
            }
        }
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            locked = false;
        }
        if (!locked) {
            throw new IllegalArgumentException("checkpoint " + path + " is in use by another run");
        }
    }

    private void checkHeader() throws IOException {
        byte[] found = new byte[(int) Math.min(header.length, file.length())];
        file.readFully(found);
        String mismatch = CheckpointHeader.mismatch(header, found);
        if (mismatch != null) {
            throw refusal(mismatch);
        }
    }

    /** Bad records at the end are a torn write. A good one after them means damage, which dropping would hide. */
    private void countRecords() throws IOException {
        long stored = Math.max(0, file.length() - header.length) / recordBytes;
        for (long index = 0; index < stored; index++) {
            int offset = read(index).position();
            if (window.getInt(offset + recordBytes - Integer.BYTES) == checksum(window.array(), offset)) {
                if (records < index) {
                    throw refusal("is damaged at record " + (records + 1) + " of " + stored);
                }
                records++;
            }
        }
    }

    private void dropTornEnd() throws IOException {
        if (file.length() < header.length) {
            file.seek(0);
            file.write(header);
        }
        long end = header.length + records * recordBytes;
        if (file.length() > end) {
            file.setLength(end);
        }
        file.seek(end);
        appending = true;
        lastSync = System.nanoTime();
    }

    private int checksum(byte[] bytes, int offset) {
        crc.reset();
        crc.update(bytes, offset, recordBytes - Integer.BYTES);
        return (int) crc.getValue();
    }
}
