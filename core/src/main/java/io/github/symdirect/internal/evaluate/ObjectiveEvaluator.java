package io.github.symdirect.internal.evaluate;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.sample.Sample;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one caller of the objective. A point that the cache has not answered comes here. It takes its sample from the
 * checkpoint if that has one, and otherwise f is called and its answer logged. Both count as evaluations, so a resumed
 * run counts as an unbroken one does.
 */
public final class ObjectiveEvaluator implements Evaluator {
    /**
     * What a run adds to the calls of f. An option that is not used costs one test of a field.
     *
     * @param sign −1 when maximising
     * @param makesSamples whether the run needs each evaluation as a sample; the next three options do
     * @param mostFailuresInARow 0 if the first failure ends the run
     * @param replay logged samples by the {@linkplain EvaluationCache#keyOf key} of their point; each is removed as it is taken
     * @param log is told of each new sample at once, on any worker
     * @param mustStop is asked on any worker before each call; true abandons the round
     */
    public record Layers(
            double sign,
            boolean makesSamples,
            int mostFailuresInARow,
            Map<Long, Sample> replay,
            @Nullable Consumer<Sample> log,
            BooleanSupplier mustStop) {
        public static final Layers NONE = new Layers(1, false, 0, Map.of(), null, () -> false);
    }

    /** One worker's function and the array that it is given. */
    private static final class Instance {
        private static final int PADDING = 8;

        final Objective.AtPoint function;
        /** The point is the middle row. The others keep two workers' points off one cache line. */
        final double[][] padded;

        Instance(Objective.AtPoint function, int dimension) {
            this.function = function;
            padded = new double[][] {new double[PADDING], new double[dimension], new double[PADDING]};
        }
    }

    private final Objective objective;
    private final int dimension;
    private final Layers layers;
    private final Workers workers;
    private final FailureLimit limit;
    private final @Nullable Instance[] instances;
    private final Thread owner = Thread.currentThread();

    /** Prepares the calls of one run, on its thread. */
    public ObjectiveEvaluator(Objective objective, int dimension, Layers layers, Workers workers) {
        this.objective = objective;
        this.dimension = dimension;
        this.layers = layers;
        this.workers = workers;
        limit = new FailureLimit(layers.mostFailuresInARow());
        instances = new Instance[workers.parallelism()];
    }

    @Override
    public boolean makesSamples() {
        return layers.makesSamples();
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker) {
        for (int slot = from; slot < to; slot++) {
            if (points.isWaiting(slot)) {
                if (objective.atPoint() == null || layers.mustStop().getAsBoolean()) {
                    return false;
                }
                call(points, slot, worker);
            }
        }
        return true;
    }

    /** Replays the log. It also makes the calls for a batch objective, and those whose order the failure limit sets. */
    @Override
    public boolean evaluateAhead(Points points, int from, int to, Sample best) {
        Function<double[][], double[][]> atRound = objective.atRound();
        if (atRound == null && limit.mostInARow == 0 && layers.replay().isEmpty()) {
            return true;
        }
        limit.beginRound(best);
        int[] waiting = replay(points, from, to);
        boolean ordered = limit.order(points, waiting);
        if (atRound != null && waiting.length > 0) {
            callTogether(atRound, points, waiting);
        } else if (ordered) {
            workers.run(waiting.length, (i, worker) -> evaluate(points, waiting[i], waiting[i] + 1, worker));
        }
        return waiting.length > 0 && atRound == null && !ordered;
    }

    /** Returns whether one more failure may end a run that skips failures. */
    boolean isAboutToGiveUp() {
        return limit.isNear();
    }

    /** Returns the slots that the log has no sample for. */
    private int[] replay(Points points, int from, int to) {
        IntArrayList waiting = new IntArrayList();
        Map<Long, Sample> replay = layers.replay();
        for (int slot = from; slot < to; slot++) {
            if (points.isWaiting(slot)) {
                Sample logged = replay.isEmpty() ? null : replay.remove(EvaluationCache.keyOf(pointOf(points, slot)));
                if (logged == null) {
                    waiting.add(slot);
                } else {
                    points.setSample(slot, logged);
                    limit.note(points, slot, logged);
                }
            }
        }
        return waiting.toIntArray();
    }

    private void call(Points points, int slot, int worker) {
        Instance known = instances[worker];
        Instance instance = known == null ? newInstance(worker) : known;
        double[] point = instance.padded[1];
        double[] constraints = newConstraints();
        points.pointOf(slot, point);
        double value;
        try {
            value = instance.function.apply(point, constraints);
        } catch (Throwable thrown) {
            // The function may be broken for good, so the worker gets a new one.
            instances[worker] = null;
            requireSkippable(ObjectiveFailure.at(pointOf(points, slot), thrown));
            skip(points, slot, thrown);
            return;
        }
        answer(points, slot, value, constraints);
    }

    private void callTogether(Function<double[][], double[][]> function, Points points, int[] slots) {
        if (layers.mustStop().getAsBoolean()) {
            return;
        }
        double[][] batch = new double[slots.length][];
        double[][] constraints = new double[slots.length][];
        double[] values = new double[slots.length];
        Arrays.setAll(batch, i -> pointOf(points, slots[i]));
        Arrays.setAll(constraints, i -> newConstraints());
        try {
            double[][] rows = function.apply(batch);
            if (rows == null || rows.length != slots.length) {
                throw new Objective.WrongCount(
                        (rows == null ? "no" : rows.length) + " values came back for " + slots.length + " points");
            }
            Arrays.setAll(values, i -> Objective.split(rows[i], constraints[i]));
        } catch (Throwable thrown) {
            requireSkippable(ObjectiveFailure.inBatch(slots.length, pointOf(points, slots[0]), thrown));
            if (slots.length == 1) {
                skip(points, slots[0], thrown);
            } else {
                // A batch gives no values when it fails. Its halves show which points are at fault.
                callTogether(function, points, Arrays.copyOf(slots, slots.length / 2));
                callTogether(function, points, Arrays.copyOfRange(slots, slots.length / 2, slots.length));
            }
            return;
        }
        for (int i = 0; i < slots.length; i++) {
            answer(points, slots[i], values[i], constraints[i]);
        }
    }

    private void answer(Points points, int slot, double value, double[] constraints) {
        if (layers.makesSamples()) {
            // The point is made again, since the objective may have written to its array.
            keep(points, slot, new Sample(pointOf(points, slot), layers.sign() * value, constraints, false));
        } else {
            points.setValue(slot, layers.sign() * value);
        }
    }

    private void requireSkippable(ObjectiveFailure failure) {
        Throwable thrown = failure.getCause();
        boolean interrupted = failure.wrapsInterrupt()
                || owner.isInterrupted()
                || Thread.currentThread().isInterrupted();
        if (limit.mostInARow == 0
                || interrupted
                || thrown instanceof Error
                || thrown instanceof CancellationException
                || thrown instanceof Objective.WrongCount) {
            throw failure;
        }
    }

    private void skip(Points points, int slot, Throwable thrown) {
        double[] unknown = newConstraints();
        Arrays.fill(unknown, Double.NaN);
        Sample failed = new Sample(pointOf(points, slot), Double.NaN, unknown, true);
        if (keep(points, slot, failed)) {
            String where = "at " + limit.mostInARow + " points in a row, the last being";
            throw new ObjectiveFailure(where, failed.x, false, thrown);
        }
    }

    /** Returns whether the sample is a failure that reaches the limit. */
    private boolean keep(Points points, int slot, Sample sample) {
        points.setSample(slot, sample);
        Consumer<Sample> log = layers.log();
        if (log != null) {
            log.accept(sample);
        }
        return limit.mostInARow > 0 && limit.note(points, slot, sample);
    }

    private double[] newConstraints() {
        return objective.constraints() == 0 ? Sample.UNCONSTRAINED : new double[objective.constraints()];
    }

    private double[] pointOf(Points points, int slot) {
        double[] point = new double[dimension];
        points.pointOf(slot, point);
        return point;
    }

    /** The caller is promised one call of its supplier at a time. */
    private synchronized Instance newInstance(int worker) {
        Instance instance =
                new Instance(Objects.requireNonNull(objective.atPoint()).get(), dimension);
        instances[worker] = instance;
        return instance;
    }
}
