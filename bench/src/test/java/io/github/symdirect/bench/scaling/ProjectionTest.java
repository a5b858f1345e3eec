package io.github.symdirect.bench.scaling;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Work;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Runs on a clock that only the test moves. */
class ProjectionTest {
    private long now;

    @Test
    void theOwnerHasTheTimeOutsideTasksAndInOnDone() {
        Projection projection = project(workers -> {
            now += 36;
            workers.run(64, (index, worker) -> now += 100, index -> now += 1);
        });
        assertEquals(100.0 / 6500, projection.ownerShare(), 1e-12);
        assertEquals(6500.0 / 200, projection.speedUp(64), 1e-9);
        assertEquals(6500.0 / 200, projection.amdahlSpeedUp(64), 1e-9);
    }

    @Test
    void aNarrowRoundLeavesCoresIdle() {
        Projection projection = project(workers -> workers.run(5, (index, worker) -> now += 100));
        assertEquals(5.0 / 3, projection.speedUp(2), 1e-12);
        assertEquals(5, projection.speedUp(64), 1e-12);
        assertEquals(64, projection.amdahlSpeedUp(64), 1e-12);
    }

    @Test
    void freeCoresJoinANestedJob() {
        Projection projection = project(workers ->
                workers.run(4, (index, worker) -> workers.run(index == 3 ? 7 : 1, (inner, same) -> now += 10)));
        assertEquals(0, projection.ownerShare());
        assertEquals(2, projection.speedUp(2), 1e-12);
        assertEquals(10, projection.speedUp(64), 1e-12);
    }

    @Test
    void reportsOverlapTheTasksThatStillRun() {
        Projection projection =
                project(workers -> workers.run(4, (index, worker) -> now += index == 3 ? 100 : 10, index -> now += 20));
        assertEquals(210.0 / 120, projection.speedUp(64), 1e-12);
    }

    @Test
    void workThatOnlyASplitRunDoesLowersTheSpeedUp() {
        Projection projection = project(workers -> {
            int parts = workers.parallelism();
            workers.run(parts, (index, worker) -> now += 6400 / parts + (index == 0 ? 0 : 100));
        });
        assertEquals(12700.0 / 6400, projection.workRatio(), 1e-12);
        assertEquals(32, projection.speedUp(64), 1e-12);
    }

    private Projection project(Consumer<Workers> solve) {
        return new Projection(List.of(2, 64), () -> now, new Work(workers -> {
            solve.accept(workers);
            return 0;
        }));
    }
}
