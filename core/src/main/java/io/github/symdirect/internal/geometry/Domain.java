package io.github.symdirect.internal.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Maps the search's coordinates to the sorted points that the objective sees.
 *
 * <p>The search has one <em>side</em> for each coordinate that is not fixed, running over [−1, 1]. The sides that Δ
 * orders come first: side {@code s × blocks + b} is the s-th free coordinate of block b. Full symmetry is blocks of one.
 */
public final class Domain {
    /** Beyond this many blocks, insertion can cost more than all the rest of an evaluation. */
    private static final int MAX_TO_INSERT = 64;

    public final int dimension;
    public final int sides;
    public final int blocks;
    /** Free coordinates in a block. */
    public final int blockSize;
    /** The level below which a cut no longer leads to other points. */
    public final int finestLevel;

    public final double[] lower;
    public final double[] upper;
    /** The bounds of each side in {@linkplain #scaled scaled} coordinates. */
    public final double[] scaledLower;

    public final double[] scaledUpper;

    // The symmetry as the user gave it.
    private final boolean full;
    private final int count;
    private final int size;

    private final int[] coordinateOf;
    private final double[] middle;
    private final double[] halfWidth;
    /** The usual case, where a center needs no look-up for each side: a tenth of the engine's time. */
    private final boolean isCube;

    private Domain(double[] lower, double[] upper, boolean full, int count, int size, double[] spacing) {
        this.lower = lower;
        this.upper = upper;
        this.full = full;
        this.count = count;
        this.size = size;
        dimension = lower.length;
        IntArrayList order = new IntArrayList(dimension);
        if (full) {
            addFree(order, 0);
            for (int i = 1; i < order.size(); i++) {
                requireSameBounds(order.getInt(0), order.getInt(i));
            }
            blocks = order.size();
            blockSize = Math.min(blocks, 1);
        } else {
            addBlocks(order);
            blocks = order.isEmpty() ? 0 : count;
            blockSize = blocks == 0 ? 0 : order.size() / blocks;
            addFree(order, count * size);
        }
        coordinateOf = order.toIntArray();
        sides = coordinateOf.length;
        middle = new double[sides];
        halfWidth = new double[sides];
        scaledLower = new double[sides];
        scaledUpper = new double[sides];
        for (int side = 0; side < sides; side++) {
            // Halved first, so that bounds near the largest double do not overflow.
            middle[side] = lower[coordinateOf[side]] / 2 + upper[coordinateOf[side]] / 2;
            halfWidth[side] = Math.max(upper[coordinateOf[side]] / 2 - lower[coordinateOf[side]] / 2, Double.MIN_VALUE);
            scaledLower[side] = scaled(lower, side);
            scaledUpper[side] = scaled(upper, side);
        }
        finestLevel = findFinestLevel(spacing);
        isCube = hasOneUnclampedInterval();
    }

    /** Returns a domain whose free coordinates are all interchangeable. */
    public static Domain fullySymmetric(double[] lower, double[] upper) {
        return new Domain(lower, upper, true, 0, 1, new double[lower.length]);
    }

    /** Returns a domain that starts with {@code count} interchangeable blocks; with 0, it has no symmetry. */
    public static Domain withBlocks(double[] lower, double[] upper, int count, int size) {
        return new Domain(lower, upper, false, count, size, new double[lower.length]);
    }

    /** Returns this symmetry on other bounds, where values of a coordinate within its {@code spacing} may be alike. */
    public Domain on(double[] otherLower, double[] otherUpper, double[] spacing) {
        return new Domain(otherLower, otherUpper, full, count, size, spacing);
    }

    /** Returns the coordinate that a side stands for. */
    public int coordinateOf(int side) {
        return coordinateOf[side];
    }

    public double halfWidth(int side) {
        return halfWidth[side];
    }

    /** Returns the half diagonal of a box with the given levels, in the caller's coordinates. */
    public double radius(IntUnaryOperator levelOfSide) {
        double radius = 0;
        for (int side = 0; side < sides; side++) {
            radius = StrictMath.hypot(radius, halfWidth[side] * Cell.share(levelOfSide.applyAsInt(side)));
        }
        return radius;
    }

    /** Writes the center of a box, which need not be sorted. */
    public void centerOf(long[] cells, int offset, double[] point) {
        if (isCube) {
            double itsMiddle = middle[0];
            double itsHalfWidth = halfWidth[0];
            for (int side = 0; side < point.length; side++) {
                point[side] = itsMiddle + Cell.center(cells[offset + side]) * itsHalfWidth;
            }
            return;
        }
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            place(side, Cell.center(cells[offset + side]), point);
        }
    }

    /** Moves one side's coordinate to the center of a cell. */
    public void setCenter(int side, long cell, double[] point) {
        place(side, Cell.center(cell), point);
    }

    /** Writes the sorted point for unit coordinates. */
    public void pointOf(double[] unit, double[] point) {
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            place(side, unit[side], point);
        }
        sort(point);
    }

    /**
     * Returns a side's coordinate of a point in half widths. Unlike unit coordinates, these <em>scaled</em> ones are not
     * shifted, so small values keep their precision within wide bounds.
     */
    public double scaled(double[] point, int side) {
        return point[coordinateOf[side]] / halfWidth[side];
    }

    /** Writes the sorted point for scaled coordinates, which are clamped to the bounds. */
    public void pointOfScaled(double[] scaled, double[] point) {
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            int coordinate = coordinateOf[side];
            // Rounding must not leave the point a hair short of a bound.
            double value = scaled[side] <= scaledLower[side]
                    ? lower[coordinate]
                    : scaled[side] >= scaledUpper[side] ? upper[coordinate] : scaled[side] * halfWidth[side];
            point[coordinate] = within(value, lower[coordinate], upper[coordinate]);
        }
        sort(point);
    }

    /** Puts the blocks in descending order. Insertion suits centers of boxes, which are sorted or nearly so. */
    public void sort(double[] point) {
        if (blocks > MAX_TO_INSERT) {
            sortMany(point);
        } else if (blocks == dimension) {
            sortCoordinates(point);
        } else {
            for (int block = 1; block < blocks; block++) {
                for (int at = block; at > 0 && compare(point, at, at - 1) < 0; at--) {
                    for (int side = at; side < blocks * blockSize; side += blocks) {
                        double moved = point[coordinateOf[side]];
                        point[coordinateOf[side]] = point[coordinateOf[side - 1]];
                        point[coordinateOf[side - 1]] = moved;
                    }
                }
            }
        }
    }

    /** A merge sort of the blocks' numbers, which takes linear time where few blocks are out of place. */
    private void sortMany(double[] point) {
        int sorted = 1;
        while (sorted < blocks && compare(point, sorted - 1, sorted) <= 0) {
            sorted++;
        }
        if (sorted == blocks) {
            return;
        }
        int[] order = new int[blocks];
        Arrays.setAll(order, block -> block);
        IntArrays.mergeSort(order, (block, other) -> compare(point, block, other));
        double[] unsorted = point.clone();
        for (int first = 0; first < blocks * blockSize; first += blocks) {
            for (int block = 0; block < blocks; block++) {
                point[coordinateOf[first + block]] = unsorted[coordinateOf[first + order[block]]];
            }
        }
    }

    private static void sortCoordinates(double[] point) {
        for (int next = 1; next < point.length; next++) {
            double moved = point[next];
            int at = next;
            for (; at > 0 && point[at - 1] < moved; at--) {
                point[at] = point[at - 1];
            }
            point[at] = moved;
        }
    }

    /** Rounding is monotonic, so if the ends of the bounds map into them, all centers do and need no clamping. */
    private boolean hasOneUnclampedInterval() {
        for (int side = 0; side < dimension; side++) {
            if (side >= sides || coordinateOf[side] != side || lower[side] != lower[0] || upper[side] != upper[0]) {
                return false;
            }
        }
        return middle[0] - halfWidth[0] >= lower[0] && middle[0] + halfWidth[0] <= upper[0];
    }

    /** Returns a negative number if the block comes before the other. */
    private int compare(double[] point, int block, int other) {
        for (int first = 0; first < blocks * blockSize; first += blocks) {
            double mine = point[coordinateOf[first + block]];
            double theirs = point[coordinateOf[first + other]];
            if (mine != theirs) {
                return mine > theirs ? -1 : 1;
            }
        }
        return 0;
    }

    private void fillFixed(double[] point) {
        if (sides < dimension) {
            System.arraycopy(lower, 0, point, 0, dimension);
        }
    }

    private void place(int side, double unit, double[] point) {
        int coordinate = coordinateOf[side];
        point[coordinate] = within(middle[side] + unit * halfWidth[side], lower[coordinate], upper[coordinate]);
    }

    /** Cheaper than {@code Math.min} and {@code max}, which handle NaN and −0.0. */
    private static double within(double value, double least, double most) {
        return value > least ? (value < most ? value : most) : least;
    }

    private void addFree(IntArrayList order, int from) {
        for (int coordinate = from; coordinate < dimension; coordinate++) {
            if (lower[coordinate] < upper[coordinate]) {
                order.add(coordinate);
            }
        }
    }

    private void addBlocks(IntArrayList order) {
        long needed = (long) count * size;
        if (needed > dimension) {
            throw new IllegalArgumentException(
                    "symmetry " + symmetry() + " needs " + needed + " coordinates, but n is " + dimension);
        }
        for (int member = 0; member < size; member++) {
            for (int coordinate = member; coordinate < needed; coordinate += size) {
                requireSameBounds(member, coordinate);
                if (lower[member] < upper[member]) {
                    order.add(coordinate);
                }
            }
        }
    }

    private void requireSameBounds(int first, int second) {
        if (lower[first] != lower[second] || upper[first] != upper[second]) {
            throw new IllegalArgumentException("symmetry " + symmetry() + " exchanges coordinates " + (first + 1)
                    + " and " + (second + 1) + ", but their bounds differ: " + interval(first) + " and "
                    + interval(second) + "; give them the same bounds, or use symmetry none");
        }
    }

    private String symmetry() {
        return full ? "full" : "blocks:" + count + "x" + size;
    }

    private String interval(int coordinate) {
        return "[" + lower[coordinate] + ", " + upper[coordinate] + "]";
    }

    private int findFinestLevel(double[] spacings) {
        int level = 0;
        for (int side = 0; side < sides; side++) {
            double spacing = Math.max(Math.ulp(middle[side]), spacings[coordinateOf[side]]);
            while (level < Cell.FINEST_LEVEL && 2 * (halfWidth[side] * Cell.share(level)) >= spacing) {
                level++;
            }
        }
        return level;
    }
}
