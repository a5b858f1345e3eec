package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cli.input.array.Tensor;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.LargeArrays;
import io.github.symdirect.cluster.Outcome;
import java.util.ArrayList;
import java.util.List;

/** Solves the problems of an array that stays in its file, with no more of it in memory than they need. */
final class ArraySolver {
    /** Shorter rows are sorted side by side; longer ones are read in passes, each on all workers. */
    private static final int MIN_LONG_ROW = 1 << 21;

    private ArraySolver() {}

    /** Solves the whole array as one problem. */
    static Clusters solve(Tensor tensor, ClusterOptions options) {
        try {
            return LargeArrays.cluster(tensor.size(), tensor::readStored, options);
        } catch (InvalidValueException e) {
            if (tensor.isColumnMajor()) {
                // This fails too, but names the element by its index and not by its position.
                return LargeArrays.cluster(tensor.size(), tensor::read, options);
            }
            throw e;
        }
    }

    /** Solves each index of the first axis, and calls {@code onStart} as each begins. */
    static List<Outcome> solveRows(Tensor tensor, Groups rows, ClusterOptions options, Runnable onStart) {
        long length = tensor.size() / rows.count();
        if (length < MIN_LONG_ROW) {
            return Clustering.clusterEach(
                    rows.count(),
                    row -> {
                        onStart.run();
                        return tensor.load(row * length, length);
                    },
                    row -> null,
                    options);
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (int row = 0; row < rows.count(); row++) {
            onStart.run();
            long first = row * length;
            LargeArrays.Reader reader = (start, block, count) -> tensor.read(first + start, block, count);
            try {
                outcomes.add(new Outcome(LargeArrays.cluster(length, reader, options), null));
            } catch (IllegalArgumentException failure) {
                outcomes.add(new Outcome(null, failure));
            }
        }
        return outcomes;
    }
}
