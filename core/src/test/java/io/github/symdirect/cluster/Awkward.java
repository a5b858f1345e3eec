package io.github.symdirect.cluster;

import io.github.symdirect.cluster.internal.data.Kernel;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Kinds of values that break prefix sums, in random order. */
public enum Awkward {
    PLAIN,
    REPEATS,
    GRID,
    HUGE_OFFSET,
    ADJACENT_DOUBLES,
    FAR_GROUPS,
    NESTED_SCALES,
    MARKERS,
    EXTREME_MARKERS,
    GEOMETRIC,
    TINY,
    HUGE;

    public double[] values(SplittableRandom random, int count, Distance distance) {
        return values(random, count, distance.kernel());
    }

    public double[] values(SplittableRandom random, int count, Kernel kernel) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            double value = value(random, i);
            values[i] = value >= kernel.lowestValue() ? value : value == 0 ? 1 : -value;
        }
        for (int i = count - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            double swapped = values[i];
            values[i] = values[other];
            values[other] = swapped;
        }
        return values;
    }

    private double value(SplittableRandom random, int index) {
        double sign = random.nextBoolean() ? 1 : -1;
        return switch (this) {
            case PLAIN -> random.nextGaussian();
            case REPEATS -> sign * random.nextInt(index / 4 + 3);
            case GRID -> index;
            case HUGE_OFFSET -> 1e15 + random.nextInt(40 + 4 * index) / 8.0;
            case ADJACENT_DOUBLES -> 1 + Math.ulp(1.0) * random.nextInt(4 + 2 * index);
            case FAR_GROUPS -> 1e12 * random.nextInt(2 + index / 5) + random.nextDouble();
            case NESTED_SCALES ->
                1e14 * random.nextInt(2) + 1e7 * random.nextInt(3) + random.nextInt(3) + 1e-7 * random.nextDouble();
            case MARKERS -> random.nextInt(5) == 0 ? sign * 3.4e38 : 100 * random.nextDouble();
            case EXTREME_MARKERS -> random.nextInt(5) == 0 ? sign * Double.MAX_VALUE : random.nextDouble();
            case GEOMETRIC -> sign * Math.pow(10, random.nextDouble(-300, 300));
            case TINY -> 1e-305 * (1 + random.nextDouble() * (random.nextBoolean() ? 1 : 1e-6));
            case HUGE -> 1e154 * random.nextGaussian();
        };
    }

    /** Returns null, or weights of one of several kinds, the first of which is positive. */
    public static double[] weights(SplittableRandom random, int count) {
        int kind = random.nextInt(7);
        if (kind < 2) {
            return null;
        }
        double[] weights = DoubleStream.generate(() -> switch (kind) {
                    case 2 -> random.nextInt(4);
                    case 3 -> Math.pow(10, random.nextDouble(-8, 8));
                    case 4 -> random.nextInt(4) == 0 ? 1e8 : 1e-8;
                    case 5 -> Math.pow(10, random.nextDouble(-100, 100));
                    default -> 0.1;
                })
                .limit(count)
                .toArray();
        weights[0] = weights[0] == 0 ? 1 : weights[0];
        return weights;
    }
}
