package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates one point at a time, with an objective and a reused array for each worker. */
public final class PointEvaluator implements Evaluator {
    private static final class Instance {
        private static final int PADDING = 8;

        final ToDoubleFunction<double[]> objective;
        /** Keeps two workers' points off one cache line when the collector moves them together. */
        private final double[][] padded;

        Instance(ToDoubleFunction<double[]> objective, int dimension) {
            this.objective = objective;
            padded = new double[][] {new double[PADDING], new double[dimension], new double[PADDING]};
        }

        double[] point() {
            return padded[1];
        }
    }

    private final Supplier<? extends ToDoubleFunction<double[]>> objectives;
    private final int dimension;
    private final @Nullable Instance[] instances;

    public PointEvaluator(Supplier<? extends ToDoubleFunction<double[]>> objectives, int dimension, int workers) {
        this.objectives = objectives;
        this.dimension = dimension;
        instances = new Instance[workers];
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
            Instance instance = instances[worker];
            points.setValue(slot, valueAt(points, slot, instance == null ? newInstance(worker) : instance));
        }
        return true;
    }

    private static double valueAt(Points points, int slot, Instance instance) {
        points.pointOf(slot, instance.point());
        try {
            return instance.objective.applyAsDouble(instance.point());
        } catch (Throwable thrown) {
            // The objective may have written to the array.
            points.pointOf(slot, instance.point());
            throw ObjectiveFailure.at(instance.point(), thrown);
        }
    }

    private synchronized Instance newInstance(int worker) {
        Instance instance = new Instance(Objects.requireNonNull(objectives.get(), "objective"), dimension);
        instances[worker] = instance;
        return instance;
    }
}
