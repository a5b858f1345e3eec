package io.github.symdirect.cluster.internal.bins;

/** Finds a key among ascending ones. A grid narrows the binary search, for most keys to nothing. */
final class KeyIndex {
    private final Grid grid;
    private final long[] keys;
    /** For each cell, the number of keys in the cells before it. */
    private final int[] before;

    KeyIndex(Grid grid, long[] keys) {
        this.grid = grid;
        this.keys = keys;
        before = new int[grid.size() + 1];
        for (long key : keys) {
            before[grid.cell(key) + 1]++;
        }
        for (int cell = 1; cell < before.length; cell++) {
            before[cell] += before[cell - 1];
        }
    }

    /** Returns the number of keys below the given one. */
    int countBelow(long key) {
        int cell = grid.cell(key);
        int low = before[cell];
        int high = before[cell + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (keys[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
