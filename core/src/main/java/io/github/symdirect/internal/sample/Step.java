package io.github.symdirect.internal.sample;

import java.util.List;
import java.util.function.Function;

/**
 * One ask and tell of a local method: points that can be evaluated together, and what the method does with the answers.
 * Every local method is a chain of steps, and none calls the objective.
 */
public record Step(int size, Source points, Next next) {
    /** Follows a method's last step. */
    public static final Step END = new Step(0, (index, point) -> {}, (merits, samples) -> Step.END);

    /** Makes points when they are needed, so that the tasks do this work and not the search's own thread. */
    public interface Source {
        /** Writes a point, for a step as the objective sees it. Several threads call this at once. */
        void pointOf(int index, double[] point);
    }

    /** The rest of a method. */
    public interface Next {
        /** Takes each point's {@linkplain Sample#merit() merit} and, in a run that archives them, its whole sample. */
        Step apply(double[] merits, List<Sample> samples);
    }

    /** Returns the step that hands on the samples of sorted points. */
    public static Step of(List<double[]> points, Function<List<Sample>, Step> then) {
        return new Step(
                points.size(),
                (index, point) -> System.arraycopy(points.get(index), 0, point, 0, point.length),
                (merits, samples) -> then.apply(samples));
    }

    /** Returns the step that hands on the sample of one sorted point. */
    public static Step of(double[] point, Function<Sample, Step> then) {
        return of(List.of(point), samples -> then.apply(samples.get(0)));
    }
}
