package io.github.symdirect.internal.round;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** The costs here are given, not measured. */
class TaskSplitterTest {
    private static TaskSplitter after(long nanosPerSlot) {
        TaskSplitter splitter = new TaskSplitter(true);
        splitter.recordTask(10 * nanosPerSlot, 10);
        splitter.endRound(10);
        return splitter;
    }

    @Test
    void tasksShrinkToOneCostlySlotAndCoverTheRound() {
        TaskSplitter splitter = after(20_000);
        int tasks = splitter.split(500, 2);
        assertEquals(0, splitter.firstSlot(0));
        assertEquals(20, splitter.firstSlot(1));
        for (int task = 1; task < tasks; task++) {
            assertTrue(splitter.firstSlot(task + 1) - splitter.firstSlot(task)
                    <= splitter.firstSlot(task) - splitter.firstSlot(task - 1));
        }
        assertEquals(499, splitter.firstSlot(tasks - 1));
        assertEquals(500, splitter.firstSlot(tasks));
    }

    @Test
    void slowOrUnknownSlotsGetATaskEach() {
        assertEquals(500, after(1_000_000).split(500, 2));
        assertEquals(500, new TaskSplitter(true).split(500, 2));
    }

    @Test
    void cheapSlotsForkInWideRoundsOnly() {
        assertFalse(after(100).forks(100));
        assertTrue(after(100).forks(2000));
        assertTrue(after(20_000).forks(2));
    }

    @Test
    void anObjectiveThatTurnsCostlyIsNoticed() {
        TaskSplitter splitter = after(100);
        assertTrue(splitter.timesRound());
        splitter.recordTask(10_000_000, 100_000);
        splitter.endRound(100_000);
        assertFalse(splitter.timesRound());
        splitter.endRound(300);
        assertTrue(splitter.timesRound());
        splitter.recordTask(1_000_000, 10);
        splitter.endRound(10);
        assertTrue(splitter.forks(2));
    }
}
