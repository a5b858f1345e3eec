package io.github.symdirect;

import io.github.symdirect.internal.geometry.Domain;
import org.jspecify.annotations.Nullable;

/** Which coordinates can change places without changing the objective. */
public final class Symmetry {
    private static final Symmetry FULL = new Symmetry(0, 1);
    private static final Symmetry NONE = new Symmetry(0, 0);

    private final int count;
    private final int size;

    private Symmetry(int count, int size) {
        this.count = count;
        this.size = size;
    }

    /**
     * All coordinates are interchangeable, and the objective sees x1 ≥ … ≥ xn only. An objective that is not symmetric
     * is thereby minimised over sorted points. Fixed coordinates stay in their places and the others are sorted.
     */
    public static Symmetry full() {
        return FULL;
    }

    /** No coordinates are interchangeable, and each can have its own bounds. */
    public static Symmetry none() {
        return NONE;
    }

    /**
     * The first {@code count × size} coordinates form {@code count} interchangeable blocks, such as points in the
     * plane, and any later ones are free. The objective sees the blocks in descending order of their first coordinate,
     * with ties ordered by the next.
     */
    public static Symmetry blocks(int count, int size) {
        if (count < 1 || size < 1) {
            throw new IllegalArgumentException(
                    "the count and size of blocks must be at least 1, but are " + count + " and " + size);
        }
        return new Symmetry(count, size);
    }

    /** Checks the bounds against this symmetry. */
    Domain domain(double[] lower, double[] upper) {
        return equals(FULL) ? Domain.fullySymmetric(lower, upper) : Domain.withBlocks(lower, upper, count, size);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symmetry that && count == that.count && size == that.size;
    }

    @Override
    public int hashCode() {
        return 31 * count + size;
    }

    /** Returns {@code full}, {@code none} or {@code blocks:COUNTxSIZE}, as on the command line. */
    @Override
    public String toString() {
        if (count > 0) {
            return "blocks:" + count + "x" + size;
        }
        return size == 0 ? "none" : "full";
    }
}
