package io.github.symdirect.cluster.internal.bins;

import java.util.Arrays;

/**
 * Sorts the keys of one bin. They are mostly spread evenly between its bounds, so dealing them into as many buckets as
 * there are keys leaves little for an insertion sort. One thread may use an instance.
 */
final class KeySort {
    /** With a fuller bucket than this, the insertion sort could take quadratic time. */
    private static final int MAX_BUCKET = 64;

    private long[] copy = new long[0];
    private int[] ends = new int[0];

    /** Sorts a run of keys that lie from {@code low} to {@code high}, and returns how many are distinct. */
    int sort(long[] keys, int from, int to, long low, long high) {
        int length = to - from;
        if (copy.length < length) {
            copy = new long[length];
            ends = new int[2 * length];
        }
        int shift = Math.max(0, Long.numberOfLeadingZeros(length) - Long.numberOfLeadingZeros(high - low));
        if (length > 0 && deal(keys, from, to, low, shift)) {
            insert(keys, from, to);
        } else {
            Arrays.sort(keys, from, to);
        }
        int distinct = 0;
        for (int i = from; i < to; i++) {
            distinct += i == from || keys[i] != keys[i - 1] ? 1 : 0;
        }
        return distinct;
    }

    /** Orders the keys by their leading bits, unless too many share those. */
    private boolean deal(long[] keys, int from, int to, long low, int shift) {
        int length = to - from;
        Arrays.fill(ends, 0, 2 * length, 0);
        for (int i = 0; i < length; i++) {
            copy[i] = keys[from + i];
            if (++ends[(int) ((copy[i] - low) >> shift)] > MAX_BUCKET) {
                return false;
            }
        }
        for (int bucket = 1; bucket < 2 * length; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        for (int i = 0; i < length; i++) {
            keys[from + --ends[(int) ((copy[i] - low) >> shift)]] = copy[i];
        }
        return true;
    }

    private static void insert(long[] keys, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int place = i;
            for (; place > from && keys[place - 1] > key; place--) {
                keys[place] = keys[place - 1];
            }
            keys[place] = key;
        }
    }
}
