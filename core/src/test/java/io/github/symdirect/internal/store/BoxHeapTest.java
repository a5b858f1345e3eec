package io.github.symdirect.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxHeapTest {
    private record Box(double value, int entry) {}

    @Test
    void releasesBoxesInTheOrderOfAPriorityQueue() {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            BoxHeap heap = new BoxHeap(new ArrayDeque<>());
            PriorityQueue<Box> oracle =
                    new PriorityQueue<>(Comparator.comparingDouble(Box::value).thenComparingInt(Box::entry));
            int distinct = 1 << (seed % 6 * 4);
            for (int step = 0; step < 40_000 || !oracle.isEmpty(); step++) {
                int growth = step / 10_000 % 2 == 0 ? 85 : 40;
                if (step < 40_000 && (oracle.isEmpty() || random.nextInt(100) < growth)) {
                    double drift = seed % 4 == 0 ? step : seed % 4 == 1 ? -step : 0;
                    double value =
                            random.nextInt(50) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(distinct) + drift;
                    Box box = new Box(value, step * 7919 % 40_009);
                    oracle.add(box);
                    heap.add(box.value(), box.entry());
                } else {
                    assertEquals(oracle.remove(), new Box(heap.leastValue(), heap.leastEntry()), "seed " + seed);
                    heap.removeLeast();
                }
                assertEquals(oracle.size(), heap.size());
            }
        }
    }
}
