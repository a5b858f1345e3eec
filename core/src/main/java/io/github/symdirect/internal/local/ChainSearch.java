package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Dynamic programming for a <em>chain</em>: a function of sorted coordinates in which each interacts only with its two
 * neighbours, and a repeated one adds nothing. One-dimensional clustering under any distance is one, as are change
 * points and the knots of an interpolating polyline. With f(a, b) for a point that has just these two values,
 *
 * <pre>f(x1, …, xn) = f(x1) + Σ (f(xi, xi+1) − f(xi))</pre>
 *
 * <p>So the values of the near pairs of a grid give the best of all ways to put n coordinates on it, as a shortest path.
 */
final class ChainSearch {

    // bench solutions --large chose these. The first grid cuts each gap into so many parts, and each later one adds as
    // many.
    private static final int FIRST_PARTS = 4;
    private static final int MAX_PARTS = 16;
    /** Later grids lie this share of a part off the point's own values. */
    private static final double SHIFT = 0.25;

    /** Keeps the tables within about 50 MB. */
    private static final int MAX_SIDES = 10_000;
    /** One pass moves a coordinate past at most this many others. */
    private static final int MAX_SHIFT = 64;
    /** The rounding that the identity is allowed, as a share of its terms. It admits values printed to seven digits. */
    private static final double TOLERANCE = 1e-6;
    /** With a large constant added, any function would pass that test. So the error must also be small against a change. */
    private static final double MAX_ERROR_PER_CHANGE = 0.01;
    /** A pass that gains this share of the value has moved so much that the next needs no descent before it. */
    private static final double LARGE_GAIN = 0.03;

    private final int sides;
    /** Descending places. */
    private final double[] grid;
    /** How many steps of the grid may lie between neighbours. */
    private final int span;

    private final int band;

    private ChainSearch(SearchContext context, double[] point, int parts) {
        sides = context.sides;
        grid = gridAround(context, point, parts);
        // Beside the point's exact values, a slightly better arrangement would lose through the grid's error alone.
        for (int place = 1; parts > FIRST_PARTS && place + 1 < grid.length; place++) {
            grid[place] += SHIFT * (grid[place + 1] - grid[place]);
        }
        int perGap = Math.max(parts, grid.length / (sides + 1));
        // A gap may grow to about twice its length.
        span = Math.min(2 * perGap + FIRST_PARTS, grid.length - 1);
        band = MAX_SHIFT * perGap;
    }

    /** In a short sequence, hops try every arrangement for fewer evaluations. */
    static boolean isWorthTesting(Region region) {
        return region.ordered && region.size > BlockMoves.LONG_SEQUENCE && region.size <= MAX_SIDES;
    }

    /** Tests the identity at one point with three values, in four evaluations. It ends there if that fails. */
    static Step test(SearchContext context, Supplier<Step> ifChain) {
        // Uneven places, so that the identity does not hold by a symmetry of the bounds.
        double high = context.region.place(0, 0.43);
        double middle = context.region.place(0, -0.27);
        double low = context.region.place(0, -0.81);
        double[][] thirds = {{high, middle, low}, {high, middle, middle}, {middle, low, low}, {middle, middle, middle}};
        return context.region.ask(
                thirds.length,
                (index, point) -> Arrays.setAll(point, side -> thirds[index][Math.min(2, 3 * side / context.sides)]),
                values -> {
                    double error = values[0] - values[1] - values[2] + values[3];
                    boolean holds = Math.abs(error) < TOLERANCE * Vectors.maxNorm(values)
                            && Math.abs(error) < MAX_ERROR_PER_CHANGE * Math.abs(values[0] - values[3]);
                    return holds ? ifChain.get() : Step.END;
                });
    }

    /** Hands on the best arrangement on a grid around the best point, which is finer after more earlier searches. */
    static Step run(SearchContext context, int earlier, Function<Iterate, Step> then) {
        return run(context, context.best(), Math.min(FIRST_PARTS * (1 + earlier), MAX_PARTS), then);
    }

    /** Hands on the best arrangement on a grid that cuts each gap of a point into {@code parts}. */
    private static Step run(SearchContext context, Iterate start, int parts, Function<Iterate, Step> then) {
        ChainSearch search = new ChainSearch(context, context.region.variablesOf(start.point()), parts);
        if (search.grid.length < context.sides) {
            return context.region.bestOf(new double[][] {start.point()}, then);
        }
        return context.region.ask(search.grid.length * (search.span + 1), search::pair, values -> {
            double[][] path = {search.shortestPath(values)};
            return context.region.bestOf(path, found -> {
                boolean again = start.value() - found.value() > LARGE_GAIN * Math.abs(found.value());
                return again ? run(context, found, parts, then) : then.apply(found);
            });
        });
    }

    /** The grid holds the point's own values, and others between them. */
    private static double[] gridAround(SearchContext context, double[] point, int parts) {
        DoubleArrayList places = DoubleArrayList.of(context.region.upper[0]);
        int repeats = 0;
        for (int side = 0; side <= point.length; side++) {
            double above = places.getDouble(places.size() - 1);
            double next = side < point.length ? point[side] : context.region.lower[0];
            repeats++;
            if (next < above) {
                // Repeated coordinates bring their share of places, so that there are enough for all.
                int count = parts * repeats;
                double offset = context.random.unit() / 2;
                for (int part = 1; part < count; part++) {
                    places.add(above + (next - above) * (part + offset) / count);
                }
                places.add(next);
                repeats = 0;
            }
        }
        return places.toDoubleArray();
    }

    /** Sample {@code place × (span + 1) + steps} has the values of that place and of the one so many steps below. */
    private void pair(int index, double[] point) {
        int place = index / (span + 1);
        Arrays.fill(point, 0, sides, grid[Math.min(place + index % (span + 1), grid.length - 1)]);
        point[0] = grid[place];
    }

    private double[] shortestPath(double[] values) {
        double[] costs = new double[grid.length];
        Arrays.setAll(costs, place -> values[place * (span + 1)]);
        byte[][] stepsTaken = new byte[sides][];
        for (int side = 1; side < sides; side++) {
            int first = firstPlace(side);
            stepsTaken[side] = new byte[endPlace(side) - first];
            // From the last place down, so that each reads costs of the side before.
            for (int place = endPlace(side) - 1; place >= first; place--) {
                double least = Double.POSITIVE_INFINITY;
                int end = Math.min(place + 1, endPlace(side - 1));
                for (int from = Math.max(firstPlace(side - 1), place - span); from < end; from++) {
                    double cost = costs[from] + (values[from * span + place] - values[from * (span + 1)]);
                    if (cost < least) {
                        least = cost;
                        stepsTaken[side][place - first] = (byte) (place - from);
                    }
                }
                costs[place] = least;
            }
        }
        int place =
                firstPlace(sides - 1) + Vectors.argMin(Arrays.copyOfRange(costs, firstPlace(sides - 1), grid.length));
        double[] path = new double[sides];
        for (int side = sides - 1; side >= 0; side--) {
            path[side] = grid[place];
            place -= side > 0 && place >= firstPlace(side) && place < endPlace(side)
                    ? stepsTaken[side][place - firstPlace(side)]
                    : 0;
        }
        return path;
    }

    private int firstPlace(int side) {
        return (int) Math.max(0, (long) side * grid.length / sides - band);
    }

    private int endPlace(int side) {
        return (int) Math.min(grid.length, (long) (side + 1) * grid.length / sides + band);
    }
}
