package io.github.symdirect.internal.multistart;

import io.github.symdirect.internal.sample.Sample;
import java.util.List;
import java.util.function.Function;

/** Sorted points that a method wants evaluated, and what it does with their samples, which come in the same order. */
record Request(List<double[]> points, Function<List<Sample>, Request> then) {
    /** The method has ended. */
    static final Request DONE = new Request(List.of(), none -> Request.DONE);

    static Request of(double[] point, Function<Sample, Request> then) {
        return new Request(List.of(point), samples -> then.apply(samples.get(0)));
    }

    boolean isDone() {
        return points.isEmpty();
    }
}
