package io.github.symdirect.internal.checkpoint;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A log of evaluations. The search is deterministic, so resuming is running it again with the logged values in place of
 * the objective. A record is (round: long, slot: int, point: n doubles, value: double). Rounds are logged in order, so
 * only one is held in memory.
 */
public final class Checkpoint implements Evaluator, AutoCloseable {
    private final Path path;
    private final CheckpointFile file;
    private final Evaluator evaluator;
    private final double[] point;
    private final Int2IntOpenHashMap offsetOfSlot = new Int2IntOpenHashMap();
    private final DoubleArrayList logged = new DoubleArrayList();
    private long nextRecord;
    private long roundNumber;
    private long lastLoggedRound = -1;
    private @Nullable UncheckedIOException writeFailure;

    private Checkpoint(Path path, CheckpointFile file, int dimension, Evaluator evaluator) {
        this.evaluator = evaluator;
        this.path = path;
        this.file = file;
        point = new double[dimension];
        offsetOfSlot.defaultReturnValue(-1);
    }

    /** Opens a log that answers the points it holds, and records what {@code evaluator} answers for the others. */
    public static Checkpoint open(Path path, byte[] header, int dimension, Evaluator evaluator) {
        int payloadBytes = Long.BYTES + Integer.BYTES + (dimension + 1) * Double.BYTES;
        try {
            return new Checkpoint(path, new CheckpointFile(path, header, payloadBytes), dimension, evaluator);
        } catch (IOException e) {
            throw failure("open", path, e);
        }
    }

    @Override
    public boolean takesWholeRounds() {
        return evaluator.takesWholeRounds();
    }

    @Override
    public boolean beginRound(long number) {
        load(number);
        return isAtEndOfReplay();
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        for (int slot = from; slot < to; slot++) {
            if (points.isWaiting(slot)) {
                recall(points, slot);
            }
        }
        Points logging = new Points() {
            @Override
            public boolean isWaiting(int index) {
                return points.isWaiting(index);
            }

            @Override
            public void pointOf(int index, double[] target) {
                points.pointOf(index, target);
            }

            @Override
            public void setValue(int index, double value) {
                points.setValue(index, value);
                append(points, index, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
            }
        };
        return evaluator.evaluate(logging, from, to, worker, mustStop);
    }

    /** Loads what the log holds of a round, before its tasks start. */
    private synchronized void load(long number) {
        roundNumber = number;
        offsetOfSlot.clear();
        logged.clear();
        try {
            for (; nextRecord < file.records(); nextRecord++) {
                ByteBuffer stored = file.read(nextRecord);
                long itsRound = stored.getLong();
                if (itsRound > number) {
                    return;
                } else if (itsRound < number) {
                    throw diverged();
                }
                lastLoggedRound = number;
                offsetOfSlot.put(stored.getInt(), logged.size());
                for (int i = 0; i <= point.length; i++) {
                    logged.add(stored.getDouble());
                }
            }
        } catch (IOException e) {
            throw failure("read", path, e);
        }
    }

    /** Returns whether the round just begun is the last one in the log, or the first after it. */
    private synchronized boolean isAtEndOfReplay() {
        return nextRecord == file.records() && roundNumber <= lastLoggedRound + 1;
    }

    /** Gives the slot its logged value, if there is one. */
    private synchronized void recall(Points points, int slot) {
        int offset = offsetOfSlot.get(slot);
        if (offset < 0) {
            // Only the last logged round can be incomplete.
            if (nextRecord < file.records()) {
                throw diverged();
            }
            return;
        }
        points.pointOf(slot, point);
        for (int i = 0; i < point.length; i++) {
            if (point[i] != logged.getDouble(offset + i)) {
                throw diverged();
            }
        }
        points.setValue(slot, logged.getDouble(offset + point.length));
    }

    private synchronized void append(Points points, int slot, double value) {
        // After a short write, a further record would bury the torn one in the middle of the file.
        if (writeFailure != null) {
            throw writeFailure;
        }
        points.pointOf(slot, point);
        ByteBuffer record = file.nextRecord().putLong(roundNumber).putInt(slot);
        for (double coordinate : point) {
            record.putDouble(coordinate);
        }
        record.putDouble(value);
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

    private IllegalArgumentException diverged() {
        return file.refusal("holds other points in round " + roundNumber + " than this run evaluates");
    }

    private static UncheckedIOException failure(String verb, Path path, IOException cause) {
        return new UncheckedIOException("cannot " + verb + " checkpoint " + path + ": " + cause.getMessage(), cause);
    }
}
