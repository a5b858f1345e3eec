package io.github.symdirect.bench.common;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Preset;
import io.github.symdirect.Workers;
import io.github.symdirect.problems.TestFunction;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MeasuringTest {
    @Test
    void measurementsTakeTurns() {
        AtomicInteger turn = new AtomicInteger();
        assertEquals(
                List.of(Series.of(1, 3, 5), Series.of(2, 4, 6)),
                Series.interleaved(3, List.of(turn::incrementAndGet, turn::incrementAndGet)));
    }

    @Test
    void ratiosAreTakenRepeatByRepeat() {
        assertEquals("3 (1 to 4)", Series.of(8, 1, 30).over(Series.of(2, 1, 10)).withSpread());
        assertEquals(2.5, Series.of(4, 1, 3, 2).median());
    }

    @Test
    void numbersKeepThreeDigitsOrAllWholeOnes() {
        assertEquals("0.00123", Markdown.number(0.0012345));
        assertEquals("870", Markdown.number(870));
        assertEquals("2,012,589", Markdown.number(2_012_589));
    }

    @Test
    void theGoalFollowsThePapersPercentError() {
        Goal negative = new Goal(x -> 0, 1, 0, 1, -200, 0.01);
        assertTrue(negative.reachedBy(-199.981));
        assertFalse(negative.reachedBy(-199.979));
        Goal zero = Goal.of(TestFunction.SPHERE, 2, -2, 5);
        assertTrue(zero.reachedBy(0.00009));
        assertFalse(zero.reachedBy(0.00011));
        assertEquals(Goal.NEVER, zero.evaluations(new Variant(Preset.PAPER, true), 5));
    }

    @Test
    void aCostlyFunctionKeepsItsValuesAndItsMeanCost() {
        CostlyFunction uneven = new CostlyFunction(1000, true);
        double[] x = {2.5, -1};
        assertEquals(TestFunction.STYBLINSKI_TANG.applyAsDouble(x), uneven.applyAsDouble(x));
        IntSummaryStatistics steps =
                new Random(1).doubles(20_000).mapToInt(uneven::stepsAt).summaryStatistics();
        assertEquals(1000, steps.getAverage(), 30);
        assertTrue(steps.getMin() < 10 && steps.getMax() > 5000, steps::toString);
    }

    @Test
    void workThatChangesItsAnswerIsRefused() {
        AtomicInteger answer = new AtomicInteger();
        Work work = new Work(workers -> answer.incrementAndGet());
        work.run(Workers.sequential());
        assertThrows(IllegalStateException.class, () -> work.run(Workers.sequential()));
    }

    @Test
    void aRunThatEndsBeforeItsBudgetIsRefused() {
        Variant variant = new Variant(Preset.PAPER, true);
        assertThrows(
                IllegalStateException.class,
                () -> variant.spend(
                        2, TestFunction.SPHERE, variant.options(1000).maxIterations(1)));
    }
}
