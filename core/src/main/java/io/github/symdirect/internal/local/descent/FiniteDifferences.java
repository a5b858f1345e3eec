package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The gradient and the diagonal of the Hessian by finite differences, within the region. Where ordered variables are
 * tied, a sample also moves those that the variable would pass, and is compared with the sample that moves only them.
 */
final class FiniteDifferences {
    /** Below this many units in the last place, rounding spoils a difference. */
    private static final double MIN_ULPS = 1024;
    // The tests with wide bounds and bench solutions chose the rest.
    /** A forward interval is this share of a step, and at most this share of its variable's size. */
    private static final double SHORT_SHARE = 1e-5;
    /** The square root of the precision of doubles. As a share of the point's size, rounding does no harm above it. */
    private static final double ABOVE_ROUNDING = 1e-8;
    /** Even so, a forward interval is at most this share of a step. */
    private static final double MAX_PER_STEP = 0.05;
    // A step is lost in rounding below this many units in the last place, or near 0 below the next length.
    private static final double LOST_ULPS = 16;
    private static final double SHORTEST_STEP = 1e-30;

    final double[] gradient;
    /** From the last central differences; zero where unknown. */
    final double[] curvature;
    /** Whether every sample had the value of the center. */
    boolean flat;

    private final Region region;
    /** The offsets of each variable's first sample, then those of its second. */
    private final double[] offsets;
    /** For each sample, the farthest variable that moves with its own. */
    private final int[] farthest;

    private double[] center = new double[0];
    private double[] values = new double[0];

    FiniteDifferences(Region region) {
        this.region = region;
        gradient = new double[region.size];
        curvature = new double[region.size];
        offsets = new double[2 * region.size];
        farthest = new int[2 * region.size];
    }

    /** Returns the length below which a step from a point is lost in rounding. */
    static double resolution(double[] point) {
        return Math.max(LOST_ULPS * Math.ulp(Vectors.maxNorm(point)), SHORTEST_STEP);
    }

    /** Returns a forward interval far below the length of the steps, but above rounding errors as long as possible. */
    static double intervalFor(double[] point, double stepLength) {
        double aboveRounding = ABOVE_ROUNDING * Math.min(1, Vectors.maxNorm(point));
        return Math.max(SHORT_SHARE * stepLength, Math.min(aboveRounding, MAX_PER_STEP * stepLength));
    }

    /** Returns the interval for a forward difference of one variable at a place. */
    static double shortInterval(Region region, int variable, double place, double wanted) {
        return limited(region, variable, place, wanted, SHORT_SHARE);
    }

    /** Within wide bounds, one variable can be far smaller than the steps that the others take. */
    private static double limited(Region region, int variable, double place, double wanted, double mostShare) {
        double magnitude = Math.max(Math.abs(place), region.units[variable]);
        return Math.max(Math.min(wanted, mostShare * magnitude), MIN_ULPS * Math.ulp(place));
    }

    /** Samples each variable at the given distance from a point, on both sides if {@code central}. */
    Step measure(Iterate at, double interval, boolean central, Supplier<Step> then) {
        return region.ask(layOut(at.point(), interval, central), this::sample, sampled -> {
            read(at.value(), sampled);
            return then.get();
        });
    }

    /** Samples a new point itself along with one difference for each variable, and hands it on. */
    Step measureWithValue(double[] point, double interval, Function<Iterate, Step> then) {
        int count = layOut(point, interval, false);
        Step.Source points = (index, target) -> {
            if (index == 0) {
                System.arraycopy(point, 0, target, 0, count);
            } else {
                sample(index - 1, target);
            }
        };
        return region.ask(count + 1, points, sampled -> {
            read(sampled[0], Arrays.copyOfRange(sampled, 1, count + 1));
            return then.apply(new Iterate(point, sampled[0]));
        });
    }

    /** Chooses the samples around a point and returns their number. */
    private int layOut(double[] point, double interval, boolean central) {
        center = point;
        int size = region.size;
        for (int from = 0, to = 1; from < size; from = to++) {
            double length = central
                    ? limited(region, from, point[from], interval, Region.EXTENT_PER_SIZE)
                    : shortInterval(region, from, point[from], interval);
            while (region.ordered && to < size && point[to - 1] - point[to] < length / 2) {
                to++;
            }
            boolean up = point[from] + length <= region.upper[from];
            boolean down = point[to - 1] - length >= region.lower[from];
            double first = up ? length : -length;
            double second = up && down ? -length : 2 * first;
            for (int i = from; i < to; i++) {
                offsets[i] = first;
                offsets[size + i] = second;
                farthest[i] = first > 0 ? from : to - 1;
                farthest[size + i] = second > 0 ? from : to - 1;
            }
        }
        return central ? 2 * size : size;
    }

    private void sample(int index, double[] target) {
        System.arraycopy(center, 0, target, 0, region.size);
        int variable = index < region.size ? index : index - region.size;
        for (int i = Math.min(variable, farthest[index]); i <= Math.max(variable, farthest[index]); i++) {
            target[i] = region.clamp(i, target[i] + offsets[index]);
        }
    }

    /** Takes the values of the center and of the samples. */
    private void read(double value, double[] sampled) {
        values = sampled;
        int size = region.size;
        boolean central = sampled.length > size;
        flat = true;
        for (int i = 0; i < size; i++) {
            double first = secant(i, i, value);
            double second = central ? secant(size + i, i, value) : Double.NaN;
            if (central) {
                double measured = 2 * (first - second) / (offsets[i] - offsets[size + i]);
                curvature[i] = Double.isFinite(measured) ? measured : 0;
            }
            // A secant is off by half its length times the curvature; with two this is the central difference.
            double corrected = Double.isFinite(first)
                    ? first - offsets[i] * curvature[i] / 2
                    : second - offsets[size + i] * curvature[i] / 2;
            gradient[i] = Double.isFinite(corrected) ? corrected : 0;
        }
    }

    /** Returns the highest of the last values. */
    double highestValue() {
        return Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the best of the last samples, in the region's variables. */
    Iterate bestSample() {
        int best = Vectors.argMin(values);
        double[] point = new double[region.size];
        sample(best, point);
        region.sort(point);
        return new Iterate(point, values[best]);
    }

    private double secant(int index, int variable, double value) {
        flat &= values[index] == value;
        double reference = farthest[index] == variable ? value : values[index + (offsets[index] > 0 ? -1 : 1)];
        return (values[index] - reference) / offsets[index];
    }
}
