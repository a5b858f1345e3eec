package io.github.symdirect;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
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

    PointEvaluator(Supplier<? extends ToDoubleFunction<double[]>> objectives, int dimension, int workers) {
        this.objectives = objectives;
        this.dimension = dimension;
        seats = new Seat[workers];
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        for (int slot = from; slot < to; slot++) {
            if (!points.isWaiting(slot)) {
                continue;
            }
            if (mustStop.getAsBoolean()) {
                return false;
            }
            Seat seat = seats[worker];
            points.setValue(slot, valueAt(points, slot, seat == null ? newSeat(worker) : seat));
        }
        return true;
    }

    private static double valueAt(Points points, int slot, Seat seat) {
        points.pointOf(slot, seat.point());
        try {
            return seat.objective.applyAsDouble(seat.point());
        } catch (Throwable thrown) {
            // The objective may have written to the array.
            points.pointOf(slot, seat.point());
            throw new ObjectiveException(seat.point(), thrown);
        }
    }

    private synchronized Seat newSeat(int worker) {
        Seat seat = new Seat(Objects.requireNonNull(objectives.get(), "objective"), dimension);
        seats[worker] = seat;
        return seat;
    }
}
