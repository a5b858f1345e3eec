package io.github.symdirect.internal.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Maps the search's coordinates to the sorted points that the objective sees.
 *
 * <p>The search has one <em>side</em> for each coordinate that is not fixed, running over [−1, 1]. The sides that Δ
 * orders come first: side {@code s × blocks + b} is the s-th free coordinate of block b. Full symmetry is blocks of one.
 */
public final class Domain {
    public final int dimension;
    public final int sides;
    public final int blocks;
    /** Free coordinates in a block. */
    public final int blockSize;
    /** The level below which a cut no longer changes any coordinate's double value. */
    public final int finestLevel;

    public final double[] lower;
    public final double[] upper;
    /** The bounds of each side in {@linkplain #scaled scaled} coordinates. */
    public final double[] scaledLower;

    public final double[] scaledUpper;

    /** The symmetry as the user names it. */
    private final String symmetry;

    private final int[] coordinateOf;
    private final double[] middle;
    private final double[] halfWidth;
    /** The usual case, where a centre needs no look-up for each side: a tenth of the engine's time. */
    private final boolean isCube;

    private Domain(double[] lower, double[] upper, boolean full, int count, int size) {
        this.lower = lower;
        this.upper = upper;
        symmetry = full ? "full" : "blocks:" + count + "x" + size;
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
            addBlocks(order, count, size);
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
            halfWidth[side] = upper[coordinateOf[side]] / 2 - lower[coordinateOf[side]] / 2;
            scaledLower[side] = scaled(lower, side);
            scaledUpper[side] = scaled(upper, side);
        }
        finestLevel = findFinestLevel();
        isCube = hasOneUnclampedInterval();
    }

    /** Returns a domain whose free coordinates are all interchangeable. */
    public static Domain fullySymmetric(double[] lower, double[] upper) {
        return new Domain(lower, upper, true, 0, 1);
    }

    /** Returns a domain that starts with {@code count} interchangeable blocks; with 0, it has no symmetry. */
    public static Domain withBlocks(double[] lower, double[] upper, int count, int size) {
        return new Domain(lower, upper, false, count, size);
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

    /** Writes the centre of a box, which need not be sorted. */
    public void centreOf(long[] cells, int offset, double[] point) {
        if (isCube) {
            double itsMiddle = middle[0];
            double itsHalfWidth = halfWidth[0];
            for (int side = 0; side < point.length; side++) {
                point[side] = itsMiddle + Cell.centre(cells[offset + side]) * itsHalfWidth;
            }
            return;
        }
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            place(side, Cell.centre(cells[offset + side]), point);
        }
    }

    /** Moves one side's coordinate to the centre of a cell. */
    public void setCentre(int side, long cell, double[] point) {
        place(side, Cell.centre(cell), point);
    }

    /** Writes the sorted point for unit coordinates, which are clamped to the bounds. */
    public void pointOf(double[] unit, double[] point) {
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            // Twice as far out, so that rounding cannot leave the point a hair short of a bound.
            place(side, Math.abs(unit[side]) < 1 ? unit[side] : 2 * unit[side], point);
        }
        sort(point);
    }

    /**
     * Returns a side's coordinate of a point in half widths. Unlike unit coordinates, these <em>scaled</em> ones are not
     * shifted, so small values keep their precision within wide bounds.
     */
    public double scaled(double[] point, int side) {
        return point[coordinateOf[side]] / scale(side);
    }

    /** Writes the sorted point for scaled coordinates, which are clamped to the bounds. */
    public void pointOfScaled(double[] scaled, double[] point) {
        fillFixed(point);
        for (int side = 0; side < sides; side++) {
            int coordinate = coordinateOf[side];
            // Rounding must not leave the point a hair short of a bound.
            double value = scaled[side] <= scaledLower[side]
                    ? lower[coordinate]
                    : scaled[side] >= scaledUpper[side] ? upper[coordinate] : scaled[side] * scale(side);
            point[coordinate] = within(value, lower[coordinate], upper[coordinate]);
        }
        sort(point);
    }

    private double scale(int side) {
        return halfWidth[side] > 0 ? halfWidth[side] : Double.MIN_VALUE;
    }

    /** Puts the blocks in descending order. Insertion suits centres of boxes, which are sorted or nearly so. */
    public void sort(double[] point) {
        if (blocks == dimension) {
            sortCoordinates(point);
            return;
        }
        for (int block = 1; block < blocks; block++) {
            for (int at = block; at > 0 && isAbove(point, at, at - 1); at--) {
                for (int side = at; side < blocks * blockSize; side += blocks) {
                    double moved = point[coordinateOf[side]];
                    point[coordinateOf[side]] = point[coordinateOf[side - 1]];
                    point[coordinateOf[side - 1]] = moved;
                }
            }
        }
    }

    public void checkStart(double @Nullable [] start) {
        if (start == null) {
            return;
        }
        if (start.length != dimension) {
            throw new IllegalArgumentException(
                    "the start point has " + start.length + " coordinates, but n is " + dimension);
        }
        for (int i = 0; i < dimension; i++) {
            if (!(start[i] >= lower[i] && start[i] <= upper[i])) {
                throw new IllegalArgumentException("coordinate " + (i + 1) + " of the start point is " + start[i]
                        + ", outside its bounds " + interval(i));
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

    /** Rounding is monotonic, so if the ends of the bounds map into them, all centres do and need no clamping. */
    private boolean hasOneUnclampedInterval() {
        for (int side = 0; side < dimension; side++) {
            if (side >= sides || coordinateOf[side] != side || lower[side] != lower[0] || upper[side] != upper[0]) {
                return false;
            }
        }
        return middle[0] - halfWidth[0] >= lower[0] && middle[0] + halfWidth[0] <= upper[0];
    }

    private boolean isAbove(double[] point, int block, int other) {
        for (int first = 0; first < blocks * blockSize; first += blocks) {
            double mine = point[coordinateOf[first + block]];
            double theirs = point[coordinateOf[first + other]];
            if (mine != theirs) {
                return mine > theirs;
            }
        }
        return false;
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

    private void addBlocks(IntArrayList order, int count, int size) {
        long needed = (long) count * size;
        if (needed > dimension) {
            throw new IllegalArgumentException(
                    "symmetry " + symmetry + " needs " + needed + " coordinates, but n is " + dimension);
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
            throw new IllegalArgumentException("symmetry " + symmetry + " exchanges coordinates " + (first + 1)
                    + " and " + (second + 1) + ", but their bounds differ: " + interval(first) + " and "
                    + interval(second) + "; give them the same bounds, or use symmetry none");
        }
    }

    private String interval(int coordinate) {
        return "[" + lower[coordinate] + ", " + upper[coordinate] + "]";
    }

    private int findFinestLevel() {
        int level = 0;
        for (int side = 0; side < sides; side++) {
            double spacing = Math.ulp(Math.abs(middle[side]));
            while (level < Cell.FINEST_LEVEL && 2 * (halfWidth[side] * Cell.share(level)) >= spacing) {
                level++;
            }
        }
        return level;
    }
}
