package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Goal;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.Step;
import io.github.symdirect.internal.local.descent.Structure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * Decides which local method runs next. After a fixed opening, it is the one with the least weighted evaluations since
 * its last gains, so a method that does not suit the function runs less and less often. A method's evaluations include
 * the descent from the point that it finds. The weights were chosen with {@code bench solutions}.
 */
final class Portfolio {
    /** A local method, which ends by handing on the point that it has reached. */
    interface Method {
        Step start(Function<Sample, Step> then);
    }

    /** A method with its weighted evaluations. */
    static final class Entry {
        private final Method method;
        private final double weight;
        private double cost;
        private int running;

        private Entry(Method method, double weight) {
            this.method = method;
            this.weight = weight;
        }

        void charge(int evaluations) {
            cost += weight * evaluations;
        }
    }

    /** A method that has started. */
    record Run(Entry entry, Step first) {}

    /** A gain of this share of the value's scale shows that a method suits the function. */
    private static final double LARGE_GAIN = 1e-2;
    /** What a run is taken to cost at least, in evaluations a side, while it is under way. */
    private static final int LEAST_RUN = 20;

    private final SearchContext context;
    private final Restarts restarts;
    private final Deque<Method> opening = new ArrayDeque<>();
    private final List<Entry> entries = new ArrayList<>();
    /** The least value that a probe has had or that a descent has started from. */
    private double claimed = Double.POSITIVE_INFINITY;

    private int sweeps;
    private int evolutions;
    private int chainSearches;

    Portfolio(SearchContext context) {
        this.context = context;
        restarts = new Restarts(context);
        BasinHopping hopping = new BasinHopping(context, restarts);
        int n = context.sides;
        boolean blocks = context.structure == Structure.BLOCKS;
        boolean sorted = context.structure == Structure.SORTED;
        if (restarts.hasWideBounds() && !blocks) {
            opening.add(then -> restarts.atOrigin(start -> polish(then)));
        }
        if (blocks) {
            // Centres of boxes have their blocks on a line or on top of each other, which a descent seldom undoes.
            opening.add(then -> restarts.atRandom(start -> polish(then)));
        } else if (sorted) {
            if (ChainSearch.isWorthTesting(context.region)) {
                opening.add(this::testForChain);
            }
            opening.add(then -> hasUnpolishedBest() ? polish(then) : then.apply(context.best()));
            opening.add(then -> LineScan.diagonal(context, polishing(then)));
        }
        add(then -> LineScan.sweep(context, sweeps++, polishing(then)), blocks ? 20 : 1.5, blocks ? 300 * n : 0);
        add(then -> restarts.fromBox(descending(then)), blocks ? 20 : 4, blocks ? 100 * n : 0);
        add(hopping::relocate, blocks ? 1 : sorted ? Math.min(2, 10.0 / n) : 4, 0);
        add(hopping::shake, 4, 0);
        add(this::restartAtRandom, blocks ? 8 : 3, 0);
        if (n <= CmaEs.MOST_SIDES) {
            add(then -> CmaEs.run(context, evolutions++, polishing(then)), blocks ? 10 : 0.5, blocks ? 1000 * n : 500);
        }
    }

    /** Notes the value of a probe. The method that asked for it will descend from it if need be. */
    void claim(double value) {
        claimed = value < claimed ? value : claimed;
    }

    /** Returns whether the best point is no probe and has had no descent. */
    boolean hasUnpolishedBest() {
        return Sample.gains(claimed, context.bestValue());
    }

    /** Starts the method whose turn it is. */
    Run next() {
        Entry entry = choose();
        double before = context.bestValue();
        double costBefore = entry.cost;
        entry.running++;
        return new Run(entry, entry.method.start(end -> {
            entry.running--;
            restarts.remember(end.point());
            // A descent's own differences can fall a hair below its end, so being best is not tested exactly.
            if (context.isRealGain(before, end.value()) && !context.isRealGain(end.value(), context.bestValue())) {
                // A small gain is still charged for, or a method that creeps on would keep the others out.
                boolean large = before - end.value() > LARGE_GAIN * context.valueScale();
                entry.cost = (large ? Math.min(costBefore, entry.cost) : entry.cost) / 2;
            }
            return Step.END;
        }));
    }

    private void add(Method method, double weight, double initialCost) {
        Entry entry = new Entry(method, weight);
        entry.cost = initialCost;
        entries.add(entry);
    }

    private Entry choose() {
        if (!opening.isEmpty()) {
            return new Entry(opening.remove(), 0);
        }
        if (hasUnpolishedBest()) {
            return new Entry(this::polish, 0);
        }
        if (context.bestValue() == Double.POSITIVE_INFINITY) {
            return new Entry(this::restartAtRandom, 0);
        }
        Entry least = entries.get(0);
        for (Entry entry : entries) {
            least = expectedCost(entry) < expectedCost(least) ? entry : least;
        }
        return least;
    }

    private double expectedCost(Entry entry) {
        return entry.cost + entry.running * entry.weight * LEAST_RUN * context.sides;
    }

    private Step polish(Function<Sample, Step> then) {
        claim(context.bestValue());
        return context.descents.run(context.best(), Goal.beating(context::bestValue, Double.POSITIVE_INFINITY), then);
    }

    private Step restartAtRandom(Function<Sample, Step> then) {
        return restarts.atRandom(descending(then));
    }

    private Step testForChain(Function<Sample, Step> then) {
        return ChainSearch.test(context, isChain -> {
            if (!isChain) {
                return then.apply(context.best());
            }
            add(this::searchChain, Math.min(0.25, 2.0 / context.sides), 0);
            return searchChain(then);
        });
    }

    private Step searchChain(Function<Sample, Step> then) {
        return ChainSearch.run(context, context.best(), Math.min(4 + 4 * chainSearches++, 16), descending(then));
    }

    private Function<Sample, Step> descending(Function<Sample, Step> then) {
        double record = context.record();
        return start -> context.descents.run(start, Goal.beating(context::bestValue, record), then);
    }

    /** Descends only from a point that has become the best. */
    private Function<Sample, Step> polishing(Function<Sample, Step> then) {
        double before = context.bestValue();
        return found -> found.value() <= context.bestValue() && Sample.gains(before, found.value())
                ? polish(then)
                : then.apply(found);
    }
}
