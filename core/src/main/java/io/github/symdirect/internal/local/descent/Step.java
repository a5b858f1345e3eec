package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.round.Probes;
import java.util.function.Function;

/**
 * One ask and tell of a local method: points that can be evaluated together, and what the method does with their values.
 *
 * @param points writes the points; the tasks call it, so it changes nothing
 * @param next takes the values, +∞ where undefined, and returns the method's next step
 */
public record Step(int size, Probes.Source points, Function<double[], Step> next) {
    /** Follows a method's last step. */
    public static final Step END = new Step(0, (index, point) -> {}, values -> Step.END);

    /** Returns the step that evaluates some points and hands on the best. */
    public static Step bestOf(double[][] points, Function<Sample, Step> then) {
        Probes.Source source = (index, target) -> System.arraycopy(points[index], 0, target, 0, points[index].length);
        return new Step(points.length, source, values -> {
            int best = Vectors.argMin(values);
            return then.apply(new Sample(points[best], values[best]));
        });
    }
}
