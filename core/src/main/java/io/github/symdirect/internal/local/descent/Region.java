package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Where a descent may move: the bounds of its variables and, under full symmetry, their descending order. The variables
 * are all the sides in scaled coordinates, where each interval is 2 long, or some of them while the others stay fixed.
 */
public final class Region {
    /** Exploration reaches this many times as far as a point is from 0. The tests with wide bounds chose it. */
    public static final double EXTENT_PER_SIZE = 100;

    public final int size;
    public final double[] lower;
    public final double[] upper;
    /** What 1 in the caller's coordinates comes to for each variable. */
    final double[] units;
    /** Whether the variables must descend. Sorting puts a kink wherever two of them meet, unless f is symmetric. */
    public final boolean ordered;

    /** The sides that move, and the point that holds the others. Both are empty if all move. */
    private final int[] sides;

    private final double[] fixed;

    private final Variables problem;

    Region(Variables problem) {
        this.problem = problem;
        Domain domain = problem.searchDomain;
        size = domain.sides;
        lower = domain.scaledLower;
        upper = domain.scaledUpper;
        units = new double[size];
        Arrays.setAll(units, side -> 1 / domain.halfWidth(side));
        ordered = domain.blocks == size && size > 1;
        sides = new int[0];
        fixed = new double[0];
    }

    private Region(Region whole, int[] sides, double[] fixed) {
        problem = whole.problem;
        size = sides.length;
        lower = select(whole.lower, sides);
        upper = select(whole.upper, sides);
        units = select(whole.units, sides);
        ordered = false;
        this.sides = sides;
        this.fixed = fixed;
    }

    /**
     * Returns the scale on which to explore around a point: half the bounds, unless those are far wider than both the
     * point's coordinates and the caller's unit.
     */
    public double extent(double[] point) {
        return Math.min(1, EXTENT_PER_SIZE * Math.max(Vectors.maxNorm(point), Vectors.maxNorm(units)));
    }

    /** Returns the region in which only these sides of a point move. */
    public Region restrictedTo(int[] moving, double[] point) {
        return new Region(this, moving, point);
    }

    /** Returns a copy of this region's variables in a whole point, in order if they must be. */
    public double[] variablesOf(double[] point) {
        double[] variables = sides.length > 0 ? select(point, sides) : point.clone();
        sort(variables);
        return variables;
    }

    /** Puts the variables in order if they must be. */
    void sort(double[] variables) {
        if (ordered) {
            Vectors.scale(variables, -1);
            Arrays.sort(variables);
            Vectors.scale(variables, -1);
        }
    }

    /** Returns the whole point for this region's variables. */
    double[] pointOf(double[] variables) {
        double[] point = sides.length > 0 ? fixed.clone() : variables;
        for (int i = 0; i < sides.length; i++) {
            point[sides[i]] = variables[i];
        }
        return point;
    }

    /** Returns the step that evaluates points given by this region's variables. */
    public Step ask(int count, Step.Source variables, Function<double[], Step> next) {
        Step.Source points = (index, point) -> {
            double[] moving = new double[size];
            variables.pointOf(index, moving);
            problem.searchDomain.pointOfScaled(pointOf(moving), point);
            problem.toPlain(point);
        };
        return new Step(count, points, (merits, samples) -> next.apply(merits));
    }

    /** Returns the step that evaluates some points and hands on the best. */
    public Step bestOf(double[][] points, Function<Iterate, Step> then) {
        return ask(points.length, (index, target) -> System.arraycopy(points[index], 0, target, 0, size), values -> {
            int best = Vectors.argMin(values);
            return then.apply(new Iterate(points[best], values[best]));
        });
    }

    /** Writes the point of the region that is nearest to {@code from + length × direction}. */
    void move(double[] from, double length, double[] direction, double[] target) {
        for (int i = 0; i < size; i++) {
            target[i] = from[i] + length * direction[i];
        }
        if (ordered) {
            poolViolators(target, 0, size);
        }
        for (int i = 0; i < size; i++) {
            target[i] = clamp(i, target[i]);
        }
    }

    /** NaN, which arithmetic on huge values can produce, goes to the lower end. */
    public double clamp(int variable, double value) {
        return value > lower[variable] ? (value < upper[variable] ? value : upper[variable]) : lower[variable];
    }

    /** Reflects a value at the bounds, which unlike clamping leaves no plateau outside them. */
    public double reflect(int variable, double value) {
        if (value >= lower[variable] && value <= upper[variable]) {
            return value;
        }
        double turns = (value - lower[variable]) / 4;
        return clamp(variable, upper[variable] - Math.abs(4 * (turns - Math.floor(turns)) - 2));
    }

    /** Returns the place for a unit coordinate, which runs over [−1, 1]. */
    public double place(int variable, double unit) {
        return unit >= 1 ? upper[variable] : clamp(variable, lower[variable] + (unit + 1));
    }

    /**
     * Projects a direction onto those that stay in the region: it loses what points out through a bound, and equal
     * variables that would change their order move together.
     */
    void confine(double[] point, double[] direction) {
        for (int from = 0, to = 1; ordered && from < size; from = to++) {
            while (to < size && point[to] == point[from]) {
                to++;
            }
            poolViolators(direction, from, to);
        }
        for (int i = 0; i < size; i++) {
            if (direction[i] < 0 ? point[i] <= lower[i] : point[i] >= upper[i]) {
                direction[i] = 0;
            }
        }
    }

    /** Replaces a range by the nearest descending sequence, by pooling adjacent violators. */
    private static void poolViolators(double[] values, int from, int to) {
        int first = from + 1;
        while (first < to && values[first - 1] >= values[first]) {
            first++;
        }
        if (first >= to) {
            return;
        }
        // Each pool keeps its mean in its first place.
        int[] starts = new int[to - from + 1];
        int pools = 0;
        for (int next = from; next < to; next++) {
            starts[pools++] = next;
            while (pools > 1 && values[starts[pools - 2]] < values[starts[pools - 1]]) {
                int left = starts[pools - 2];
                int right = starts[--pools];
                values[left] += (values[right] - values[left]) * (next + 1 - right) / (next + 1 - left);
            }
        }
        starts[pools] = to;
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(values, starts[pool], starts[pool + 1], values[starts[pool]]);
        }
    }

    private static double[] select(double[] values, int[] indices) {
        double[] selected = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }
}
