package io.github.symdirect;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates one point at a time, with an objective and a reused array for each worker. */
final class PointEvaluator implements Evaluator {
    private static final class Seat {
        private static final int PADDING = 8;

        final ToDoubleFunction<double[]> objective;
        /** Keeps two workers' points off one cache line when the collector moves them together. */
        private final double[][] padded;

        Seat(ToDoubleFunction<double[]> objective, int dimension) {
            this.objective = objective;
            padded = new double[][] {new double[PADDING], new double[dimension], new double[PADDING]};
        }

        double[] point() {
            return padded[1];
        }
    }

    private final Supplier<? extends ToDoubleFunction<double[]>> objectives;
    private final int dimension;
    private final @Nullable Seat[] seats;
    private final @Nullable Checkpoint checkpoint;

    PointEvaluator(
            Supplier<? extends ToDoubleFunction<double[]>> objectives,
            int dimension,
            int workers,
            @Nullable Checkpoint checkpoint) {
        this.objectives = objectives;
        this.dimension = dimension;
        this.checkpoint = checkpoint;
        seats = new Seat[workers];
    }

    @Override
    public boolean takesWholeRounds() {
        return false;
    }

    @Override
    public boolean evaluate(Round round, int from, int to, int worker, BooleanSupplier mustStop) {
        for (int slot = from; slot < to; slot++) {
            if (round.state[slot] != Round.WAITING || (checkpoint != null && checkpoint.recall(round, slot))) {
                continue;
            }
            if (mustStop.getAsBoolean()) {
                return false;
            }
            Seat seat = seats[worker];
            round.setValue(slot, valueAt(round, slot, seat == null ? newSeat(worker) : seat));
            if (checkpoint != null) {
                checkpoint.append(round, slot);
            }
        }
        return true;
    }

    private static double valueAt(Round round, int slot, Seat seat) {
        round.pointOf(slot, seat.point());
        try {
            return seat.objective.applyAsDouble(seat.point());
        } catch (Throwable thrown) {
            // The objective may have written to the array.
            round.pointOf(slot, seat.point());
            throw new ObjectiveException(seat.point(), thrown);
        }
    }

    private synchronized Seat newSeat(int worker) {
        Seat seat = new Seat(Objects.requireNonNull(objectives.get(), "objective"), dimension);
        seats[worker] = seat;
        return seat;
    }
}
