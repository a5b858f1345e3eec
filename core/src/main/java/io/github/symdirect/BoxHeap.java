package io.github.symdirect;

import java.util.Arrays;

/**
 * The boxes of one size, least (value, entry) first. Entries are unique, so the order in which boxes leave does not
 * depend on the order in which they came.
 *
 * <p>fastutil's heaps hold one primitive, and would look the value up by index at a cache miss for each comparison. This
 * one keeps it inline, and is four-ary so that siblings share a cache line.
 */
final class BoxHeap {
    static final int ARITY = 4;

    private static final int LEAST_CAPACITY = 8;

    private double[] values = new double[LEAST_CAPACITY];
    private int[] entries = new int[LEAST_CAPACITY];
    private int size;

    int size() {
        return size;
    }

    /** Index 0 is the least box; the children of index i start at {@code ARITY × i + 1}. */
    double value(int index) {
        return values[index];
    }

    int entry(int index) {
        return entries[index];
    }

    void add(double value, int entry) {
        if (size == values.length) {
            resize();
        }
        siftUp(size++, value, entry);
    }

    void removeLeast() {
        double[] values = this.values;
        int[] entries = this.entries;
        int last = --size;
        int hole = 0;
        // The last box nearly always belongs at the bottom, so sink the hole there without comparing against it.
        for (int first = 1; first < last; first = ARITY * hole + 1) {
            int least = first;
            for (int child = first + 1; child < Math.min(first + ARITY, last); child++) {
                if (precedes(values[child], entries[child], least)) {
                    least = child;
                }
            }
            values[hole] = values[least];
            entries[hole] = entries[least];
            hole = least;
        }
        siftUp(hole, values[last], entries[last]);
        if (size > 64 && size < values.length / 2) {
            resize();
        }
    }

    private void siftUp(int from, double value, int entry) {
        int hole = from;
        while (hole > 0 && precedes(value, entry, (hole - 1) / ARITY)) {
            int parent = (hole - 1) / ARITY;
            values[hole] = values[parent];
            entries[hole] = entries[parent];
            hole = parent;
        }
        values[hole] = value;
        entries[hole] = entry;
    }

    private boolean precedes(double value, int entry, int index) {
        return value < values[index] || (value == values[index] && entry < entries[index]);
    }

    private void resize() {
        int capacity = size + size / 2 + LEAST_CAPACITY;
        double[] newValues = Arrays.copyOf(values, capacity);
        entries = Arrays.copyOf(entries, capacity);
        values = newValues;
    }
}
