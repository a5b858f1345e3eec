package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.internal.numeric.SortKeys;
import java.util.function.Function;

/** The count and the exact sum of the keys added to each of a number of bins, and if asked for, their range. */
final class Tally {
    static final int COUNT_BITS = 37;

    /** The tallies of all lanes together take at most one part in this many of the heap. */
    private static final int HEAP_SHARE = 4;

    /** So many bins fit in the first-level cache ({@code bench speed billion}). */
    private static final int PREFETCHED = 256;

    // Two entries for each bin. The sum of its offsets has up to 89 bits: the lowest 63 are the second entry, and the
    // rest lie above the count in the first.
    private final long[] sums;
    // Two entries for each bin, or none: MAX_OFFSET less the lowest offset, and the highest. Both start at 0.
    private final long[] ranges;

    /** Keeps the reads of {@link #prefetch} from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    private Tally(int bins, boolean withRanges) {
        sums = new long[2 * bins];
        ranges = new long[withRanges ? 2 * bins : 0];
    }

    /** Runs a pass in which each lane adds to a tally of its own, and returns their total. */
    static Tally of(Passes passes, int bins, boolean withRanges, Function<Tally, Passes.Visitor> visitors) {
        long bytes = (withRanges ? 4L : 2L) * Long.BYTES * (bins + 1);
        long affordable = Runtime.getRuntime().maxMemory() / HEAP_SHARE / bytes;
        // A lane that meets hardly more values than it has bins costs more to add up than it saves.
        long useful = Math.min(passes.size / (4L * bins + 1), passes.workers.parallelism());
        Tally[] lanes = new Tally[(int) Math.max(1, Math.min(affordable, useful))];
        passes.byLane(lanes.length, lane -> {
            lanes[lane] = new Tally(bins, withRanges);
            return visitors.apply(lanes[lane]);
        });
        Slices.run(passes.workers, bins, Slices.count(bins), (slice, from, to) -> {
            for (int lane = 1; lane < lanes.length; lane++) {
                lanes[0].addAll(lanes[lane], from, to);
            }
        });
        return lanes[0];
    }

    /** Adds keys to their bins. */
    void add(int[] bins, long[] keys, int count) {
        for (int from = 0; from < count; from += PREFETCHED) {
            int to = Math.min(count, from + PREFETCHED);
            prefetch(bins, from, to);
            for (int i = from; i < to; i++) {
                addSum(2 * bins[i], 1, Grid.offset(keys[i]));
            }
        }
        for (int i = 0; i < count && ranges.length > 0; i++) {
            long offset = Grid.offset(keys[i]);
            raise(2 * bins[i], Grid.MAX_OFFSET - offset);
            raise(2 * bins[i] + 1, offset);
        }
    }

    /** A loop that only reads has many more loads from memory under way at once than one that also adds. */
    private void prefetch(int[] bins, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            read += sums[2 * bins[i]];
        }
        prefetched += read;
    }

    private void addAll(Tally other, int from, int to) {
        for (int entry = 2 * from; entry < 2 * to; entry += 2) {
            addSum(entry, other.sums[entry], other.sums[entry + 1]);
        }
        for (int entry = 2 * from; entry < 2 * to && ranges.length > 0; entry++) {
            raise(entry, other.ranges[entry]);
        }
    }

    private void addSum(int entry, long count, long sum) {
        long total = sums[entry + 1] + sum;
        sums[entry] += count + ((total >>> 63) << COUNT_BITS);
        sums[entry + 1] = total & Long.MAX_VALUE;
    }

    /** Takes a maximum without a branch, which would wait for the entry to arrive from memory. */
    private void raise(int entry, long least) {
        long excess = ranges[entry] - least;
        ranges[entry] -= excess & (excess >> 63);
    }

    long count(int bin) {
        return sums[2 * bin] & Passes.MAX_SIZE;
    }

    /** Appends a bin to the knots, unless it is empty. Its keys lie from {@code first} to {@code last}. */
    void appendTo(Knots knots, int bin, long first, long last) {
        long count = count(bin);
        if (count == 0) {
            return;
        }
        long start = first - Grid.offset(first);
        long low = ranges.length > 0 ? start + Grid.MAX_OFFSET - ranges[2 * bin] : first;
        long high = ranges.length > 0 ? start + ranges[2 * bin + 1] : last;
        double aboveLow = sumLess(bin, low - start);
        double belowHigh = -sumLess(bin, high - start);
        if (aboveLow == 0 || count == 1) {
            knots.addValue(SortKeys.value(low + (long) aboveLow), count);
        } else if (belowHigh == 0) {
            knots.addValue(SortKeys.value(high), count);
        } else {
            double width = (double) (high - low);
            knots.addBin(low, belowHigh / width, high, aboveLow / width, ranges.length > 0);
        }
    }

    /** Returns Σ (offset − base). Integers give it modulo 2^64, and floating point tells how often they wrapped. */
    private double sumLess(int bin, long base) {
        long carries = sums[2 * bin] >>> COUNT_BITS;
        long sum = sums[2 * bin + 1];
        double remainder = (double) ((carries << 63) + sum - count(bin) * base);
        double rough = carries * 0x1p63 + (double) sum - (double) count(bin) * (double) base;
        return Math.rint((rough - remainder) * 0x1p-64) * 0x1p64 + remainder;
    }
}
