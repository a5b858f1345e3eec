package io.github.symdirect.internal.checkpoint;

import io.github.symdirect.internal.sample.Sample;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A log of points and their values, in no particular order. docs/reference/checkpoints.md has the format.
 *
 * <p>The first records may be <em>inherited</em>: another search made them, such as that of another release. Each later
 * record says how many those are, so that a run which took over a log can itself be resumed.
 */
public final class Checkpoint implements AutoCloseable {
    // A record's status. Format 1 has the point's place in its round here, which is never negative.
    private static final int ANSWERED = -1;
    private static final int FAILED = -2;

    private final Path path;
    private final CheckpointFile file;
    private final List<Sample> samples = new ArrayList<>();
    /** The numbers of the failed records that this run leaves out. */
    private final BitSet retried = new BitSet();

    private int inherited;
    private @Nullable UncheckedIOException writeFailure;

    private Checkpoint(Path path, CheckpointFile file) {
        this.path = path;
        this.file = file;
    }

    /**
     * Opens or creates a log, and reads it whole.
     *
     * @param retriesFailed whether to leave out the points at which the objective failed
     * @throws IllegalArgumentException if the file is of another problem, is damaged or is in use
     */
    public static Checkpoint open(
            Path path, CheckpointHeader header, int dimension, int constraints, boolean retriesFailed) {
        int payloadBytes = Long.BYTES + Integer.BYTES + (dimension + 1 + constraints) * Double.BYTES;
        try {
            CheckpointFile file = new CheckpointFile(path, header, payloadBytes);
            boolean loaded = false;
            try {
                Checkpoint checkpoint = new Checkpoint(path, file);
                file.readAll(dimension, record -> checkpoint.load(record, dimension, constraints));
                checkpoint.findRetried(retriesFailed);
                loaded = true;
                return checkpoint;
            } finally {
                if (!loaded) {
                    file.close();
                }
            }
        } catch (IOException e) {
            throw failure("open", path, e);
        }
    }

    /** Returns false where the file system has no locks, so that another process could write to the log. */
    public boolean isLocked() {
        return file.isLocked();
    }

    /** Returns the inherited samples. */
    public List<Sample> inherited() {
        return kept(0, inherited);
    }

    /** Returns the other samples that the log held when it was opened: those of the search that wrote to it last. */
    public List<Sample> own() {
        return kept(inherited, samples.size());
    }

    /** Declares that this run is another search than the one that wrote to the log last. */
    public void inheritAll() {
        inherited = samples.size();
    }

    /** Logs a sample. Any thread may call this. */
    public synchronized void append(Sample sample) {
        // After a short write, a further record would bury the torn one in the middle of the file.
        if (writeFailure != null) {
            throw writeFailure;
        }
        ByteBuffer record = file.nextRecord().putLong(inherited).putInt(sample.failed ? FAILED : ANSWERED);
        record.asDoubleBuffer().put(sample.x).put(sample.value).put(sample.constraints);
        try {
            file.append();
        } catch (IOException e) {
            writeFailure = failure("write", path, e);
            throw writeFailure;
        }
    }

    @Override
    public synchronized void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }

    /** A failure that an earlier run has retried is left out in any case, as a later record has its point. */
    private void findRetried(boolean all) {
        Map<DoubleArrayList, Integer> failures = new HashMap<>();
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            Integer earlier = failures.isEmpty() ? null : failures.remove(DoubleArrayList.wrap(sample.x));
            if (earlier != null) {
                retried.set(earlier);
            }
            if (sample.failed) {
                failures.put(DoubleArrayList.wrap(sample.x), i);
                retried.set(i, all);
            }
        }
    }

    private List<Sample> kept(int from, int to) {
        return IntStream.range(from, to)
                .filter(i -> !retried.get(i))
                .mapToObj(samples::get)
                .toList();
    }

    private void load(ByteBuffer record, int dimension, int constraints) {
        long inheritedSoFar = record.getLong();
        int status = record.getInt();
        double[] x = doubles(record, dimension);
        samples.add(new Sample(x, record.getDouble(), doubles(record, constraints), status == FAILED));
        inherited = status >= 0 ? samples.size() : (int) Math.max(0, Math.min(inheritedSoFar, samples.size()));
    }

    private static double[] doubles(ByteBuffer record, int count) {
        double[] values = count == 0 ? Sample.UNCONSTRAINED : new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = record.getDouble();
        }
        return values;
    }

    private static UncheckedIOException failure(String verb, Path path, IOException cause) {
        return new UncheckedIOException("cannot " + verb + " checkpoint " + path + ": " + cause.getMessage(), cause);
    }
}
