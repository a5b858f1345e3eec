package io.github.symdirect.spark;

import io.github.symdirect.BatchObjective;
import io.github.symdirect.ObjectiveException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.commons.lang3.SerializationException;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.DoubleFunction;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates each round of a search as one Spark job, for functions that take seconds or minutes for a point.
 *
 * <pre>{@code
 * SparkObjective objective = SparkObjective.of(spark, x -> simulate(x));
 * Result result = SymDirect.minimize(
 *         Problem.builder(6).bounds(0, 1).batchObjective(objective).build(),
 *         Options.builder().batch(objective.batch()).maxEvaluations(5_000).build());
 * }</pre>
 */
public final class SparkObjective implements BatchObjective {
    /** Several tasks for each core even out points of unequal cost; yet more would only add overhead. */
    private static final int TASKS_PER_CORE = 8;

    private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

    private final JavaSparkContext context;
    private final DoubleFunction<double[]> function;

    private SparkObjective(JavaSparkContext context, DoubleFunction<double[]> function) {
        this.context = context;
        this.function = function;
    }

    /**
     * Returns an objective that calls {@code function} on the session's executors. Spark repeats the work of a lost
     * executor, so the function may see a point twice.
     *
     * @throws IllegalArgumentException if the function cannot be serialised
     */
    public static SparkObjective of(SparkSession spark, DoubleFunction<double[]> function) {
        try {
            SerializationUtils.serialize(function);
        } catch (SerializationException e) {
            throw new IllegalArgumentException(
                    "the function cannot be sent to executors (" + e.getMessage()
                            + "); let it capture only serialisable values",
                    e);
        }
        return new SparkObjective(JavaSparkContext.fromSparkContext(spark.sparkContext()), function);
    }

    /**
     * Returns a value for {@code Options.Builder.batch} that gives every core a point in each round: Spark's default
     * parallelism at this moment. The search's path depends on it, so use a fixed number instead where a run must be
     * repeated or resumed on a cluster of another size.
     */
    public int batch() {
        return context.defaultParallelism();
    }

    /**
     * Evaluates the points in one job. Interrupting the calling thread cancels the job.
     *
     * @throws ObjectiveException for the first of the points at which the function threw
     */
    @Override
    public double[] values(double[][] points) {
        List<Evaluation> evaluations = await(submit(points));
        double[] values = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            Evaluation evaluation = evaluations.get(i);
            if (evaluation.failure != null) {
                throw new ObjectiveException(
                        points[i],
                        evaluation.failure.deserialize(function.getClass().getClassLoader()));
            }
            values[i] = evaluation.value;
        }
        return values;
    }

    private Future<List<Evaluation>> submit(double[][] points) {
        int tasks = Math.max(1, Math.min(points.length, TASKS_PER_CORE * batch()));
        DoubleFunction<double[]> sent = function;
        String callersSetting = context.getLocalProperty(INTERRUPT_ON_CANCEL);
        // Without this, a cancelled evaluation would hold its core to the end.
        context.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
        try {
            return context.parallelize(Arrays.asList(points), tasks)
                    .map(point -> Evaluation.of(sent, point))
                    .collectAsync();
        } finally {
            context.setLocalProperty(INTERRUPT_ON_CANCEL, callersSetting);
        }
    }

    private static <T> T await(Future<T> job) {
        try {
            return job.get();
        } catch (InterruptedException e) {
            job.cancel(true);
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while Spark evaluated a round", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("Spark could not evaluate a round: " + e.getCause(), e);
        }
    }

    /** A failure is returned, or Spark would evaluate the point again and report whichever task failed first. */
    private static final class Evaluation implements Serializable {
        private static final long serialVersionUID = 1;

        private double value;
        private @Nullable SerializedException failure;

        static Evaluation of(DoubleFunction<double[]> function, double[] point) {
            Evaluation evaluation = new Evaluation();
            try {
                evaluation.value = function.call(point);
            } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
                evaluation.failure = new SerializedException(e);
            }
            return evaluation;
        }
    }
}
