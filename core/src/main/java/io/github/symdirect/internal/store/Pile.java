package io.github.symdirect.internal.store;

import java.util.ArrayDeque;
import java.util.Arrays;

/** An unordered run of (key, entry) pairs within a {@link BoxHeap}. It grows by blocks, which all heaps recycle. */
final class Pile {
    static final int BLOCK = 64;

    static final class Block {
        final long[] keys = new long[BLOCK];
        final int[] entries = new int[BLOCK];
    }

    private static final Block NO_BLOCK = new Block();

    int size;
    /** The arrays of the last block. */
    long[] keys = NO_BLOCK.keys;

    int[] entries = NO_BLOCK.entries;

    private final ArrayDeque<Block> spare;
    private Block[] blocks = new Block[2];

    Pile(ArrayDeque<Block> spare) {
        this.spare = spare;
    }

    void add(long key, int entry) {
        int at = size & (BLOCK - 1);
        if (at == 0) {
            addBlock();
        }
        keys[at] = key;
        entries[at] = entry;
        size++;
    }

    long key(int index) {
        return blocks[index / BLOCK].keys[index % BLOCK];
    }

    int entry(int index) {
        return blocks[index / BLOCK].entries[index % BLOCK];
    }

    /** Only for a pile of one block. */
    void removeLast() {
        if (--size == 0) {
            spare.push(blocks[0]);
        }
    }

    /** Empties this pile into one for the pairs before the pivot and one for the rest. */
    void partition(Pile before, Pile rest, long pivotKey, int pivotEntry) {
        Block lower = takeBlock();
        for (int index = 0; size > 0; index++) {
            Block block = blocks[index];
            int count = Math.min(size, BLOCK);
            int moved = 0;
            // Every pair is written to both places and only one of them advances, so nothing branches.
            for (int i = 0; i < count; i++) {
                long key = block.keys[i];
                int entry = block.entries[i];
                lower.keys[moved] = key;
                lower.entries[moved] = entry;
                block.keys[i - moved] = key;
                block.entries[i - moved] = entry;
                moved += precedes(key, entry, pivotKey, pivotEntry);
            }
            before.addAll(lower, moved);
            rest.addAll(block, count - moved);
            size -= count;
            spare.push(block);
        }
        spare.push(lower);
    }

    /** Returns 1 if the first pair comes first and 0 if not, without a branch: half of them would be mispredicted. */
    static int precedes(long key, int entry, long otherKey, int otherEntry) {
        // The borrow of the entries' subtraction is carried into the keys'; the rest corrects the sign for overflow.
        long limit = otherKey + ((entry - otherEntry) >>> 31);
        long difference = key - limit;
        return (int) ((difference ^ ((key ^ limit) & (difference ^ key))) >>> 63);
    }

    private void addAll(Block source, int count) {
        for (int done = 0; done < count; ) {
            int at = size & (BLOCK - 1);
            if (at == 0) {
                addBlock();
            }
            int run = Math.min(count - done, BLOCK - at);
            System.arraycopy(source.keys, done, keys, at, run);
            System.arraycopy(source.entries, done, entries, at, run);
            size += run;
            done += run;
        }
    }

    private Block takeBlock() {
        return spare.isEmpty() ? new Block() : spare.pop();
    }

    private void addBlock() {
        Block block = takeBlock();
        if (size / BLOCK == blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * blocks.length);
        }
        blocks[size / BLOCK] = block;
        keys = block.keys;
        entries = block.entries;
    }
}
