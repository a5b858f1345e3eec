package io.github.symdirect.internal.store;

import java.util.Arrays;

/**
 * The sides of all boxes: one row of {@link Cell}s for each, in chunks that are never resized. A box's other columns, its
 * value and its place against Δ, sit in its bucket's heap.
 *
 * <p>Chunks grow with the store: small for the many short searches of clustering, then so large that G1 gives them
 * regions of their own and never copies them. A row number is its chunk's number followed by its place there, so row
 * numbers ascend with age but have gaps.
 *
 * <p>Only the owning thread reserves and releases rows, between rounds. During a round a task writes the rows reserved
 * for it alone.
 */
public final class BoxStore {
    /** Row numbers, gaps included, then stay below 2^30, which leaves a bucket entry its spare bit. */
    public static final int MAX_ROWS = 400_000_000;

    private static final int MIN_CHUNK_BYTES = 1 << 10;
    private static final int MAX_CHUNK_BYTES = 1 << 24;
    /** The unused part of the last chunk costs a box at most this much. */
    private static final int SLACK_BYTES_PER_ROW = 12;
    /** With its header, a chunk just fits a power of two, and so fills whole regions. */
    private static final int HEADER_BYTES = 32;

    private static final long[] NO_CELLS = {};

    public final int sides;

    private final int placeBits;
    private int[] released = new int[0];
    private int releasedCount;
    private long[][] chunks = new long[8][];
    private long[] nextChunk = NO_CELLS;
    private int chunkCount;
    private int nextRow;
    private int endRow;
    private int rows;

    public BoxStore(int sides) {
        this.sides = sides;
        placeBits = Integer.SIZE - Integer.numberOfLeadingZeros(rowsIn(MAX_CHUNK_BYTES));
    }

    public long[] chunk(int row) {
        return chunks[row >>> placeBits];
    }

    public int offset(int row) {
        return (row & ((1 << placeBits) - 1)) * sides;
    }

    /** Returns the number of rows ever in use at once. */
    public int rows() {
        return rows;
    }

    /** Writes the numbers of free rows to a range of {@code numbers}. */
    public void reserve(int[] numbers, int from, int to) {
        int reused = Math.min(releasedCount, to - from);
        releasedCount -= reused;
        System.arraycopy(released, releasedCount, numbers, from, reused);
        for (int at = from + reused; at < to; ) {
            if (nextRow == endRow) {
                grow();
            }
            int count = Math.min(to - at, endRow - nextRow);
            for (int i = 0, first = nextRow; i < count; i++) {
                numbers[at + i] = first + i;
            }
            at += count;
            nextRow += count;
            rows += count;
        }
    }

    /** Returns whether reserving that many more rows might allocate a chunk. */
    public boolean needsChunkWithin(int moreRows) {
        return nextChunk.length == 0 && endRow - nextRow < moreRows;
    }

    /** Allocates the next chunk now. Clearing it takes up to a millisecond, which a task can spend during a round. */
    public void allocateAhead() {
        long bytes = Math.min((long) (rows + endRow - nextRow) * SLACK_BYTES_PER_ROW, MAX_CHUNK_BYTES);
        int newRows = rowsIn(Math.max(MIN_CHUNK_BYTES, Integer.highestOneBit((int) bytes)));
        nextChunk = new long[newRows * Math.max(1, sides)];
    }

    /**
     * Frees the rows in a range of {@code numbers}. Their order decides later row numbers, which break ties, so it must
     * not depend on timing.
     */
    public void release(int[] numbers, int from, int to) {
        int count = to - from;
        if (releasedCount + count > released.length) {
            released = Arrays.copyOf(released, 2 * (releasedCount + count));
        }
        System.arraycopy(numbers, from, released, releasedCount, count);
        releasedCount += count;
    }

    /** Copies the sides that start at {@code offset} to a row. */
    public void copy(long[] cells, int offset, int row) {
        System.arraycopy(cells, offset, chunk(row), offset(row), sides);
    }

    /** Loads a row into the cache. The caller must use the result, or the compiler drops the loads. */
    public long touch(int row) {
        return chunk(row)[offset(row)] | chunk(row)[offset(row) + sides - 1];
    }

    /** Frees the memory of all rows, without allocating. The store cannot be used afterwards. */
    public void discard() {
        Arrays.fill(chunks, NO_CELLS);
        nextChunk = NO_CELLS;
    }

    private void grow() {
        if (nextChunk.length == 0) {
            allocateAhead();
        }
        if (chunkCount == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunkCount);
        }
        chunks[chunkCount] = nextChunk;
        nextRow = chunkCount++ << placeBits;
        endRow = nextRow + nextChunk.length / Math.max(1, sides);
        nextChunk = NO_CELLS;
    }

    private int rowsIn(int bytes) {
        return Math.max(1, (bytes - HEADER_BYTES) / (Long.BYTES * Math.max(1, sides)));
    }
}
