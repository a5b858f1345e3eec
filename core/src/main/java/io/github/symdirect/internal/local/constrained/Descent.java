package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * A local search over all kinds of variable. {@link Sqp} moves the continuous ones and {@link PatternSearch} the
 * integers, in turn. Two costlier steps follow only for a point that may be among the optima wanted: each integer
 * neighbour gets its own continuous descent, and the point is checked to be no saddle and in a basin of its own.
 */
final class Descent {
    /** Long enough for a second derivative to show above rounding, as a part of a variable's scale. */
    private static final double CHECKING_STEP = 1e-4;

    /** Parts of the way from the worse minimum, uneven so that they do not all fall into the basins of a regular grid. */
    private static final double[] HILL_TESTS = {0.02, 0.13, 0.38, 0.71};

    /** An integer whose step of 1 is a smaller share than this is first moved as if it were continuous. */
    private static final double FINE_RESOLUTION = 1.0 / 80;

    private static final int MAX_TURNS = 30;

    private final Variables variables;
    private final Optima optima;
    private final Neighbours integers;
    private final int[] real;
    private final Neighbours continuous;
    private final double unitStep;
    private final int batch;
    private int turns;

    Descent(Variables variables, Optima optima, int batch) {
        this.batch = batch;
        this.variables = variables;
        this.optima = optima;
        int[] whole = variables.free(variables::isInteger);
        integers = new Neighbours(variables, whole);
        real = variables.free(i -> !variables.isInteger(i));
        continuous = new Neighbours(variables, real);
        unitStep = Arrays.stream(whole)
                .mapToDouble(i -> variables.resolution(i, variables.at(i, 1)))
                .min()
                .orElse(1);
    }

    /** Descends from {@code start}, and adds the local minimum to the optima. */
    Step from(Sample start) {
        int[] fine = variables.free(i -> variables.resolution(i, start.x[i]) < FINE_RESOLUTION);
        return fine.length == real.length
                ? takeTurn(start)
                : Sqp.descend(variables, batch, fine, optima::hasNoUseFor, start, this::takeTurn);
    }

    private Step takeTurn(Sample start) {
        if (!(start.isDefined() || start.isBarred()) || turns++ == MAX_TURNS) {
            return Step.END;
        }
        return Sqp.descend(variables, batch, real, optima::hasNoUseFor, start, this::moveIntegers);
    }

    private Step moveIntegers(Sample start) {
        return PatternSearch.descend(integers, start, unitStep, moved -> {
            if (moved.improvesOn(start) && !continuous.isEmpty()) {
                return takeTurn(moved);
            } else if (continuous.isEmpty() || !optima.wants(moved)) {
                return finish(moved);
            }
            List<double[]> points = integers.alongAxes(moved.x, Neighbours.UNIT_STEP);
            points.addAll(integers.alongDiagonals(moved.x, Neighbours.UNIT_STEP));
            points.removeIf(point -> Arrays.equals(point, moved.x));
            return tryNeighbours(moved, points.iterator());
        });
    }

    /** A better integer can look worse, or infeasible, until the continuous variables have followed it. */
    private Step tryNeighbours(Sample best, Iterator<double[]> points) {
        if (!points.hasNext()) {
            return check(best);
        }
        return Step.of(
                points.next(),
                neighbour -> Sqp.descend(
                        variables,
                        batch,
                        real,
                        (sample, hope) -> hope > best.value,
                        neighbour,
                        end -> end.reallyImprovesOn(best) ? takeTurn(end) : tryNeighbours(best, points)));
    }

    private Step check(Sample candidate) {
        return PatternSearch.descend(
                continuous, candidate, CHECKING_STEP, end -> end.improvesOn(candidate) ? takeTurn(end) : separate(end));
    }

    /**
     * Ursem's hill-valley test: two minima are one if no point between them is worse than both. Descents end far apart
     * in a flat basin, and can stall on a kink.
     */
    private Step separate(Sample candidate) {
        Sample other = optima.wanted() > 1 ? optima.nearest(candidate) : null;
        if (other == null) {
            return finish(candidate);
        }
        Sample worse = candidate.isBetterThan(other) ? other : candidate;
        double[] better = optima.matched(worse.x, (candidate.isBetterThan(other) ? candidate : other).x);
        List<double[]> between = Arrays.stream(HILL_TESTS)
                .mapToObj(part -> between(worse.x, better, part))
                .toList();
        return Step.of(between, samples -> {
            boolean hill = samples.stream().anyMatch(worse::improvesOn);
            boolean slope = samples.stream().allMatch(sample -> sample.improvesOn(worse));
            if (hill || (optima.keepsPlateaus() && !slope)) {
                return finish(candidate);
            } else if (!candidate.isBetterThan(other)) {
                return Step.END;
            }
            optima.remove(other);
            return finish(candidate);
        });
    }

    private double[] between(double[] from, double[] to, double part) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> variables.moved(i, from[i], part * variables.share(i, from[i], to[i])));
        return variables.sorted(point);
    }

    private Step finish(Sample minimum) {
        optima.add(minimum);
        return Step.END;
    }
}
