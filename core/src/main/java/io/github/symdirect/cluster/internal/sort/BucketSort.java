package io.github.symdirect.cluster.internal.sort;

import io.github.symdirect.internal.numeric.SortKeys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts ranges of values, and their weights with them, stably and on one thread. A radix pass on the leading bits in
 * which the values differ spreads them over about as many bins as there are values; crowded bins are spread again, and
 * one insertion sort does the rest.
 *
 * <p>Each loop is a method of its own. The JIT compiles those at once, where one large method would run slowly for a
 * good part of a first sort.
 */
final class BucketSort {
    private static final int INSERTION_LIMIT = 32;
    private static final int MAX_BITS = 16;

    /** Bin counts for each level of recursion. Every level uses up at least six of a key's 64 bits. */
    private final int[][] binsOfLevel = new int[12][0];

    private double[] values = new double[0];
    private double @Nullable [] weights;
    private double[] spare = new double[0];
    /** The keys at the two ends of the range being spread. */
    private long lowest;

    private long highest;

    void sort(double[] values, double @Nullable [] weights, int from, int to) {
        this.values = values;
        this.weights = weights;
        if (to - from > INSERTION_LIMIT) {
            spread(from, to, 0);
        }
        insertionSort(from, to);
    }

    private void spread(int from, int to, int level) {
        findKeyRange(from, to);
        if (lowest == highest) {
            return;
        }
        int bits = Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from - 1) + 1);
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highest - lowest) - bits);
        int binCount = (int) ((highest - lowest) >>> shift) + 1;
        if (binsOfLevel[level].length < binCount) {
            binsOfLevel[level] = new int[1 << bits];
        }
        int[] bins = binsOfLevel[level];
        Arrays.fill(bins, 0, binCount, 0);
        countBins(from, to, shift, bins);
        int fullest = toPositions(bins, binCount, from);
        scatter(from, to, shift, bins);
        int bin = fullest > INSERTION_LIMIT ? nextCrowded(bins, 0, binCount, from) : binCount;
        while (bin < binCount) {
            spread(bin == 0 ? from : bins[bin - 1], bins[bin], level + 1);
            bin = nextCrowded(bins, bin + 1, binCount, bins[bin]);
        }
    }

    private void findKeyRange(int from, int to) {
        double min = values[from];
        double max = min;
        for (int i = from + 1; i < to; i++) {
            if (values[i] < min) {
                min = values[i];
            }
            if (values[i] > max) {
                max = values[i];
            }
        }
        lowest = SortKeys.of(min);
        highest = SortKeys.of(max);
    }

    private static int nextCrowded(int[] ends, int firstBin, int binCount, int firstStart) {
        int bin = firstBin;
        for (int start = firstStart; bin < binCount && ends[bin] - start <= INSERTION_LIMIT; bin++) {
            start = ends[bin];
        }
        return bin;
    }

    private void countBins(int from, int to, int shift, int[] bins) {
        for (int i = from; i < to; i++) {
            bins[(int) ((SortKeys.of(values[i]) - lowest) >>> shift)]++;
        }
    }

    /** Turns counts into first positions, and returns the largest count. */
    private static int toPositions(int[] bins, int binCount, int from) {
        int fullest = 0;
        for (int bin = 0, next = from; bin < binCount; bin++) {
            int count = bins[bin];
            bins[bin] = next;
            next += count;
            fullest = Math.max(fullest, count);
        }
        return fullest;
    }

    private void scatter(int from, int to, int shift, int[] bins) {
        int length = to - from;
        int needed = weights == null ? length : 2 * length;
        if (spare.length < needed) {
            spare = new double[needed];
        }
        System.arraycopy(values, from, spare, 0, length);
        if (weights != null) {
            System.arraycopy(weights, from, spare, length, length);
        }
        for (int i = 0; i < length; i++) {
            int position = bins[(int) ((SortKeys.of(spare[i]) - lowest) >>> shift)]++;
            values[position] = spare[i];
            if (weights != null) {
                weights[position] = spare[length + i];
            }
        }
    }

    private void insertionSort(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double value = values[i];
            if (value < values[i - 1]) {
                double weight = weights == null ? 0 : weights[i];
                int hole = i;
                do {
                    values[hole] = values[hole - 1];
                    if (weights != null) {
                        weights[hole] = weights[hole - 1];
                    }
                    hole--;
                } while (hole > from && value < values[hole - 1]);
                values[hole] = value;
                if (weights != null) {
                    weights[hole] = weight;
                }
            }
        }
    }
}
