package io.github.symdirect.bench.speed;

import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import java.util.List;

/** Speed-ups on all of this machine's cores, in a warm JVM. */
record MeasuredSpeedUps(Harness harness) implements SpeedUps {
    @Override
    public void begin(String title) {
        harness.ratioTable(title, "one thread, s", Machine.cores() + " threads, s");
    }

    @Override
    public void row(String name, Work work) {
        work.warmUp(Machine.cores());
        List<Series> seconds = harness.measure(List.of(work.seconds(1), work.seconds(Machine.cores())));
        harness.ratioRow(name, seconds.get(0), seconds.get(1));
    }
}
