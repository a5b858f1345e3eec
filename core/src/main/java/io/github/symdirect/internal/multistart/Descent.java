package io.github.symdirect.internal.multistart;

import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * A local search over all kinds of variable. {@link Sqp} moves the continuous ones and {@link PatternSearch} the
 * integers, in turn. Two costlier steps follow only for a point that may be among the optima wanted: each integer
 * neighbour gets its own continuous descent, and a last poll shows that the point is no saddle.
 */
final class Descent {
    /** Long enough for a second derivative to show above rounding, as a part of a variable's scale. */
    private static final double CHECKING_STEP = 1e-4;

    private static final int MOST_TURNS = 30;

    private final Variables variables;
    private final Optima optima;
    private final Neighbours integers;
    private final Neighbours continuous;
    private final double unitStep;
    private int turns;

    Descent(Variables variables, Optima optima) {
        this.variables = variables;
        this.optima = optima;
        int[] whole = variables.free(variables::isInteger);
        integers = new Neighbours(variables, whole);
        continuous = new Neighbours(variables, variables.free(i -> !variables.isInteger(i)));
        unitStep = Arrays.stream(whole)
                .mapToDouble(i -> variables.share(i, variables.at(i, 1) - 1, variables.at(i, 1)))
                .min()
                .orElse(1);
    }

    /** Descends from {@code start}, and adds the local minimum to the optima. */
    Request from(Sample start) {
        if (!start.isDefined() || turns++ == MOST_TURNS) {
            return Request.DONE;
        }
        return Sqp.descend(variables, start, this::moveIntegers);
    }

    private Request moveIntegers(Sample start) {
        return PatternSearch.descend(integers, start, unitStep, moved -> {
            if (moved.improvesOn(start) && !continuous.isEmpty()) {
                return from(moved);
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
    private Request tryNeighbours(Sample best, Iterator<double[]> points) {
        if (!points.hasNext()) {
            return check(best);
        }
        return Request.of(
                points.next(),
                neighbour -> Sqp.descend(
                        variables,
                        neighbour,
                        end -> end.improvesOn(best, Optima.SAME_VALUE) ? from(end) : tryNeighbours(best, points)));
    }

    private Request check(Sample candidate) {
        return PatternSearch.descend(
                continuous, candidate, CHECKING_STEP, end -> end.improvesOn(candidate) ? from(end) : finish(end));
    }

    private Request finish(Sample minimum) {
        optima.add(minimum);
        return Request.DONE;
    }
}
