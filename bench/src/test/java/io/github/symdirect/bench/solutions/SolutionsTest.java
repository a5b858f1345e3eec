package io.github.symdirect.bench.solutions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.bench.common.Goal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionsTest {
    @Test
    void theHeadlineProblemsReachTheirPublishedValuesAndNoLower() {
        for (KnownProblem problem : Suite.HEADLINE.problems()) {
            double value = Effort.of(problem, 1, 200_000).value();
            assertTrue(problem.isSolvedBy(value), problem.name() + ": " + value);
            assertTrue(value > problem.best() - 1e-6 * Math.abs(problem.best()), problem.name() + ": " + value);
        }
    }

    @Test
    void aBatchShortensTheWayToASolution() {
        for (KnownProblem problem : List.of(PointSets.thomson(12, 49.165253), PointSets.thomson(20, 150.881568))) {
            Effort alone = Effort.of(problem, 1, 200_000);
            assertEquals(alone.evaluations(), alone.waves());
            assertTrue(12 * Effort.of(problem, 64, 200_000).waves() < alone.waves(), problem.name());
        }
    }

    @Test
    void thePeersSolveASmallProblem() {
        KnownProblem problem = PointSets.thomson(4, 3.674234614).variant(1);
        assertTrue(CountedProblem.evaluations(problem, 3000, new RestartCmaEs(0)) < Goal.NEVER);
        assertTrue(CountedProblem.evaluations(problem, 600, new MultistartBfgs(0)) < Goal.NEVER);
        assertEquals(Goal.NEVER, CountedProblem.evaluations(problem, 10, new MultistartBfgs(0)));
    }

    @ParameterizedTest
    @CsvSource({"false, 20", "true, 20", "false, 50", "true, 50"})
    void manyCentersComeNearTheExactOptimum(boolean logNormal, int k) {
        KnownProblem problem = LargeProblems.clustering(logNormal, k);
        double ratio = Effort.of(problem, 1, 2000L * k).value() / problem.best();
        assertTrue(ratio > 1 - 1e-9 && ratio < 1.003, "ratio " + ratio);
    }

    @ParameterizedTest
    @CsvSource({"7", "15", "20"})
    void knotsThatCrowdTogetherReachTheLeastGreatestError(int n) {
        KnownProblem problem = LargeProblems.chords(n);
        assertEquals(1, Effort.of(problem, 1, 50_000).value() / problem.best(), 1e-4);
        assertEquals(1, Effort.of(problem.withoutSymmetry(), 1, 50_000).value() / problem.best(), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"g03, 700", "g07, 1700", "welded beam, 300", "spring, 570", "pressure vessel, 1500"})
    void anObjectiveThatIsUndefinedOutsideTheConstraintsCostsLittleMore(String name, int cap) {
        ConstrainedProblem problem = ConstrainedProblems.all(0).stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow();
        for (int batch : new int[] {1, 64}) {
            Effort effort = Effort.of(problem.barred().variant(0), problem.best(), batch, 50_000);
            assertTrue(effort.waves() <= cap, batch + ": " + effort);
            assertEquals(1, effort.value() / problem.best(), 1e-4);
        }
    }

    @Test
    void manyDescendingTargetsAreMet() {
        assertTrue(Effort.of(LargeProblems.targets(1000), 1, 5000).evaluations() < Goal.NEVER);
    }
}
