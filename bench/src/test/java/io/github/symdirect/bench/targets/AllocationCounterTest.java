package io.github.symdirect.bench.targets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class AllocationCounterTest {
    @Test
    void countsTheCallsThatFollowAnAllocation() {
        AllocationCounter counter = new AllocationCounter(x -> x[0]);
        double[][] points = new double[100][];
        for (int call = 0; call < 1000; call++) {
            if (call % 10 == 0) {
                points[call / 10] = new double[1];
            }
            counter.applyAsDouble(points[call / 10]);
        }
        // The first calls also load classes.
        assertEquals(100, counter.count(), 5);
    }
}
