package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decides where a pass is split. The answer depends on the data alone and not on the number of threads, so rounding and
 * ties fall the same way on any workers.
 *
 * <p>Paths merge because irregular data favour some cuts over their neighbours. If the sizes of adjacent clusters differ
 * at random by a share r, that takes about r^(−2/3) clusters, and on evenly spaced values it never happens. Sweeps
 * overlap by that many clusters, so a segment is made a few times as long.
 */
final class Segments {
    /**
     * The irregularity is measured once for this many clusters, or less often if there are very many. With fewer
     * clusters than this, one sweep that shares out its steps is faster than two.
     */
    private static final int CLUSTERS_PER_SAMPLE = 32;

    /** Paths merge within about this many times r^(−2/3) clusters. */
    private static final double CLUSTERS_TO_MERGE = 2;

    private static final int RUNS_PER_SAMPLE = 8;
    private static final int MAX_SEGMENTS = 256;
    /** About 100 µs of work. */
    private static final int MIN_LENGTH = 1 << 12;

    /** For each sample, which stands for an equal share of the clusters: how many of them it takes for paths to merge. */
    private final double[] mergeClusters;

    /** Plans for clusterings with about as many clusters, of about the same sizes, as the guide's ascending cuts. */
    Segments(SortedValues data, int[] guide, Workers workers) {
        int k = guide.length - 1;
        mergeClusters = new double[Math.min(k / CLUSTERS_PER_SAMPLE, MAX_SEGMENTS)];
        Slices.run(Slices.worthwhile(workers, data.size()), k, mergeClusters.length, (sample, from, to) -> {
            double irregularity = irregularity(data, guide[from], guide[to], to - from);
            mergeClusters[sample] = CLUSTERS_TO_MERGE / StrictMath.pow(irregularity, 2.0 / 3);
        });
    }

    /**
     * Returns the cuts at which segments begin and end, from the first of these to the last.
     *
     * @param cuts strictly ascending; paths merge sooner if they are close to the cheapest path
     * @param overlap the share of a typical segment that is swept twice
     */
    int[] bounds(int[] cuts, double overlap) {
        int k = cuts.length - 1;
        int size = cuts[k];
        int samples = mergeClusters.length;
        if (samples == 0 || k <= samples) {
            return new int[] {0, size};
        }
        int[] starts = new int[samples + 1];
        Arrays.setAll(starts, sample -> cuts[(int) ((long) sample * k / samples)]);
        double[] before = segmentsBefore(starts, k, overlap);
        // The two sweeps that meet in the middle need no overlap, so an even number of segments suits them.
        int segments = 2 * (int) Math.round(before[samples] / 2);
        if (segments <= 2) {
            return new int[] {0, cuts[Math.max(1, Math.min(firstFrom(cuts, size / 2.0), k - 1))], size};
        }
        IntArrayList bounds = IntArrayList.of(0);
        for (int segment = 1; segment < segments; segment++) {
            double wanted = before[samples] * segment / segments;
            int sample = Galloping.first(1, samples, 1, i -> before[i] >= wanted) - 1;
            double share = (wanted - before[sample]) / (before[sample + 1] - before[sample]);
            int cut = cuts[firstFrom(cuts, starts[sample] + share * (starts[sample + 1] - starts[sample]))];
            if (cut > bounds.topInt() && cut < size) {
                bounds.add(cut);
            }
        }
        bounds.add(size);
        return bounds.toIntArray();
    }

    private static int firstFrom(int[] cuts, double index) {
        return Galloping.first(0, cuts.length - 1, 0, i -> cuts[i] >= index);
    }

    /** Counts segments, with fractions. They are equally long, except where paths take much longer to merge. */
    private double[] segmentsBefore(int[] starts, int k, double overlap) {
        int samples = mergeClusters.length;
        int size = starts[samples];
        double[] mergeLengths = new double[samples];
        Arrays.setAll(mergeLengths, i -> mergeClusters[i] * (starts[i + 1] - starts[i]) * samples / k);
        int[] order = IntStream.range(0, samples).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(mergeLengths[a], mergeLengths[b]));
        double typical = 0;
        for (int i = 0, covered = 0; covered < size / 2; covered += starts[order[i] + 1] - starts[order[i]], i++) {
            typical = mergeLengths[order[i]];
        }
        double length = Math.max(typical / overlap, Math.max(MIN_LENGTH, (double) size / MAX_SEGMENTS));
        double[] before = new double[samples + 1];
        for (int i = 0; i < samples; i++) {
            before[i + 1] = before[i] + (starts[i + 1] - starts[i]) / Math.max(length, mergeLengths[i] / 2);
        }
        return before;
    }

    /**
     * Returns r for a stretch of clusters: how much the density of a run of a cluster's length differs, relatively, from
     * the mean of its neighbours' densities. That leaves out a smooth trend. The median leaves out a single gap.
     */
    private static double irregularity(SortedValues data, int from, int to, int clusters) {
        int length = Math.max(1, (to - from) / clusters);
        double[] values = data.values();
        double[] logDensities = new double[RUNS_PER_SAMPLE + 2];
        for (int run = 0, start = from; run < logDensities.length; run++, start += length) {
            double weight = data.weights() == null ? length : 0;
            for (int i = start; data.weights() != null && i < start + length; i++) {
                weight += data.weight(i);
            }
            logDensities[run] = StrictMath.log(weight) - StrictMath.log(values[start + length] - values[start]);
        }
        double[] deviations = new double[RUNS_PER_SAMPLE];
        Arrays.setAll(
                deviations, run -> Math.abs(logDensities[run + 1] - (logDensities[run] + logDensities[run + 2]) / 2));
        Arrays.sort(deviations);
        double median = deviations[RUNS_PER_SAMPLE / 2];
        return median < 1 ? median : 1;
    }
}
