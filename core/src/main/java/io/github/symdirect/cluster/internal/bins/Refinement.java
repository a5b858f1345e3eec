package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.internal.numeric.SortKeys;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** One pass that looks into chosen bins. It gathers the values of short ones, and splits the others into finer bins. */
final class Refinement {
    /** A finer bin takes the memory of several gathered values, and may need another pass. */
    private static final int VALUES_PER_PART = 4;

    private final Knots knots;
    /** The upper knot of each chosen bin, ascending. The arrays below are indexed like this one. */
    private final int[] chosen;

    /** The keys of the bounds. */
    private final long[] lows;

    private final long[] highs;
    /** The number of trailing bits that the parts of a split bin ignore. */
    private final int[] shifts;
    /** Where the bin starts in {@link #gathered}, and in the tally; one more entry ends each. */
    private final int[] firstValues;

    private final int[] firstParts;
    private final long[] gathered;
    private final AtomicIntegerArray gatheredCounts;

    /** Plans to gather up to {@code budget} values, or if the bins hold more, to split them in about as much memory. */
    Refinement(Knots knots, int[] chosen, int budget) {
        this.knots = knots;
        this.chosen = chosen;
        lows = new long[chosen.length];
        highs = new long[chosen.length];
        shifts = new int[chosen.length];
        firstValues = new int[chosen.length + 1];
        firstParts = new int[chosen.length + 1];
        long total = 0;
        for (int bin = 0; bin < chosen.length; bin++) {
            total += rows(bin);
        }
        double valuesPerPart = (double) total / budget * VALUES_PER_PART;
        for (int bin = 0; bin < chosen.length; bin++) {
            lows[bin] = Grid.key(knots.value(chosen[bin] - 1));
            highs[bin] = Grid.key(knots.value(chosen[bin]));
            long width = highs[bin] - lows[bin];
            double wanted = Math.max(2, rows(bin) / valuesPerPart);
            shifts[bin] = Math.max(0, Math.getExponent(width / wanted) + 1);
            int parts = (int) (width >> shifts[bin]) + 1;
            boolean gathers = total <= budget || rows(bin) <= (long) VALUES_PER_PART * parts;
            firstValues[bin + 1] = firstValues[bin] + (gathers ? (int) rows(bin) : 0);
            firstParts[bin + 1] = firstParts[bin] + (gathers ? 0 : parts);
        }
        gathered = new long[firstValues[chosen.length]];
        gatheredCounts = new AtomicIntegerArray(chosen.length);
    }

    /** Returns the knots with each chosen bin replaced by what the pass finds in it. */
    Knots run(Passes passes, Grid grid) {
        KeyIndex index = new KeyIndex(grid, highs);
        byte[] isChosen = new byte[grid.size()];
        for (long high : highs) {
            isChosen[grid.cell(high)] = 1;
        }
        int parts = firstParts[chosen.length];
        Tally tally = Tally.of(passes, parts, true, lane -> {
            long[] keys = new long[Passes.CHUNK];
            int[] bins = new int[Passes.CHUNK];
            return (start, chunk, count) -> {
                int kept = filter(chunk, count, grid, isChosen, keys);
                lane.add(bins, keys, gather(keys, kept, index, bins));
            };
        });
        for (int bin = 0; bin < chosen.length; bin++) {
            requireUnchanged(bin, tally);
        }
        int[] distinct = new int[Math.min(chosen.length, Slices.count(gathered.length)) + 1];
        Slices.run(passes.workers, chosen.length, distinct.length - 1, (slice, from, to) -> {
            for (int bin = from; bin < to; bin++) {
                distinct[slice + 1] += sortGathered(firstValues[bin], firstValues[bin + 1]);
            }
        });
        Knots finer = new Knots(knots.size() - 2 * chosen.length + Slices.accumulate(distinct) + 2 * parts);
        int next = 0;
        for (int bin = 0; bin < chosen.length; bin++) {
            finer.addAll(knots, next, chosen[bin] - 1);
            append(finer, bin, tally);
            next = chosen[bin] + 1;
        }
        finer.addAll(knots, next, knots.size());
        return finer;
    }

    /** Returns how many of the keys are distinct. */
    private int sortGathered(int from, int to) {
        Arrays.sort(gathered, from, to);
        int distinct = 0;
        for (int i = from; i < to; i++) {
            distinct += i == from || gathered[i] != gathered[i - 1] ? 1 : 0;
        }
        return distinct;
    }

    /** Keeps the keys that lie in the cell of a chosen bin, and returns how many those are. */
    private static int filter(double[] chunk, int count, Grid grid, byte[] isChosen, long[] keys) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long key = Grid.key(chunk[i]);
            keys[kept] = key;
            kept += isChosen[grid.cell(key)];
        }
        return kept;
    }

    /** Stores the keys of gathered bins. Keeps those of split bins with their parts, and returns how many. */
    private int gather(long[] keys, int count, KeyIndex index, int[] parts) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long key = keys[i];
            int bin = index.countBelow(key);
            if (bin == chosen.length || key < lows[bin]) {
                continue;
            }
            if (firstParts[bin] < firstParts[bin + 1]) {
                parts[kept] = firstParts[bin] + (int) ((key - lows[bin]) >> shifts[bin]);
                keys[kept++] = key;
                continue;
            }
            int place = firstValues[bin] + gatheredCounts.getAndIncrement(bin);
            if (place >= firstValues[bin + 1]) {
                throw Passes.changed();
            }
            gathered[place] = key;
        }
        return kept;
    }

    private void append(Knots finer, int bin, Tally tally) {
        int end = firstValues[bin + 1];
        for (int first = firstValues[bin], next = first; first < end; first = next) {
            while (next < end && gathered[next] == gathered[first]) {
                next++;
            }
            finer.addValue(SortKeys.value(gathered[first]), next - first);
        }
        for (int part = firstParts[bin]; part < firstParts[bin + 1]; part++) {
            tally.appendTo(finer, part, lows[bin], highs[bin]);
        }
    }

    private void requireUnchanged(int bin, Tally tally) {
        long found = gatheredCounts.get(bin);
        for (int part = firstParts[bin]; part < firstParts[bin + 1]; part++) {
            found += tally.count(part);
        }
        if (found != rows(bin)) {
            throw Passes.changed();
        }
    }

    private long rows(int bin) {
        return knots.rows(chosen[bin]);
    }
}
