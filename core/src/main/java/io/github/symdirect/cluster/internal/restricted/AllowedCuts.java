package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.data.Galloping;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntSortedMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cuts that the restrictions allow, numbered from 0, and the clusters that may lie between them. A clustering is a
 * <em>path</em>: ascending cuts from the first to the last.
 *
 * <p>Every restriction comes down to one form: a cluster that starts at cut i may end at the cuts from {@link
 * #firstEnd} to {@link #lastEnd}, and neither bound falls as i rises. So if one allowed cluster lies inside another,
 * exchanging their ends gives two allowed clusters. That keeps the Monge inequality, on which the proof rests.
 */
final class AllowedCuts {
    private final Rows rows;
    private final int size;
    private final int[] positions;
    private final int[] weightlessPositions;
    private final List<Double> centers;
    private final int[] cutAfterCenter;
    private final Int2DoubleMap wantedBreaks;
    private final @Nullable Multiples multiples;
    private final int[] firstEnds;
    /** A cluster that starts before {@code limitedBefore[i]} ends no later than {@code limits[i]}. Both ascend. */
    private final int[] limitedBefore;

    private final int[] limits;

    AllowedCuts(Rows rows, Restrictions restrictions, CutFinder found) {
        this.rows = rows;
        size = found.positions.size();
        positions = found.positions.elements();
        weightlessPositions = found.weightlessPositions.toIntArray();
        centers = restrictions.centers();
        cutAfterCenter = found.cutAfterCenter;
        wantedBreaks = found.wantedBreaks;
        multiples = restrictions.step() > 0 ? new Multiples(restrictions.step()) : null;
        firstEnds = firstEnds(restrictions.minSize());
        Int2IntSortedMap tightest = new Int2IntAVLTreeMap();
        for (int i = 0; i < found.requiredFirst.size(); i++) {
            tightest.mergeInt(found.requiredFirst.getInt(i), found.requiredLast.getInt(i), Math::min);
        }
        for (int i = 1; i < cutAfterCenter.length; i++) {
            tightest.mergeInt(cutAfterCenter[i - 1], cutAfterCenter[i] - 1, Math::min);
        }
        tightest.mergeInt(size, size - 1, Math::min);
        limitedBefore = tightest.keySet().toIntArray();
        limits = tightest.values().toIntArray();
        for (int i = limits.length - 2; i >= 0; i--) {
            limits[i] = Math.min(limits[i], limits[i + 1]);
        }
    }

    /** A cluster needs its least number of rows. Where none is set, it needs one row or a fixed center. */
    private int[] firstEnds(int minSize) {
        int[] ends = new int[size];
        int end = 0;
        for (int start = 0; start < size; start++) {
            long wanted = rowsBefore(start) + Math.max(1, minSize);
            while (end < size && rowsBefore(end) < wanted) {
                end++;
            }
            ends[start] = minSize > 0 ? end : Math.min(end, firstEndWithCenter(start));
        }
        return ends;
    }

    int size() {
        return size;
    }

    /** Returns the number of fitted values before a cut. */
    int position(int cut) {
        return positions[cut];
    }

    /** Returns the positions of some ascending cuts, in an array that may be longer and must not be changed. */
    int[] positions(int[] some) {
        if (some.length == size) {
            return positions;
        }
        int[] found = new int[some.length];
        Arrays.setAll(found, i -> positions[some[i]]);
        return found;
    }

    /** Returns {@link #size()} if no cluster that starts here is large enough. */
    int firstEnd(int start) {
        return firstEnds[start];
    }

    int lastEnd(int start) {
        return limits[countUpTo(limitedBefore, start)];
    }

    boolean allows(int start, int end) {
        return firstEnd(start) <= end && end <= lastEnd(start);
    }

    /** Returns the number of fixed centers before a cut, which is also the index of the next one. */
    int centersBefore(int cut) {
        return countUpTo(cutAfterCenter, cut);
    }

    /** Returns the first end with which a cluster holds a fixed center, or {@link #size()}. */
    int firstEndWithCenter(int start) {
        int next = centersBefore(start);
        return next < cutAfterCenter.length ? cutAfterCenter[next] : size;
    }

    /** Returns the center of a cluster if it is fixed or no row has weight, and otherwise NaN. */
    double givenCenter(int start, int end) {
        if (end >= firstEndWithCenter(start)) {
            return centers.get(centersBefore(start));
        }
        return position(start) < position(end)
                ? Double.NaN
                : rows.weightless()[(weightlessPosition(start) + weightlessPosition(end) - 1) >>> 1];
    }

    /** Returns the lowest break that makes this cut. */
    double lowestBreak(int cut) {
        int passed = centersBefore(cut);
        double row = rows.previous(position(cut), weightlessPosition(cut));
        return passed > 0 ? Math.max(row, centers.get(passed - 1)) : row;
    }

    /** Returns the highest break that makes this cut. */
    double highestBreak(int cut) {
        int passed = centersBefore(cut);
        double belowRow = Math.nextDown(rows.next(position(cut), weightlessPosition(cut)));
        return passed < centers.size() ? Math.min(belowRow, centers.get(passed)) : belowRow;
    }

    /** Returns the allowed break of a cut that is nearest to where the nearest center changes. */
    double breakAt(int cut, double boundary) {
        double low = Math.max(lowestBreak(cut), -Double.MAX_VALUE);
        double high = highestBreak(cut);
        double wanted = wantedBreaks.getOrDefault(cut, boundary);
        double inside = wanted > low ? Math.min(wanted, high) : low;
        return (multiples == null ? inside : multiples.nearest(inside, low, high)) + 0.0;
    }

    private long rowsBefore(int cut) {
        return rows.before().applyAsLong(position(cut)) + weightlessPosition(cut);
    }

    private int weightlessPosition(int cut) {
        return weightlessPositions.length == 0 ? 0 : weightlessPositions[cut];
    }

    private static int countUpTo(int[] ascending, int limit) {
        if (ascending.length == 0 || ascending[0] > limit) {
            return 0;
        }
        int last = ascending.length - 1;
        return ascending[last] <= limit ? last + 1 : Galloping.first(1, last, 1, i -> ascending[i] > limit);
    }
}
