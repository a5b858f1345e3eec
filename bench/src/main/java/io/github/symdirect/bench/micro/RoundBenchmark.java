package io.github.symdirect.bench.micro;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.evaluate.Objective;
import io.github.symdirect.internal.evaluate.ObjectiveEvaluator;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.search.Search;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.select.SelectionSettings;
import io.github.symdirect.internal.store.MemoryAllowance;
import io.github.symdirect.internal.store.SizeBuckets;
import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The two halves of a round, without f, on the buckets that a real search has left. Both undo their work, so every
 * call does the same; it therefore stays in the cache, as a real round does not.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class RoundBenchmark extends Defaults {
    private static final int N = 7;

    @Param
    public Variant variant;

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
        double[] lower = new double[N];
        double[] upper = new double[N];
        Arrays.fill(lower, -5);
        Arrays.fill(upper, 5);
        Domain domain = symmetric ? Domain.fullySymmetric(lower, upper) : Domain.withBlocks(lower, upper, 0, 0);
        SelectionSettings settings = new SelectionSettings(variant, 1e-4, 1e-4, 1, Double.NaN, Double.NaN);
        try (MemoryAllowance memory = new MemoryAllowance(MemoryAllowance.SHARED)) {
            search = new Search(
                    new Variables(domain),
                    settings,
                    new ObjectiveEvaluator(
                            Objective.perPoint(() -> TestFunction.STYBLINSKI_TANG),
                            N,
                            ObjectiveEvaluator.Layers.NONE,
                            Workers.sequential()),
                    null,
                    EvaluationCache.forFirstEvaluations(),
                    new Tally(evaluations, Tally.UNLIMITED, null),
                    Workers.sequential(),
                    memory);
            search.run(run -> true, null, variant == Variant.IN_ORDER, null);
        }
        parent = new long[N];
        rule = DivisionRule.of(variant, domain, search.store());
        round = new Round(rule, new Variables(domain), false);
        selection = new Selection(
                settings, round, search.buckets(), rule, search.bound(), search.tally(), Workers.sequential());
        selectAndRefile();
        round.reserve();
    }

    /** The owning thread's part: finds the hull, takes its boxes from the heaps and files as many again. */
    @Benchmark
    public int selectAndRefile() {
        round.begin(Step.END.points(), 0);
        selection.select(Double.POSITIVE_INFINITY, false, Long.MAX_VALUE);
        selection.undo();
        return round.boxes;
    }

    /** The tasks' part: cuts the selected boxes and classifies their children against Δ. */
    @Benchmark
    public int divide() {
        for (int box = 0; box < round.boxes; box++) {
            int row = SizeBuckets.row(round.boxEntry[box]);
            System.arraycopy(search.store().chunk(row), search.store().offset(row), parent, 0, parent.length);
            round.sample(round.firstSlot[box], round.firstSlot[box + 1]);
            for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
                if (round.isWaiting(slot) || round.hasValue(slot)) {
                    round.setValue(slot, slot * 0x9E3779B9);
                }
            }
            rule.finish(round, box);
            System.arraycopy(
                    parent, 0, search.store().chunk(row), search.store().offset(row), parent.length);
        }
        return round.slots;
    }
}
