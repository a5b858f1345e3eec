package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.Workers;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads the caller's values in chunks, on all workers. One worker alone reads each pass in ascending order. */
public final class Passes {
    /** The most values for which the sums of a {@link Tally} are exact. */
    public static final long MAX_SIZE = (1L << Tally.COUNT_BITS) - 1;

    /** A chunk of doubles and its source fit in the second-level cache, and a read from a file is mostly copying. */
    static final int CHUNK = 1 << 13;

    private static final int MIN_SLICE = 8 * CHUNK;
    private static final int MAX_SLICES = 1 << 12;
    private static final int SAMPLE_INTERVALS = 1 << 10;
    private static final int SAMPLE_INTERVAL_LENGTH = 64;

    /** Puts {@code count} values, from index {@code start} on, at the beginning of {@code chunk}. */
    @FunctionalInterface
    public interface Source {
        void read(long start, double[] chunk, int count);
    }

    /** Takes {@code count} values, the first of which has index {@code start}. */
    @FunctionalInterface
    interface Visitor {
        void visit(long start, double[] chunk, int count);
    }

    final long size;
    final Workers workers;
    final BooleanSupplier interrupted;
    private final Source source;

    public Passes(long size, Source source, Workers workers, BooleanSupplier interrupted) {
        this.size = size;
        this.source = source;
        this.workers = workers;
        this.interrupted = interrupted;
    }

    /** Returns a number of slices that depends on the size alone. */
    int slices() {
        return (int) Math.max(1, Math.min(size / MIN_SLICE, MAX_SLICES));
    }

    /** Shows each slice to its own visitor, chunk by chunk in ascending order. */
    void bySlice(int slices, IntFunction<Visitor> visitors) {
        double[][] chunks = new double[workers.parallelism()][];
        workers.run(slices, (slice, worker) -> {
            if (chunks[worker] == null) {
                chunks[worker] = new double[CHUNK];
            }
            read(slice, slices, chunks[worker], visitors.apply(slice));
        });
    }

    /** Shares the values among {@code lanes} visitors, in a way that differs from run to run. */
    void byLane(int lanes, IntFunction<Visitor> visitors) {
        int slices = slices();
        AtomicInteger next = new AtomicInteger();
        workers.run(lanes, (lane, worker) -> {
            try {
                Visitor visitor = visitors.apply(lane);
                double[] chunk = new double[CHUNK];
                for (int slice = next.getAndIncrement(); slice < slices; slice = next.getAndIncrement()) {
                    read(slice, slices, chunk, visitor);
                }
            } finally {
                // After a failure the other lanes need not go on.
                next.set(slices);
            }
        });
    }

    /** Returns short intervals of values from evenly spaced places. */
    double[] sample() {
        int intervals = (int) Math.min(SAMPLE_INTERVALS, (size + SAMPLE_INTERVAL_LENGTH - 1) / SAMPLE_INTERVAL_LENGTH);
        int length = (int) Math.min(SAMPLE_INTERVAL_LENGTH, size / intervals);
        double[] sample = new double[intervals * length];
        double[] chunk = new double[length];
        for (int interval = 0; interval < intervals; interval++) {
            source.read(size * interval / intervals, chunk, length);
            System.arraycopy(chunk, 0, sample, interval * length, length);
        }
        return sample;
    }

    /** Returns all values, of which there must be no more than an array holds. */
    public double[] load() {
        double[] values = new double[Math.toIntExact(size)];
        bySlice(slices(), slice -> (start, chunk, count) -> System.arraycopy(chunk, 0, values, (int) start, count));
        return values;
    }

    /** A value and its index. */
    public record Found(long index, double value) {}

    /** Returns the first value that passes the test, or null if none does. */
    public @Nullable Found first(DoublePredicate test) {
        Found[] found = new Found[slices()];
        bySlice(found.length, slice -> (start, chunk, count) -> {
            for (int i = 0; i < count && found[slice] == null; i++) {
                if (test.test(chunk[i])) {
                    found[slice] = new Found(start + i, chunk[i]);
                }
            }
        });
        return Arrays.stream(found).filter(each -> each != null).findFirst().orElse(null);
    }

    static IllegalStateException changed() {
        return new IllegalStateException("the values changed while they were being read; they must stay the same");
    }

    private void read(int slice, int slices, double[] chunk, Visitor visitor) {
        long end = size * (slice + 1) / slices;
        for (long start = size * slice / slices; start < end; start += CHUNK) {
            if (interrupted.getAsBoolean()) {
                throw new CancellationException("interrupted while reading the values");
            }
            int count = (int) Math.min(CHUNK, end - start);
            source.read(start, chunk, count);
            visitor.visit(start, chunk, count);
        }
    }
}
