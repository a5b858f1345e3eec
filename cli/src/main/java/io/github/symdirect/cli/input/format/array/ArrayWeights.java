package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The weights of an array's elements: another array of its shape, or of the shape of one row, to serve every row. */
public final class ArrayWeights {
    /** So many weights, 2 MB of them, are kept in memory, which spares each short row a read from the file. */
    private static final int MAX_LOADED = 1 << 18;

    private final Tensor tensor;
    private final double @Nullable [] loaded;

    /** The tensor's shape must {@linkplain #fits fit}. */
    public ArrayWeights(Tensor tensor) {
        this.tensor = tensor;
        loaded = tensor.size() <= MAX_LOADED ? tensor.load(0, tensor.size()) : null;
    }

    public static boolean fits(List<Long> ofWeights, List<Long> ofValues) {
        int rank = ofValues.size();
        boolean keepsFirstAxis = rank > 1 && ofWeights.size() == rank && ofWeights.get(0) == 1;
        List<Long> ofRow = keepsFirstAxis ? ofWeights.subList(1, rank) : ofWeights;
        return ofWeights.equals(ofValues) || (rank > 1 && ofRow.equals(ofValues.subList(1, rank)));
    }

    List<Long> shape() {
        return tensor.shape();
    }

    boolean hasMissing(Workers workers) {
        return tensor.firstOutside(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, workers) >= 0;
    }

    /** Puts the weights of {@code count} elements, from index {@code start} on, at the beginning of {@code chunk}. */
    public void read(long start, double[] chunk, int count) {
        for (int done = 0; done < count; ) {
            long first = (start + done) % tensor.size();
            int length = (int) Math.min(count - done, tensor.size() - first);
            if (loaded != null) {
                System.arraycopy(loaded, (int) first, chunk, done, length);
            } else if (done == 0) {
                tensor.read(first, chunk, length);
            } else {
                System.arraycopy(tensor.load(first, length), 0, chunk, done, length);
            }
            done += length;
        }
    }

    /** Returns the weights of one row, in an array that other rows may share and that must not be changed. */
    public double[] ofRow(long start, int length) {
        return loaded != null && loaded.length == length ? loaded : load(start, length);
    }

    double[] load(long start, int count) {
        double[] weights = new double[count];
        read(start, weights, count);
        return weights;
    }
}
