package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.LargeArrays;
import io.github.symdirect.cluster.Outcome;
import java.util.ArrayList;
import java.util.List;

/** Solves the problems of an array that stays in its file, with no more of it in memory than they need. */
public final class ArraySolver {
    /** Shorter rows are sorted side by side; longer ones are read in passes, each on all workers. */
    private static final int MIN_LONG_ROW = 1 << 21;

    private ArraySolver() {}

    /** Solves the whole array as one problem. */
    static Clusters solve(Tensor tensor, ClusterOptions options, Workers workers) {
        return solve(tensor, 0, tensor.size(), options, workers);
    }

    static boolean hasLongRows(Tensor tensor, Groups rows) {
        return tensor.size() / rows.count() >= MIN_LONG_ROW;
    }

    /** Solves one long row after the other, and calls {@code onStart} as each begins. */
    static List<Outcome> solveRows(
            Tensor tensor, Groups rows, ClusterOptions options, Workers workers, Runnable onStart) {
        long length = tensor.size() / rows.count();
        List<Outcome> outcomes = new ArrayList<>();
        for (int row = 0; row < rows.count(); row++) {
            onStart.run();
            try {
                outcomes.add(new Outcome(solve(tensor, row * length, length, options, workers), null));
            } catch (IllegalArgumentException failure) {
                outcomes.add(new Outcome(null, failure));
            }
        }
        return outcomes;
    }

    /** Solves {@code length} elements from index {@code first} on, by the fastest way to read them. */
    public static Clusters solve(Tensor tensor, long first, long length, ClusterOptions options, Workers workers) {
        boolean liesTogether = !tensor.isColumnMajor() || length == tensor.size();
        try {
            if (liesTogether && tensor.isNarrow()) {
                return LargeArrays.clusterCounted(
                        tensor.patterns(), tensor.countPatterns(first, length, workers), options);
            }
            if (liesTogether && tensor.isColumnMajor()) {
                return LargeArrays.cluster(length, tensor::readStored, options);
            }
        } catch (InvalidValueException withoutItsIndex) {
            // Reading in the order of the indices fails too, and tells which element is the first at fault.
        }
        return LargeArrays.cluster(length, (start, chunk, count) -> tensor.read(first + start, chunk, count), options);
    }
}
