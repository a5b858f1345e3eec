package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Termination;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Changes to a local minimum that treat its interchangeable blocks as points in a space of their own: atoms, centers,
 * nodes. Lengths follow the distances between neighbouring blocks, and not the bounds.
 */
final class BlockMoves {
    // bench solutions chose these, with --large for the draws and the settling.
    /** A hop tries this many places, and at random up to so many more for each side, within a limit. */
    private static final int MIN_PLACES = 6;

    private static final int PLACES_PER_SIDE = 4;
    private static final int MAX_PLACES = 256;
    /** A place is drawn up to this many times, until it is not near the block's own. */
    private static final int MAX_DRAWS = 4;

    /** The chance of passing over a block for the next best, so that hops from one minimum differ. */
    private static final double PASS_OVER = 0.35;
    /** The spacing is the median of the gaps at this many blocks. */
    private static final int GAPS = 9;
    /** Neighbours settle by steps of this share of the spacing, until their gains are below the next share of the fall. */
    private static final double SETTLING_STEP = 0.25;

    private static final double SETTLED = 1e-3;
    /** How many sorted coordinates settle around each end of a move. */
    private static final int NEIGHBOURS = 6;
    /** In a shorter sorted sequence, the neighbours of the two ends would be most of it. */
    static final int LONG_SEQUENCE = 4 * NEIGHBOURS;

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
        return size == 1 && blocks > LONG_SEQUENCE;
    }

    /** Returns a typical distance from a block to its nearest neighbour. */
    double spacing() {
        double[] gaps = new double[Math.min(blocks, GAPS)];
        Arrays.setAll(gaps, i -> gapAt(i * blocks / gaps.length));
        Arrays.sort(gaps);
        double median = gaps[gaps.length / 2];
        // Blocks that lie on top of each other have no spacing of their own.
        return median > 0 ? median : context.region.extent(point) / blocks;
    }

    /**
     * Moves a block that adds little to a place where it adds much. It finds a good place for a random block, then a good
     * block for that place.
     */
    Step relocate(Function<Iterate, Step> then) {
        int scout = random.below(blocks);
        double spacing = spacing();
        double[][] places = new double
                [(int) random.logUniform(
                        MIN_PLACES, Math.min(MIN_PLACES + PLACES_PER_SIDE * context.sides, MAX_PLACES))]
                [];
        Arrays.setAll(places, i -> placeAwayFrom(placeOf(scout), spacing));
        return context.region.ask(
                places.length,
                (i, target) -> write(scout, places[i], target),
                values -> chooseBlock(places[Vectors.argMin(values)], spacing, then));
    }

    private Step chooseBlock(double[] place, double spacing, Function<Iterate, Step> then) {
        return context.region.ask(blocks, (block, target) -> write(block, place, target), values -> {
            // The nearest block would only fall back to where it is.
            values[nearestTo(place, 1)[0]] = Double.POSITIVE_INFINITY;
            int mover = Vectors.argMin(values);
            for (int left = blocks - 2; left > 0 && random.uniform() < PASS_OVER; left--) {
                values[mover] = Double.POSITIVE_INFINITY;
                mover = Vectors.argMin(values);
            }
            double[] moved = new double[point.length];
            write(mover, place, moved);
            Iterate start = new Iterate(moved, values[mover]);
            return settlesNeighbours() ? settle(start, mover, place, spacing, then) : then.apply(start);
        });
    }

    /** A descent of a few coordinates costs few evaluations, and shows most of what the move is worth. */
    private Step settle(Iterate start, int mover, double[] place, double spacing, Function<Iterate, Step> then) {
        IntSet moving = new IntArraySet(nearestTo(placeOf(mover), NEIGHBOURS));
        moving.add(mover);
        moving.addAll(IntList.of(nearestTo(place, NEIGHBOURS)));
        Region region = context.region.restrictedTo(moving.toIntArray(), start.point());
        return context.descents.run(region, start, SETTLING_STEP * spacing, Termination.roughly(SETTLED), then);
    }

    private double[] placeAwayFrom(double[] own, double spacing) {
        double[] place = newPlace(spacing);
        for (int draws = 1; draws < MAX_DRAWS && Vectors.squaredDistance(place, own) <= spacing * spacing; draws++) {
            place = newPlace(spacing);
        }
        return place;
    }

    /** Returns a place for a block: anywhere, beside another block, or between two. */
    private double[] newPlace(double spacing) {
        double[] place = new double[size];
        int first = random.below(blocks);
        switch (random.below(3)) {
            case 0 -> Arrays.setAll(place, member -> context.region.place(member * blocks, random.unit()));
            case 1 -> {
                Arrays.setAll(place, member -> random.normal());
                Vectors.scale(place, spacing / Math.sqrt(Vectors.dot(place, place) + Double.MIN_NORMAL));
                Vectors.addScaled(place, 1, placeOf(first));
            }
            default -> {
                int second = size == 1 ? Math.abs(first - 1) : (first + 1 + random.below(blocks - 1)) % blocks;
                // In the middle third, so that one pair gives different places.
                double share = (1 + random.uniform()) / 3;
                Vectors.addScaled(place, share, placeOf(first));
                Vectors.addScaled(place, 1 - share, placeOf(second));
            }
        }
        Arrays.setAll(place, member -> context.region.clamp(member * blocks, place[member]));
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
