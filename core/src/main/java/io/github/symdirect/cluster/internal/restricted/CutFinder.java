package io.github.symdirect.cluster.internal.restricted;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the places where the restrictions allow a cut, in one walk over the <em>points</em>: the distinct values of
 * all rows, and the fixed centers, each after the rows that equal it. The gap between two points has one cut for each
 * fixed break in it. A gap with none has one cut, unless it holds no multiple of the step. The first and the last cut
 * stand for the ends.
 */
final class CutFinder {
    /** For each cut, the number of fitted values before it. */
    final IntArrayList positions;
    /** For each cut, the number of rows of weight 0 before it; empty if there are none. */
    final IntArrayList weightlessPositions = new IntArrayList();
    /** For each fixed center, the first cut after it. */
    final int[] cutAfterCenter;
    /** The cuts whose break is fixed, or belongs right beside an isolated value. */
    final Int2DoubleMap wantedBreaks = new Int2DoubleOpenHashMap();
    /** Ranges of cuts, of each of which every clustering uses at least one. */
    final IntArrayList requiredFirst = new IntArrayList();

    final IntArrayList requiredLast = new IntArrayList();
    /** The number of distinct values among the rows, and among the points. */
    int distinctRows;

    int distinctPoints;

    private final Rows rows;
    private final Restrictions restrictions;
    private final double[] centers;
    private final double[] breaks;
    private final double[] isolated;
    private final @Nullable Multiples multiples;
    private double nextMultiple = Double.NEGATIVE_INFINITY;
    // How many of each kind the walk has passed.
    private int position;
    private int weightless;
    private int center;
    private int fixedBreak;
    private int isolation;
    /** Which of the required ranges belongs to the fixed break that was passed last. */
    private int rangeOfLastBreak = -1;

    CutFinder(Rows rows, Restrictions restrictions) {
        this.rows = rows;
        this.restrictions = restrictions;
        centers = endingInInfinity(restrictions.centers());
        breaks = endingInInfinity(restrictions.breaks());
        isolated = endingInInfinity(restrictions.isolated());
        multiples = restrictions.step() > 0 ? new Multiples(restrictions.step()) : null;
        positions = new IntArrayList(rows.fitted().size() + centers.length + 2 * breaks.length);
        cutAfterCenter = new int[centers.length - 1];
        walk();
    }

    private static double[] endingInInfinity(List<Double> values) {
        double[] array = new double[values.size() + 1];
        for (int i = 0; i < array.length; i++) {
            array[i] = i < values.size() ? values.get(i) : Double.POSITIVE_INFINITY;
        }
        return array;
    }

    private void walk() {
        addCut();
        double low = Double.NEGATIVE_INFINITY;
        boolean afterIsolated = false;
        while (true) {
            double row = rows.next(position, weightless);
            boolean centerIsNext = centers[center] < row;
            double point = centerIsNext ? centers[center] : row;
            boolean end = point == Double.POSITIVE_INFINITY;
            boolean beforeIsolated = !centerIsNext && !end && row == isolated[isolation];
            // An isolated value that is a fixed center too makes one cluster, so no cut parts the two.
            if (!afterIsolated || point > low) {
                int first = low == Double.NEGATIVE_INFINITY ? 0 : positions.size();
                addGap(low, centerIsNext ? point : Math.nextDown(point), end);
                if (afterIsolated || beforeIsolated) {
                    isolate(first, afterIsolated ? low : point, afterIsolated ? low : Math.nextDown(point));
                }
                afterIsolated = beforeIsolated;
            }
            if (end) {
                break;
            }
            isolation += beforeIsolated ? 1 : 0;
            distinctPoints += point > low ? 1 : 0;
            pass(point, centerIsNext);
            low = point;
        }
        if (isolation < isolated.length - 1) {
            throw new IllegalArgumentException("isolate " + Restrictions.text(isolated[isolation])
                    + " is impossible, because no row has that value; leave it out");
        }
    }

    private void pass(double point, boolean isCenter) {
        if (isCenter) {
            cutAfterCenter[center++] = positions.size();
            return;
        }
        distinctRows++;
        if (position < rows.fitted().size() && rows.fitted().values()[position] == point) {
            position++;
        }
        while (weightless < rows.weightless().length && rows.weightless()[weightless] == point) {
            weightless++;
        }
    }

    /** Adds the cuts whose breaks lie from {@code low} to {@code high}, both included. */
    private void addGap(double low, double high, boolean end) {
        boolean fixed = false;
        // A fixed center ends one gap and begins the next. A break at it gets a cut on each side, and needs either.
        if (fixedBreak > 0 && breaks[fixedBreak - 1] == low) {
            requiredLast.set(rangeOfLastBreak, positions.size());
            wantedBreaks.put(positions.size(), low);
            addCut();
            fixed = true;
        }
        for (; breaks[fixedBreak] <= high; fixedBreak++) {
            rangeOfLastBreak = requiredFirst.size();
            require(positions.size(), positions.size());
            wantedBreaks.put(positions.size(), breaks[fixedBreak]);
            addCut();
            fixed = true;
        }
        if (end || (!fixed && low > Double.NEGATIVE_INFINITY && holdsMultiple(low, high))) {
            addCut();
        }
    }

    private boolean holdsMultiple(double low, double high) {
        if (multiples != null && nextMultiple < low) {
            nextMultiple = multiples.atLeast(low);
        }
        return nextMultiple <= high;
    }

    /** Demands one of the cuts from {@code first} on, which are those of a gap beside an isolated value. */
    private void isolate(int first, double value, double tightBreak) {
        if (first == positions.size()) {
            throw new IllegalArgumentException("isolate " + Restrictions.text(value) + " is impossible with break-step "
                    + Restrictions.text(restrictions.step())
                    + ", because no multiple parts it from its neighbour; use a smaller step");
        }
        require(first, positions.size() - 1);
        wantedBreaks.putIfAbsent(first, tightBreak);
    }

    private void require(int first, int last) {
        requiredFirst.add(first);
        requiredLast.add(last);
    }

    private void addCut() {
        positions.add(position);
        if (rows.weightless().length > 0) {
            weightlessPositions.add(weightless);
        }
    }
}
