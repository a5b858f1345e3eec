package io.github.symdirect.internal.evaluate;

import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Decides when to give up on an objective that keeps failing. A sound one can fail at thousands of points in a region
 * that it cannot handle. So a round with any answer ends a row of failures, and failures within a box whose center is
 * undefined do not count once some point is defined. The decision does not depend on the threads.
 */
final class FailureLimit {
    /** 0 if the first failure ends the run. */
    final int mostInARow;

    /** The slots of this round that must all fail for the limit to be reached, less those that have. */
    private final BitSet deciding = new BitSet();
    /** The failures that count since the last round that had an answer. */
    private long inARow;

    private boolean answered;
    private Sample best = Sample.NONE;

    FailureLimit(int mostInARow) {
        this.mostInARow = mostInARow;
    }

    synchronized void beginRound(Sample bestSoFar) {
        best = bestSoFar;
        inARow = answered ? 0 : inARow;
        answered = false;
        deciding.clear();
    }

    /**
     * Returns whether these slots can reach the limit. If so, it puts those first that are most likely to be answered,
     * the nearest to the best point, and they decide.
     */
    synchronized boolean order(Points points, int[] slots) {
        // A run that is resumed after giving up tries one more point, since the objective may have been mended.
        long needed = Math.max(1, mostInARow - inARow);
        if (mostInARow == 0 || answered || needed > slots.length) {
            return false;
        }
        double[] distances = new double[slots[slots.length - 1] + 1];
        double[] point = new double[best.x.length];
        for (int i = 0; best.isDefined() && i < slots.length; i++) {
            int slot = slots[i];
            points.pointOf(slot, point);
            distances[slot] = counts(points, slot)
                    ? Math.min(Vectors.squaredDistance(best.x, point), Double.MAX_VALUE)
                    : Double.POSITIVE_INFINITY;
        }
        IntArrays.stableSort(slots, (one, other) -> Double.compare(distances[one], distances[other]));
        if (counts(points, slots[(int) needed - 1])) {
            Arrays.stream(slots).limit(needed).forEach(deciding::set);
        }
        return !deciding.isEmpty();
    }

    /** Returns whether one more failure may reach the limit. */
    synchronized boolean isNear() {
        return mostInARow > 0 && !answered && inARow + 1 >= mostInARow;
    }

    /** Takes note of a slot's sample, on any worker. Returns whether it is a failure that reaches the limit. */
    synchronized boolean note(Points points, int slot, Sample sample) {
        answered |= !sample.failed;
        if (!sample.failed || !counts(points, slot)) {
            return false;
        }
        inARow++;
        boolean decides = deciding.get(slot);
        deciding.clear(slot);
        return decides && deciding.isEmpty();
    }

    private boolean counts(Points points, int slot) {
        return !best.isDefined() || !points.isInUndefinedBox(slot);
    }
}
