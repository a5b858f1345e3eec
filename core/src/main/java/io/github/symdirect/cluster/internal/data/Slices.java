package io.github.symdirect.cluster.internal.data;

import io.github.symdirect.Workers;

/** Cuts a range of indices into tasks. The cuts never depend on the number of threads, so neither does rounding. */
public final class Slices {
    /** About 50 µs of the lightest loop, which is worth waking a thread for. */
    private static final int MIN_LENGTH = 1 << 15;

    private static final int MAX_COUNT = 256;

    @FunctionalInterface
    public interface Task {
        void run(int slice, int from, int to);
    }

    private Slices() {}

    public static int count(int length) {
        return Math.max(1, Math.min(length / MIN_LENGTH, MAX_COUNT));
    }

    /** Returns the workers, or the calling thread alone if the work is too short to share. */
    public static Workers worthwhile(Workers workers, int length) {
        return length >= MIN_LENGTH ? workers : Workers.sequential();
    }

    public static void run(Workers workers, int length, int slices, Task task) {
        workers.run(
                slices,
                (slice, worker) -> task.run(slice, start(length, slices, slice), start(length, slices, slice + 1)));
    }

    /**
     * Runs {@code count(values)} tasks over ranges of clusters, some of them empty, that hold about equally many values.
     *
     * @param cuts ascending indices into the values; the first and the last say how many these are
     */
    public static void runClusters(Workers workers, int[] cuts, Task task) {
        int length = cuts[cuts.length - 1] - cuts[0];
        int slices = count(length);
        run(
                workers,
                length,
                slices,
                (slice, from, to) -> task.run(
                        slice, firstFrom(cuts, from), slice == slices - 1 ? cuts.length - 1 : firstFrom(cuts, to)));
    }

    private static int firstFrom(int[] cuts, int index) {
        return Galloping.first(0, cuts.length, 0, cluster -> cuts[cluster] - cuts[0] >= index);
    }

    /** Turns the counts of slices, stored from entry 1 on, into the count before each; returns the total. */
    public static int accumulate(int[] counts) {
        for (int slice = 1; slice < counts.length; slice++) {
            counts[slice] += counts[slice - 1];
        }
        return counts[counts.length - 1];
    }

    private static int start(int length, int slices, int slice) {
        return (int) ((long) length * slice / slices);
    }
}
