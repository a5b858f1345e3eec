package io.github.symdirect;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A log of evaluations. The search is deterministic, so resuming is running it again with the logged values in place of
 * the objective. A record is (round: long, slot: int, point: n doubles, value: double). Rounds are logged in order, so
 * only one is held in memory.
 */
final class Checkpoint implements AutoCloseable {
    private final Path path;
    private final CheckpointFile file;
    private final double[] point;
    private final Int2IntOpenHashMap offsetOfSlot = new Int2IntOpenHashMap();
    private final DoubleArrayList logged = new DoubleArrayList();
    private long nextRecord;
    private long roundNumber;
    private long lastLoggedRound = -1;
    private @Nullable UncheckedIOException writeFailure;

    private Checkpoint(Path path, CheckpointFile file, int dimension) {
        this.path = path;
        this.file = file;
        point = new double[dimension];
        offsetOfSlot.defaultReturnValue(-1);
    }

    /** Returns null if the options ask for no checkpoint. */
    static @Nullable Checkpoint open(Problem problem, Options options) {
        Path path = options.checkpoint;
        if (path == null) {
            return null;
        }
        int dimension = problem.domain.dimension;
        int payloadBytes = Long.BYTES + Integer.BYTES + (dimension + 1) * Double.BYTES;
        try {
            return new Checkpoint(
                    path, new CheckpointFile(path, CheckpointHeader.of(problem, options), payloadBytes), dimension);
        } catch (IOException e) {
            throw failure("open", path, e);
        }
    }

    /** Loads what the log holds of a round, before its tasks start. */
    synchronized void beginRound(long number) {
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
    synchronized boolean isAtEndOfReplay() {
        return nextRecord == file.records() && roundNumber <= lastLoggedRound + 1;
    }

    /** Gives the slot its logged value, and returns whether there is one. */
    synchronized boolean recall(Round round, int slot) {
        int offset = offsetOfSlot.get(slot);
        if (offset < 0) {
            // Only the last logged round can be incomplete.
            if (nextRecord < file.records()) {
                throw diverged();
            }
            return false;
        }
        round.pointOf(slot, point);
        for (int i = 0; i < point.length; i++) {
            if (point[i] != logged.getDouble(offset + i)) {
                throw diverged();
            }
        }
        round.setValue(slot, logged.getDouble(offset + point.length));
        return true;
    }

    synchronized void append(Round round, int slot) {
        // After a short write, a further record would bury the torn one in the middle of the file.
        if (writeFailure != null) {
            throw writeFailure;
        }
        round.pointOf(slot, point);
        ByteBuffer record = file.nextRecord().putLong(roundNumber).putInt(slot);
        for (double coordinate : point) {
            record.putDouble(coordinate);
        }
        record.putDouble(round.slotValue[slot]);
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
