package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Hands a round's points to a batch objective in one call. */
public final class BatchEvaluator implements Evaluator {
    private final Function<double[][], double[]> objective;
    private final int dimension;
    private final IntArrayList waiting = new IntArrayList();

    public BatchEvaluator(Function<double[][], double[]> objective, int dimension) {
        this.objective = objective;
        this.dimension = dimension;
    }

    @Override
    public boolean takesWholeRounds() {
        return true;
    }

    @Override
    public boolean evaluate(Points round, int from, int to, int worker, BooleanSupplier mustStop) {
        waiting.clear();
        for (int slot = from; slot < to; slot++) {
            if (round.isWaiting(slot)) {
                waiting.add(slot);
            }
        }
        if (waiting.isEmpty()) {
            return true;
        }
        if (mustStop.getAsBoolean()) {
            return false;
        }
        double[] values = valuesOfWaiting(round);
        for (int i = 0; i < values.length; i++) {
            round.setValue(waiting.getInt(i), values[i]);
        }
        return true;
    }

    private double[] valuesOfWaiting(Points round) {
        double[][] points = new double[waiting.size()][dimension];
        for (int i = 0; i < points.length; i++) {
            round.pointOf(waiting.getInt(i), points[i]);
        }
        try {
            double[] values = objective.apply(points);
            if (values.length != points.length) {
                throw new IllegalStateException(values.length + " values came back for " + points.length + " points");
            }
            return values;
        } catch (Throwable thrown) {
            double[] first = new double[dimension];
            round.pointOf(waiting.getInt(0), first);
            throw ObjectiveFailure.inBatch(points.length, first, thrown);
        }
    }
}
