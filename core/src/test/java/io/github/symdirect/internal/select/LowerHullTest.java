package io.github.symdirect.internal.select;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LowerHullTest {
    /** Every slope between sizes 1 to 8 is a multiple of 1/840, so trying these K misses none. */
    private static final int SCALE = 840;

    @Test
    void selectsWhatDefinition1Selects() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            int range = 1 + random.nextInt(12);
            List<int[]> boxes = new ArrayList<>();
            for (int size = 8; size >= 1; size--) {
                if (size == 8 || random.nextInt(4) > 0) {
                    // Few distinct values make plateaus, ties and collinear points common.
                    boxes.add(new int[] {size, random.nextInt(range) + size * (seed % 3)});
                }
            }
            int threshold = boxes.stream().mapToInt(box -> box[1]).min().orElseThrow() - random.nextInt(4);

            LowerHull hull = new LowerHull();
            boxes.forEach(box -> hull.offer(box[0], box[0], (double) SCALE * box[1]));
            List<Integer> selected = new ArrayList<>();
            int count = hull.keepReaching((double) SCALE * threshold);
            for (int i = 0; i < count; i++) {
                selected.add(hull.bucket(i));
            }

            List<Integer> expected = boxes.stream()
                    .filter(box -> isPotentiallyOptimal(box, boxes, threshold))
                    .map(box -> box[0])
                    .toList();
            assertEquals(expected, selected, "seed " + seed);
        }
    }

    private static boolean isPotentiallyOptimal(int[] box, List<int[]> boxes, int threshold) {
        for (int k = 1; k <= 32 * SCALE; k++) {
            int bound = SCALE * box[1] - k * box[0];
            boolean holds = bound <= SCALE * threshold;
            for (int i = 0; holds && i < boxes.size(); i++) {
                holds = bound <= SCALE * boxes.get(i)[1] - k * boxes.get(i)[0];
            }
            if (holds) {
                return true;
            }
        }
        return false;
    }
}
