package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** The costs here are given, not measured. */
class PacingTest {
    private static Pacing after(long nanosPerSlot) {
        Pacing pacing = new Pacing(true);
        pacing.recordTask(10 * nanosPerSlot, 10);
        pacing.endRound(10);
        return pacing;
    }

    @Test
    void tasksShrinkToOneCostlySlotAndCoverTheRound() {
        Pacing pacing = after(20_000);
        int tasks = pacing.split(500, 2);
        assertEquals(0, pacing.firstSlot(0));
        assertEquals(20, pacing.firstSlot(1));
        for (int task = 1; task < tasks; task++) {
            assertTrue(pacing.firstSlot(task + 1) - pacing.firstSlot(task)
                    <= pacing.firstSlot(task) - pacing.firstSlot(task - 1));
        }
        assertEquals(499, pacing.firstSlot(tasks - 1));
        assertEquals(500, pacing.firstSlot(tasks));
    }

    @Test
    void slowOrUnknownSlotsGetATaskEach() {
        assertEquals(500, after(1_000_000).split(500, 2));
        assertEquals(500, new Pacing(true).split(500, 2));
    }

    @Test
    void cheapSlotsForkInWideRoundsOnly() {
        assertFalse(after(100).forks(100));
        assertTrue(after(100).forks(2000));
        assertTrue(after(20_000).forks(2));
    }

    @Test
    void anObjectiveThatTurnsCostlyIsNoticed() {
        Pacing pacing = after(100);
        assertTrue(pacing.timesRound());
        pacing.recordTask(10_000_000, 100_000);
        pacing.endRound(100_000);
        assertFalse(pacing.timesRound());
        pacing.endRound(300);
        assertTrue(pacing.timesRound());
        pacing.recordTask(1_000_000, 10);
        pacing.endRound(10);
        assertTrue(pacing.forks(2));
    }
}
