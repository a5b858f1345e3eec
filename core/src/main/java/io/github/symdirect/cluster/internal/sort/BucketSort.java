package io.github.symdirect.cluster.internal.sort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts ranges of values, and their weights with them, stably and on one thread. Two radix passes, which have no branch
 * to mispredict, order the values by the leading bits in which they differ. An insertion sort does the little that is
 * left, and sorts afresh any long interval that shares those bits.
 *
 * <p>Each loop is a method of its own. The JIT compiles those at once, where one large method would run slowly for a
 * good part of a first sort.
 */
final class BucketSort {
    // The constants are tuned with ManyRowsBenchmark and ExactBenchmark.
    private static final int INSERTION_LIMIT = 32;

    /** There are 2 to this power keys for each value, since the sign and the exponent leave most keys unused. */
    private static final int SPARE_BITS = 7;

    private static final int MAX_DIGIT_BITS = 12;

    private double[] values = new double[0];
    private double @Nullable [] weights;

    // Scratch for one range. Its rows are counted from its start.
    private double[] valueCopy = new double[0];
    private double[] weightCopy = new double[0];
    private int[] keys = new int[0];
    private int[] byLowDigit = new int[0];
    /** For each low digit and then for each high digit, its count or its next position. */
    private int[] places = new int[0];

    /**
     * Maps the values of a range to keys of two digits, in the same order. The bits of magnitudes above {@code floor}
     * are counted from there, so that no keys are spent on the hundreds of exponents between the two signs.
     */
    private record Keys(long floor, long span, int shift, int digitBits) {
        int of(double value) {
            long bits = Double.doubleToRawLongBits(value);
            long magnitude = (bits & Long.MAX_VALUE) - floor;
            long sign = bits >> 63;
            long unlessZero = magnitude & ~(magnitude >> 63);
            return (int) ((span + ((unlessZero ^ sign) - sign)) >>> shift);
        }
    }

    void sort(double[] values, double @Nullable [] weights, int from, int to) {
        this.values = values;
        this.weights = weights;
        sort(from, to);
    }

    private void sort(int from, int to) {
        if (to - from <= INSERTION_LIMIT) {
            insert(from, from, to);
            return;
        }
        Keys map = keysFor(from, to);
        sortByKeys(from, to - from, map);
        for (int stuck = insert(from, from, to); stuck < to; ) {
            int key = map.of(values[stuck]);
            int first = stuck;
            int end = stuck;
            while (first > from && map.of(values[first - 1]) == key) {
                first--;
            }
            while (end < to && map.of(values[end]) == key) {
                end++;
            }
            sort(first, end);
            stuck = insert(from, end, to);
        }
    }

    private Keys keysFor(int from, int to) {
        long floor = Long.MAX_VALUE;
        long largest = 0;
        for (int i = from; i < to; i++) {
            long magnitude = Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE;
            // For a zero this wraps round to the highest number, and so does not count.
            floor = Math.min(floor, (magnitude - 1) & Long.MAX_VALUE);
            largest = Math.max(largest, magnitude);
        }
        long span = Math.max(0, largest - floor);
        int digitBits = Math.min(MAX_DIGIT_BITS, (bitLength(to - from - 1) + SPARE_BITS) / 2);
        return new Keys(floor, span, Math.max(0, bitLength(span) + 1 - 2 * digitBits), digitBits);
    }

    private static int bitLength(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    private void sortByKeys(int from, int length, Keys map) {
        if (keys.length < length) {
            keys = new int[length];
            byLowDigit = new int[length];
            valueCopy = new double[length];
        }
        int digits = 1 << map.digitBits();
        if (places.length < 2 * digits) {
            places = new int[2 * digits];
        }
        Arrays.fill(places, 0, 2 * digits, 0);
        System.arraycopy(values, from, valueCopy, 0, length);
        if (weights != null) {
            weightCopy = weightCopy.length < length ? new double[keys.length] : weightCopy;
            System.arraycopy(weights, from, weightCopy, 0, length);
        }
        countDigits(length, map);
        toPositions(digits, from);
        dealByLowDigit(length, digits - 1);
        dealByHighDigit(length, map.digitBits());
    }

    private void countDigits(int length, Keys map) {
        int digits = 1 << map.digitBits();
        for (int row = 0; row < length; row++) {
            int key = map.of(valueCopy[row]);
            keys[row] = key;
            places[key & (digits - 1)]++;
            places[digits + (key >> map.digitBits())]++;
        }
    }

    private void toPositions(int digits, int from) {
        for (int digit = 0, low = 0, high = from; digit < digits; digit++) {
            int lowCount = places[digit];
            int highCount = places[digits + digit];
            places[digit] = low;
            places[digits + digit] = high;
            low += lowCount;
            high += highCount;
        }
    }

    private void dealByLowDigit(int length, int mask) {
        for (int row = 0; row < length; row++) {
            byLowDigit[places[keys[row] & mask]++] = row;
        }
    }

    private void dealByHighDigit(int length, int digitBits) {
        for (int i = 0; i < length; i++) {
            int row = byLowDigit[i];
            int position = places[(1 << digitBits) + (keys[row] >> digitBits)]++;
            values[position] = valueCopy[row];
            if (weights != null) {
                weights[position] = weightCopy[row];
            }
        }
    }

    /**
     * Inserts the values from {@code next} on among the sorted ones before them. Returns the first that would have to
     * move far, or else {@code to}.
     */
    private int insert(int from, int next, int to) {
        for (int i = Math.max(next, from + 1); i < to; i++) {
            double value = values[i];
            if (value < values[i - 1]) {
                if (i - from >= INSERTION_LIMIT && value < values[i - INSERTION_LIMIT]) {
                    return i;
                }
                moveDown(from, i);
            }
        }
        return to;
    }

    private void moveDown(int from, int index) {
        double value = values[index];
        double weight = weights == null ? 0 : weights[index];
        int hole = index;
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
