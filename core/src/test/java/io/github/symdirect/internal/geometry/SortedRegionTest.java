package io.github.symdirect.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SortedRegionTest {
    private static final int CELLS = 9;

    @Test
    void keepsTheBoxThatAlgorithm1Drops() {
        long middleThird = Cell.third(0, 0);
        assertEquals(SortedRegion.PARTIAL, SortedRegion.classify(new long[] {middleThird, 0, middleThird}, 0, 3));
    }

    @Test
    void dropsABoxThatOnlyTouchesTheBoundary() {
        assertEquals(
                SortedRegion.OUTSIDE, SortedRegion.classify(new long[] {Cell.third(0, 0), Cell.third(0, 1)}, 0, 2));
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
            assertEquals(expected, SortedRegion.classify(cells, 0, n), "seed " + seed);
            seen[expected]++;
        }
        assertTrue(seen[0] > 100 && seen[1] > 100 && seen[2] > 100);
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
