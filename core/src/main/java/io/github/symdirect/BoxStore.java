package io.github.symdirect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The sides of all boxes: one row of {@link Cell}s for each, in chunks that never move once full. A box's other columns,
 * its value and its place against Δ, sit in its bucket's heap.
 *
 * <p>Only the owning thread reserves and releases rows, between rounds. During a round a task writes the rows reserved
 * for it alone.
 */
final class BoxStore {
    /** A bucket entry keeps one bit beside the row. */
    static final int MAX_ROWS = 1 << 30;

    /** At most 256 KiB: below half of G1's smallest region, so no chunk wastes the rest of one. */
    private static final int CHUNK_CELLS = 1 << 15;

    private static final int FIRST_ROWS = 64;
    private static final long[] NO_CELLS = {};

    final int sides;

    private final int chunkShift;
    private final IntArrayList released = new IntArrayList();
    private long[][] chunks = new long[1][];
    private int capacity;
    private int rows;

    BoxStore(int sides) {
        this.sides = sides;
        chunkShift = 31 - Integer.numberOfLeadingZeros(Math.max(1, CHUNK_CELLS / Math.max(1, sides)));
        capacity = Math.min(FIRST_ROWS, 1 << chunkShift);
        chunks[0] = new long[capacity * sides];
    }

    long[] chunk(int row) {
        return chunks[row >>> chunkShift];
    }

    int offset(int row) {
        return (row & ((1 << chunkShift) - 1)) * sides;
    }

    /** Returns the number of rows ever in use at once. */
    int rows() {
        return rows;
    }

    int reserve() {
        if (!released.isEmpty()) {
            return released.popInt();
        }
        if (rows == capacity) {
            grow();
        }
        return rows++;
    }

    /** The order of calls decides later row numbers, which break ties, so it must not depend on timing. */
    void release(int row) {
        released.add(row);
    }

    /** Frees the memory of all rows, without allocating. The store cannot be used afterwards. */
    void discard() {
        Arrays.fill(chunks, NO_CELLS);
    }

    private void grow() {
        int chunk = capacity >>> chunkShift;
        if (chunk == 0) {
            // The first chunk starts small, because clustering runs many short searches.
            chunks[0] = Arrays.copyOf(chunks[0], 2 * capacity * sides);
            capacity *= 2;
            return;
        }
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        chunks[chunk] = new long[sides << chunkShift];
        capacity += 1 << chunkShift;
    }
}
