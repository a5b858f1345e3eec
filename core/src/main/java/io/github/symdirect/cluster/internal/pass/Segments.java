package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Decides where a pass is split. The answer depends on the data alone and not on the number of threads, so rounding and
 * ties fall the same way on any workers.
 *
 * <p>Paths merge because irregular data favour some cuts over their neighbours. If the sizes of adjacent clusters differ
 * at random by a share r, that takes about r^(−2/3) clusters, and on evenly spaced values it never happens. Sweeps
 * overlap by that many clusters, so no segment is shorter.
 */
public final class Segments {
    /**
     * The irregularity is measured once for this many clusters, or less often if there are very many. With fewer
     * clusters than this, one sweep that shares out its steps is faster than two.
     */
    private static final int CLUSTERS_PER_SAMPLE = 32;

    /** Paths merge within about this many times r^(−2/3) clusters. */
    private static final double CLUSTERS_TO_MERGE = 2;

    private static final int INTERVALS_PER_SAMPLE = 8;
    private static final int LIMITS_TRIED = 8;
    /** With the one that the meeting adds, this is just under two for each of 64 cores. */
    private static final int MAX_SEGMENTS = 126;

    /** About 100 µs of work. */
    private static final int MIN_LENGTH = 1 << 12;

    /** For each sample, which stands for an equal share of the clusters: how many of them it takes for paths to merge. */
    private final double[] mergeClusters;

    /** Plans for clusterings with about as many clusters, of about the same sizes, as the guide's ascending cuts. */
    public Segments(SortedValues data, int[] guide, Workers workers) {
        int k = guide.length - 1;
        double[] sampled = new double[Math.min(k / CLUSTERS_PER_SAMPLE, MAX_SEGMENTS)];
        Slices.run(Slices.worthwhile(workers, data.size()), k, sampled.length, (sample, from, to) -> {
            double irregularity = irregularity(data, guide[from], guide[to], to - from);
            sampled[sample] = CLUSTERS_TO_MERGE / StrictMath.pow(irregularity, 2.0 / 3);
        });
        // An overlap spans several samples, and each of these is rough.
        mergeClusters = new double[sampled.length];
        Arrays.setAll(
                mergeClusters,
                i -> (sampled[Math.max(i - 1, 0)] + sampled[i] + sampled[Math.min(i + 1, sampled.length - 1)]) / 3);
    }

    /** Returns a number of clusters within which paths merge in most of the data; infinite if that is not known. */
    public double clustersToMerge() {
        double[] sorted = mergeClusters.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length * 2 / 3];
    }

    /**
     * Splits a pass so that it takes the least time on many cores.
     *
     * @param cuts strictly ascending; segments begin at some of them, and paths merge sooner if they are close to the
     *     cheapest path
     * @param overlap the share of a segment that may be swept twice
     */
    public Split split(int[] cuts, double overlap) {
        int k = cuts.length - 1;
        int samples = mergeClusters.length;
        if (samples == 0 || k <= samples) {
            return Split.none(cuts[k]);
        }
        double[] mergeLengths = new double[samples];
        for (int i = 0; i < samples; i++) {
            int from = (int) ((long) i * k / samples);
            int to = (int) ((i + 1L) * k / samples);
            mergeLengths[i] = mergeClusters[i] * (cuts[to] - cuts[from]) / (to - from);
        }
        double[] sorted = mergeLengths.clone();
        Arrays.sort(sorted);
        Split best = meetInLongest(IntArrayList.of(0, cuts[k]), cuts);
        double leastTime = best.longest();
        for (int tried = 1; tried <= LIMITS_TRIED; tried++) {
            double limit = sorted[(samples * tried - 1) / LIMITS_TRIED];
            Split split = meetInLongest(bounds(cuts, mergeLengths, limit, overlap), cuts);
            // A pass waits for its longest segment, and then for its longest overlap, which is about twice the usual.
            double time = split.longest() + 2 * limit;
            if (time < leastTime) {
                best = split;
                leastTime = time;
            }
        }
        return best;
    }

    /** Begins a segment as often as the extra work allows, but only where paths merge within {@code limit} values. */
    private static IntArrayList bounds(int[] cuts, double[] mergeLengths, double limit, double overlap) {
        int k = cuts.length - 1;
        double shortest = Math.max(MIN_LENGTH, (double) cuts[k] / MAX_SEGMENTS);
        IntArrayList bounds = IntArrayList.of(0);
        for (int sample = 0; sample < mergeLengths.length; sample++) {
            // Where paths merge at once, segments as short as that would still wait for the longest ones.
            double length = Math.max(shortest, Math.max(mergeLengths[sample], limit / 2) / overlap);
            int end = (int) ((sample + 1L) * k / mergeLengths.length);
            int cut = (int) ((long) sample * k / mergeLengths.length);
            while (mergeLengths[sample] <= limit && cuts[end - 1] >= bounds.topInt() + length) {
                cut = firstFrom(cuts, bounds.topInt() + length, cut);
                if (cuts[cut] + length / 2 > cuts[k]) {
                    break;
                }
                bounds.add(cuts[cut]);
            }
        }
        bounds.add(cuts[k]);
        return bounds;
    }

    /** The sweeps from the two ends need no overlap where they meet, so that place halves the longest segment. */
    private static Split meetInLongest(IntArrayList bounds, int[] cuts) {
        int upper = 1;
        for (int i = 2; i < bounds.size(); i++) {
            if (bounds.getInt(i) - bounds.getInt(i - 1) > bounds.getInt(upper) - bounds.getInt(upper - 1)) {
                upper = i;
            }
        }
        int middle = cuts[firstFrom(cuts, bounds.getInt(upper - 1) / 2.0 + bounds.getInt(upper) / 2.0, 0)];
        if (middle < bounds.getInt(upper)) {
            bounds.add(upper, middle);
        }
        return new Split(bounds.toIntArray(), upper);
    }

    private static int firstFrom(int[] cuts, double index, int lowest) {
        return Galloping.first(lowest, cuts.length - 1, lowest, i -> cuts[i] >= index);
    }

    /**
     * Returns r for a stretch of clusters: how much the density of an interval of a cluster's length differs, relatively, from
     * the mean of its neighbours' densities. That leaves out a smooth trend. The median leaves out a single gap.
     */
    private static double irregularity(SortedValues data, int from, int to, int clusters) {
        int length = Math.max(1, (to - from) / clusters);
        double[] values = data.values();
        double[] logDensities = new double[INTERVALS_PER_SAMPLE + 2];
        for (int interval = 0, start = from; interval < logDensities.length; interval++, start += length) {
            double weight = data.weights() == null ? length : 0;
            for (int i = start; data.weights() != null && i < start + length; i++) {
                weight += data.weight(i);
            }
            logDensities[interval] = StrictMath.log(weight) - StrictMath.log(values[start + length] - values[start]);
        }
        double[] deviations = new double[INTERVALS_PER_SAMPLE];
        Arrays.setAll(
                deviations,
                interval -> Math.abs(
                        logDensities[interval + 1] - (logDensities[interval] + logDensities[interval + 2]) / 2));
        Arrays.sort(deviations);
        double median = deviations[INTERVALS_PER_SAMPLE / 2];
        return median < 1 ? median : 1;
    }
}
