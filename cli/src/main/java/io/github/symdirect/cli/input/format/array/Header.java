package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.cli.common.Wording;
import java.nio.ByteOrder;
import java.util.List;

/**
 * What a file says of an array.
 *
 * @param isColumnMajor whether the first subscript changes fastest, as in Fortran
 */
record Header(ElementType type, ByteOrder order, List<Long> shape, boolean isColumnMajor) {
    /** NumPy's own limit. */
    static final int MAX_RANK = 64;

    /** Refuses an array that is above the limits, so that its size is safe to compute with. */
    Header {
        checkRank(shape.size());
        if (shape.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b) > Tensor.MAX_SIZE) {
            throw new IllegalArgumentException("its shape is " + Wording.quote(Entry.describe(shape))
                    + ", above the limit of " + Tensor.MAX_SIZE + " values");
        }
    }

    static void checkRank(int rank) {
        if (rank > MAX_RANK) {
            throw new IllegalArgumentException("an array in it has more than the limit of " + MAX_RANK + " dimensions");
        }
    }

    long size() {
        return Entry.size(shape);
    }

    long bytes() {
        return size() * type.bytes;
    }
}
