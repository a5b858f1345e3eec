package io.github.symdirect.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortedRegionTest {
    private static final int CELLS = 9;

    @Test
    void keepsTheBoxThatAlgorithm1Drops() {
        long middleThird = Cell.third(0, 0);
        assertTrue(keeps(new long[] {middleThird, 0, 0}, 2, 0));
        assertEquals(SortedRegion.PARTIAL, SortedRegion.position(new long[] {middleThird, 0, middleThird}, 0, 3));
    }

    @Test
    void dropsABoxThatOnlyTouchesTheBoundary() {
        assertFalse(keeps(new long[] {Cell.third(0, 0), 0}, 1, 1));
    }

    @Test
    void agreesWithCountingGridCells() {
        int[] seen = new int[3];
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed);
            int n = 1 + random.nextInt(5);
            long[] cells = new long[n];
            int[] from = new int[n];
            int[] width = new int[n];
            for (int i = 0; i < n; i++) {
                width[i] = CELLS;
                for (int level = random.nextInt(3); level > 0; level--) {
                    int which = random.nextInt(3);
                    width[i] /= 3;
                    from[i] += which * width[i];
                    cells[i] = Cell.third(cells[i], which - 1);
                }
            }
            long all = 1;
            for (int w : width) {
                all *= w;
            }
            byte expected = count(from, width, 0, CELLS, 1) == all ? SortedRegion.INSIDE : SortedRegion.PARTIAL;
            expected = count(from, width, 0, CELLS, 0) == 0 ? SortedRegion.OUTSIDE : expected;
            assertEquals(expected, RegionOracle.classify(cells, 0, n), "seed " + seed);
            if (expected != SortedRegion.OUTSIDE) {
                assertEquals(expected, SortedRegion.position(cells, 0, n), "seed " + seed);
                checkThirds(cells, "seed " + seed);
            }
            seen[expected]++;
        }
        assertTrue(seen[0] > 100 && seen[1] > 100 && seen[2] > 100);
    }

    private static boolean keeps(long[] cells, int side, int which) {
        return SortedRegion.contains(SortedRegion.keptThirds(cells, 0, cells.length, side), which);
    }

    private static void checkThirds(long[] cells, String message) {
        IntSummaryStatistics levels = Arrays.stream(cells).mapToInt(Cell::level).summaryStatistics();
        for (int side = 0; side < cells.length && levels.getMax() <= levels.getMin() + 1; side++) {
            for (int which = -1; which <= 1 && Cell.level(cells[side]) == levels.getMin(); which++) {
                long[] child = cells.clone();
                child[side] = Cell.third(cells[side], which);
                assertEquals(
                        RegionOracle.classify(child, 0, cells.length) != SortedRegion.OUTSIDE,
                        keeps(cells, side, which),
                        message);
            }
        }
    }

    /** Counts the grid cells of a box whose indices fall by at least {@code drop} from each side to the next. */
    private static long count(int[] from, int[] width, int side, int previous, int drop) {
        if (side == from.length) {
            return 1;
        }
        long count = 0;
        for (int cell = from[side]; cell < from[side] + width[side] && cell <= previous - drop; cell++) {
            count += count(from, width, side + 1, cell, drop);
        }
        return count;
    }
}
