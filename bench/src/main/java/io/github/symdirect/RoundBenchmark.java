package io.github.symdirect;

import io.github.symdirect.bench.settings.Defaults;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The two halves of a round, without f, on the buckets that a real search has left. Both undo their work, so every
 * call does the same; it therefore stays in the cache, as a real round does not. It lives in the engine's package to
 * reach its parts.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class RoundBenchmark extends Defaults {
    @Param
    public Preset preset;

    @Param({"true", "false"})
    public boolean symmetric;

    @Param("100000")
    public long evaluations;

    private Search search;
    private DivisionRule rule;
    private Selection selection;
    private Round round;
    private long[] parent;

    @Setup
    public void search() {
        Options options =
                Options.builder().preset(preset).maxEvaluations(evaluations).build();
        try (MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            Problem problem = Problem.builder(7)
                    .bounds(-5, 5)
                    .symmetry(symmetric ? Symmetry.full() : Symmetry.none())
                    .objective(x -> Arrays.stream(x)
                            .map(t -> (t * t * (t * t - 16) + 5 * t) / 2)
                            .sum())
                    .build();
            search = new Search(problem, options, null, memory);
            search.run();
        }
        round = search.round;
        parent = new long[search.store.sides];
        rule = DivisionRule.of(preset, search.domain, search.store);
        selection = new Selection(
                options, search.buckets, rule, new LowerBound(options, search.domain, rule, search.buckets));
        selectAndRefile();
        round.reserve();
    }

    /** The owning thread's part: finds the hull, takes its boxes from the heaps and files as many again. */
    @Benchmark
    public int selectAndRefile() {
        round.begin();
        selection.select(round, search.tally, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
        for (int box = 0; box < round.boxes; box++) {
            search.buckets.add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
        }
        return round.boxes;
    }

    /** The tasks' part: cuts the selected boxes and classifies their children against Δ. */
    @Benchmark
    public int divide() {
        for (int box = 0; box < round.boxes; box++) {
            int row = SizeBuckets.row(round.boxEntry[box]);
            System.arraycopy(search.store.chunk(row), search.store.offset(row), parent, 0, parent.length);
            for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
                rule.sample(round, slot);
                if (round.state[slot] == Round.WAITING || round.state[slot] == Round.EVALUATED) {
                    round.setValue(slot, slot * 0x9E3779B9);
                }
            }
            rule.finish(round, box);
            System.arraycopy(parent, 0, search.store.chunk(row), search.store.offset(row), parent.length);
        }
        return round.slots;
    }
}
