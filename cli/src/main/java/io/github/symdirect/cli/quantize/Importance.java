package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.input.format.array.ArrayWeights;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cli.quantize.Layout.Piece;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The weights of one tensor's values, with ones for a row whose weights are all zero. */
final class Importance {
    private static final int CHUNK = 1 << 13;

    private final ArrayWeights weights;
    private final long rowLength;
    /** For each long row in which a piece had no weight, whether the whole row has none. */
    private final Map<Long, Boolean> weightless = new ConcurrentHashMap<>();

    Importance(Tensor weights, long rowLength) {
        this.weights = new ArrayWeights(weights);
        this.rowLength = rowLength;
    }

    void read(Piece piece, double[] chunk) {
        weights.read(piece.start(), chunk, piece.count());
        int length = piece.rowLength();
        for (int from = 0; from < piece.count(); from += length) {
            if (allZero(chunk, from, from + length)
                    && (length == rowLength
                            || weightless.computeIfAbsent(piece.start() / rowLength, this::isWeightless))) {
                Arrays.fill(chunk, from, from + length, 1);
            }
        }
    }

    static boolean allZero(double[] weights, int from, int to) {
        for (int i = from; i < to; i++) {
            if (weights[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean isWeightless(long row) {
        double[] chunk = new double[CHUNK];
        for (long done = 0; done < rowLength; done += CHUNK) {
            int count = (int) Math.min(CHUNK, rowLength - done);
            weights.read(row * rowLength + done, chunk, count);
            if (!allZero(chunk, 0, count)) {
                return false;
            }
        }
        return true;
    }
}
