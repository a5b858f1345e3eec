package io.github.symdirect.bench.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.problems.TestFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperTest {
    @Test
    void fireflyCountsItsEvaluationsAndStaysInBounds() {
        List<double[]> points = new ArrayList<>();
        Goal goal = new Goal(
                x -> {
                    points.add(x);
                    return TestFunction.SPHERE.applyAsDouble(x);
                },
                3,
                -2,
                5,
                0,
                0.01);
        double evaluations = new Firefly(goal, 1).evaluations(20_000);
        assertEquals(points.size(), evaluations);
        assertTrue(points.stream().flatMapToDouble(Arrays::stream).allMatch(x -> x >= -2 && x <= 5));
    }

    @Test
    void fireflyFollowsItsSeedAndItsBudget() {
        Goal goal = Goal.of(TestFunction.SHUBERT, 2, -10, 10);
        double needed = new Firefly(goal, 1).evaluations(200_000);
        assertEquals(needed, new Firefly(goal, 1).evaluations((long) needed));
        assertEquals(Goal.NEVER, new Firefly(goal, 1).evaluations((long) needed - 1));
        assertNotEquals(needed, new Firefly(goal, 2).evaluations(200_000));
    }

    @Test
    void theObjectiveSumsTheDistancesToTheNearestCenters() {
        assertEquals(1 + 0 + 3 + 2, CenterProblem.objective(new double[] {0, 1, 4, 12}, new double[] {10, 1}));
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodReachesTheExactOptimumAndNoneBeatsIt(Contender contender) {
        assertTrue(contender.evaluations(CenterProblem.goal(3, 1, 0.01), 100_000, 1) < Goal.NEVER);
        Goal goal = CenterProblem.goal(3, 1, 1e-9);
        Goal below = new Goal(goal.f(), 3, goal.lower(), goal.upper(), goal.minimum() * (1 - 1e-6), 1e-9);
        assertEquals(Goal.NEVER, contender.evaluations(below, 10_000, 1));
    }
}
