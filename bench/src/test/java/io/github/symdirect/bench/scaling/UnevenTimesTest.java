package io.github.symdirect.bench.scaling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.bench.solutions.Effort;
import io.github.symdirect.bench.solutions.KnownProblem;
import io.github.symdirect.bench.solutions.Suite;
import org.junit.jupiter.api.Test;

class UnevenTimesTest {
    private final KnownProblem problem = Suite.HEADLINE.problems().get(0);

    @Test
    void withEvenTimesRoundsTakeTheirWaves() {
        assertEquals(
                Effort.of(problem, 16, 10_000).waves(),
                UnevenTimes.inRounds(problem, 16, 16, 10_000, () -> 1).time());
    }

    @Test
    void theSimulatedClockRunsNoMoreEvaluationsAtOnceThanThereAreWorkers() {
        UnevenTimes.Timing timing = UnevenTimes.asynchronous(problem, 4, 10_000, UnevenTimes.times(1));
        assertTrue(timing.solved());
        assertTrue(timing.busy() > 0 && timing.busy() <= 1, timing::toString);
    }
}
