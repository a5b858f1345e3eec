package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.sample.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A gradient with few entries, by group testing. A least distance depends on two blocks at a time, so most groups of
 * blocks can be moved together without changing it, and only the other groups need a difference for each variable.
 */
final class SparseDifferences {
    /** A smaller share of a group's change is taken for curvature or rounding, and not for a slope. */
    private static final double MIN_SHARE = 1e-4;

    private final Region region;
    private final int[][] groups;
    private final double[] gradient;
    private final double[] offsets;

    /** Variables whose indices agree modulo {@code blocks} share a group. Results go to {@code gradient}. */
    SparseDifferences(Region region, int blocks, double[] gradient) {
        this.region = region;
        this.gradient = gradient;
        offsets = new double[region.size];
        // With g groups of which two matter, a gradient costs g + 2 n / g evaluations.
        groups = new int[Math.min(blocks, (int) Math.sqrt(2.0 * region.size))][];
        for (int group = 0; group < groups.length; group++) {
            IntArrayList members = new IntArrayList();
            for (int i = 0; i < region.size; i++) {
                if (i % blocks % groups.length == group) {
                    members.add(i);
                }
            }
            groups[group] = members.toIntArray();
        }
    }

    /** Returns whether the last gradient was sparse. Ordered variables cannot move freely in groups. */
    static boolean suits(Region region, double[] gradient) {
        return !region.ordered && isSparse(gradient);
    }

    /** Returns whether at least half the entries are zero, but not all. */
    static boolean isSparse(double[] gradient) {
        int entries = 0;
        for (double entry : gradient) {
            entries += entry == 0 ? 0 : 1;
        }
        return entries > 0 && 2 * entries <= gradient.length;
    }

    /** Samples a new point and its gradient in two steps, and hands the point on. */
    Step measureWithValue(double[] point, double interval, SplitMix64 random, Function<Iterate, Step> then) {
        for (int i = 0; i < offsets.length; i++) {
            // Unequal, so that the changes of two variables do not cancel.
            double length = FiniteDifferences.shortInterval(region, i, point[i], interval) * (1 + random.uniform());
            offsets[i] = point[i] + length <= region.upper[i] ? length : -length;
        }
        Step.Source points = (index, target) -> {
            System.arraycopy(point, 0, target, 0, point.length);
            for (int i = 0; index > 0 && i < groups[index - 1].length; i++) {
                target[groups[index - 1][i]] += offsets[groups[index - 1][i]];
            }
        };
        return region.ask(
                groups.length + 1, points, values -> measureSingly(new Iterate(point, values[0]), values, then));
    }

    /** The first variable of a group needs no sample: its change is what the others leave of the group's. */
    private Step measureSingly(Iterate at, double[] groupValues, Function<Iterate, Step> then) {
        IntArrayList singles = new IntArrayList();
        for (int group = 0; group < groups.length; group++) {
            if (groupValues[group + 1] != at.value()) {
                singles.addElements(singles.size(), groups[group], 1, groups[group].length - 1);
            }
        }
        Step.Source points = (index, target) -> {
            System.arraycopy(at.point(), 0, target, 0, region.size);
            target[singles.getInt(index)] += offsets[singles.getInt(index)];
        };
        Function<double[], Step> read = values -> {
            Arrays.fill(gradient, 0);
            for (int group = 0, next = 0; group < groups.length; group++) {
                double whole = groupValues[group + 1] - at.value();
                double rest = whole;
                for (int i = 1; groupValues[group + 1] != at.value() && i < groups[group].length; i++) {
                    double change = values[next++] - at.value();
                    setSlope(groups[group][i], change);
                    rest -= change;
                }
                setSlope(groups[group][0], Math.abs(rest) > MIN_SHARE * Math.abs(whole) ? rest : 0);
            }
            return then.apply(at);
        };
        return singles.isEmpty() ? read.apply(new double[0]) : region.ask(singles.size(), points, read);
    }

    private void setSlope(int variable, double change) {
        gradient[variable] = Double.isFinite(change) ? change / offsets[variable] : 0;
    }
}
