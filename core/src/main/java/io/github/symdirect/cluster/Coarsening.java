package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Distance.Kind;

/**
 * Merges runs of values into blocks of about equal cost, so that sparse tails keep their detail. The blocks only
 * suggest a price: a poor suggestion costs passes, never the optimum.
 */
final class Coarsening {
    private static final int MAX_TRIES = 4;

    private final SortedValues data;
    private final Kind kind;
    private final Workers workers;
    /** The number of blocks before each slice, and in all. */
    private final int[] blocksBefore;
    /** The most that a block costs about its first value. */
    private double logLimit;

    /** Settles on a cost limit that gives roughly {@code wanted} blocks, at most half as many as values. */
    Coarsening(SortedValues data, Kind kind, int wanted, Workers workers) {
        this.data = data;
        this.kind = kind;
        this.workers = workers;
        int size = data.size();
        blocksBefore = new int[Slices.count(size) + 1];
        int from = (size - size / wanted) / 2;
        Moments typical = new Moments(data, from, from + size / wanted, kind);
        countBlocks(Penalty.log2(typical.costFraction) + typical.costExponent + 4);
        for (int tries = 1; tries < MAX_TRIES && (size() < wanted / 2 || size() / 2 > wanted); tries++) {
            countBlocks(logLimit + PenaltySearch.octavesBetween(kind, size, size(), wanted));
        }
    }

    int size() {
        return blocksBefore[blocksBefore.length - 1];
    }

    /** Estimates the price of k clusters from the number of blocks. */
    double logPrice(int k) {
        return logLimit - 1 + PenaltySearch.octavesBetween(kind, data.size(), size(), k);
    }

    /** Returns each block as one value at its mean. */
    SortedValues blocks() {
        double[] means = new double[size()];
        double[] weights = new double[size()];
        Penalty limit = new Penalty(kind, logLimit);
        Slices.run(workers, data.size(), blocksBefore.length - 1, (slice, from, to) -> {
            for (int block = blocksBefore[slice], start = from; start < to; block++) {
                int end = blockEnd(limit, start, to);
                merge(start, end, means, weights, block);
                start = end;
            }
        });
        return new SortedValues(means, weights, size());
    }

    private void countBlocks(double nextLogLimit) {
        logLimit = Penalty.clamp(kind, nextLogLimit);
        Penalty limit = new Penalty(kind, logLimit);
        Slices.run(workers, data.size(), blocksBefore.length - 1, (slice, from, to) -> {
            int count = 0;
            for (int start = from; start < to; start = blockEnd(limit, start, to)) {
                count++;
            }
            blocksBefore[slice + 1] = count;
        });
        Slices.accumulate(blocksBefore);
    }

    private int blockEnd(Penalty limit, int start, int to) {
        double[] values = data.values();
        double cost = 0;
        for (int end = start + 1; end < to; end++) {
            cost += limit.cost(data.weight(end), values[start], values[end]);
            if (cost > limit.price) {
                return end;
            }
        }
        return to;
    }

    private void merge(int start, int end, double[] means, double[] weights, int block) {
        double[] values = data.values();
        double weight = 0;
        double moment = 0;
        for (int i = start; i < end; i++) {
            weight += data.weight(i);
            moment += data.weight(i) * (values[i] - values[start]);
        }
        means[block] = Math.min(values[start] + moment / weight, values[end - 1]);
        weights[block] = weight;
    }
}
