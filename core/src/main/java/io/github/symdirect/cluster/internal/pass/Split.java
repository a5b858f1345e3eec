package io.github.symdirect.cluster.internal.pass;

/**
 * The segments of a pass. They change the time that it takes, and which of several equally cheap clusterings it finds.
 *
 * @param bounds the cuts at which segments begin and end, strictly ascending from 0 to the number of values
 * @param forward this many segments, at least one, are swept upwards, and the rest downwards
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Split(int[] bounds, int forward) {
    /** Returns one sweep over all values. */
    public static Split none(int size) {
        return new Split(new int[] {0, size}, 1);
    }

    int longest() {
        int longest = 0;
        for (int i = 1; i < bounds.length; i++) {
            longest = Math.max(longest, bounds[i] - bounds[i - 1]);
        }
        return longest;
    }
}
