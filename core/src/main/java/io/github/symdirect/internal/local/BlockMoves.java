package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Goal;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.SplitMix64;
import io.github.symdirect.internal.local.descent.Step;
import io.github.symdirect.internal.local.descent.Vectors;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Changes to a local minimum that treat its interchangeable blocks as points in a space of their own: atoms, centres,
 * nodes. Lengths follow the distances between neighbouring blocks, and not the bounds.
 */
final class BlockMoves {
    private static final int LEAST_PLACES = 6;
    private static final int MOST_PLACES = 256;
    /** The chance of passing over a block for the next best, so that hops from one minimum differ. */
    private static final double PASS_OVER = 0.35;
    /** How many sorted coordinates settle around each end of a move. */
    private static final int NEIGHBOURS = 6;

    private final SearchContext context;
    private final SplitMix64 random;
    private final int blocks;
    private final int size;
    private final double[] point;

    BlockMoves(SearchContext context, double[] point) {
        this.context = context;
        this.point = point;
        random = context.random;
        blocks = context.blocks;
        size = context.blockSize;
    }

    /** Returns whether a move also lets the coordinates near its two ends settle, as suits a long sorted sequence. */
    boolean settlesNeighbours() {
        return size == 1 && blocks > 4 * NEIGHBOURS;
    }

    /** Returns a typical distance from a block to its nearest neighbour. */
    double spacing() {
        double[] gaps = new double[Math.min(blocks, 9)];
        Arrays.setAll(gaps, i -> gapAt(i * blocks / gaps.length));
        Arrays.sort(gaps);
        double median = gaps[gaps.length / 2];
        return median > 1e-3 * gaps[gaps.length - 1]
                ? median
                : Math.max(gaps[gaps.length - 1], context.region.extent(point) / blocks);
    }

    /**
     * Moves a block that adds little to a place where it adds much. It finds a good place for a random block, then a good
     * block for that place, and lets the block settle there.
     */
    Step relocate(Function<Sample, Step> then) {
        int scout = random.below(blocks);
        double spacing = spacing();
        double[][] places =
                new double[1 + (int) random.logUniform(LEAST_PLACES, Math.min(2 * context.sides + 4, MOST_PLACES))][];
        Arrays.setAll(places, i -> newPlace(scout, spacing));
        return new Step(
                places.length,
                (i, target) -> write(scout, places[i], target),
                values -> chooseBlock(places[Vectors.argMin(values)], spacing, then));
    }

    private Step chooseBlock(double[] place, double spacing, Function<Sample, Step> then) {
        // The nearest block would only fall back to where it is.
        int nearest = blocks > 2 ? nearestTo(place, 1)[0] : -1;
        int[] movers = new int[nearest < 0 ? blocks : blocks - 1];
        Arrays.setAll(movers, i -> nearest < 0 || i < nearest ? i : i + 1);
        return new Step(movers.length, (i, target) -> write(movers[i], place, target), values -> {
            int chosen = Vectors.argMin(values);
            for (int left = movers.length - 1; left > 0 && random.uniform() < PASS_OVER; left--) {
                values[chosen] = Double.POSITIVE_INFINITY;
                chosen = Vectors.argMin(values);
            }
            int mover = movers[chosen];
            double[] moved = new double[point.length];
            write(mover, place, moved);
            Sample start = new Sample(moved, values[chosen]);
            return blocks < 4 ? then.apply(start) : settle(start, mover, place, spacing, then);
        });
    }

    /** A descent of a few blocks costs few evaluations, and shows most of what the move is worth. */
    private Step settle(Sample start, int mover, double[] place, double spacing, Function<Sample, Step> then) {
        int count = settlesNeighbours() ? NEIGHBOURS : 0;
        IntSet moving = new IntArraySet(new int[] {mover});
        if (count > 0) {
            moving.addAll(IntList.of(nearestTo(place, count)));
            moving.addAll(IntList.of(nearestTo(placeOf(mover), count)));
        }
        int[] settling = moving.toIntArray();
        int[] sides = new int[settling.length * size];
        Arrays.setAll(sides, i -> i % size * blocks + settling[i / size]);
        Region region = context.region.restrictedTo(sides, start.point());
        return context.descents.run(region, start, spacing / 4, Goal.roughly(count > 0 ? 1e-3 : 1e-2), then);
    }

    /** Returns a place for a block that is not near its own: anywhere, beside another block, or between two. */
    private double[] newPlace(int mover, double spacing) {
        double[] own = placeOf(mover);
        double[] place = new double[size];
        for (int attempt = 0; attempt < 4; attempt++) {
            int kind = random.below(3);
            int first = random.below(blocks);
            int second = size == 1 ? Math.min(first + 1, blocks - 1) : random.below(blocks);
            double[] offset = new double[size];
            Arrays.setAll(offset, member -> random.normal());
            double length = spacing * (kind == 1 ? 1 : 0.3 * random.uniform());
            Vectors.scale(offset, length / Math.sqrt(Vectors.dot(offset, offset) + Double.MIN_NORMAL));
            for (int member = 0, side = 0; member < size; member++, side += blocks) {
                double centre = kind == 1 ? point[side + first] : (point[side + first] + point[side + second]) / 2;
                place[member] = kind == 0
                        ? context.region.place(side, random.unit())
                        : context.region.clamp(side, centre + offset[member]);
            }
            double[] move = Vectors.difference(place, own);
            if (Vectors.dot(move, move) > spacing * spacing) {
                break;
            }
        }
        return place;
    }

    private void write(int block, double[] place, double[] target) {
        System.arraycopy(point, 0, target, 0, point.length);
        for (int member = 0; member < size; member++) {
            target[member * blocks + block] = place[member];
        }
    }

    private double[] placeOf(int block) {
        double[] place = new double[size];
        Arrays.setAll(place, member -> point[member * blocks + block]);
        return place;
    }

    private double gapAt(int block) {
        double[] squares = squaredDistances(placeOf(block));
        squares[block] = Double.POSITIVE_INFINITY;
        return Math.sqrt(squares[Vectors.argMin(squares)]);
    }

    private int[] nearestTo(double[] place, int count) {
        double[] squares = squaredDistances(place);
        int[] nearest = new int[Math.min(count, blocks)];
        for (int i = 0; i < nearest.length; i++) {
            nearest[i] = Vectors.argMin(squares);
            squares[nearest[i]] = Double.POSITIVE_INFINITY;
        }
        return nearest;
    }

    private double[] squaredDistances(double[] place) {
        double[] squares = new double[blocks];
        for (int member = 0; member < size; member++) {
            for (int block = 0; block < blocks; block++) {
                double difference = point[member * blocks + block] - place[member];
                squares[block] += difference * difference;
            }
        }
        return squares;
    }
}
