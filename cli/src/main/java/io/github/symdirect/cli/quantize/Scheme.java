package io.github.symdirect.cli.quantize;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.array.ElementType;
import io.github.symdirect.cluster.ClusterOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a tensor is quantised and stored; a picocli mixin. */
final class Scheme {
    private static final int MAX_LEVELS = 1 << 16;

    enum Per {
        ROW,
        TENSOR
    }

    @Option(names = "-k", required = true, paramLabel = "K", description = "The levels in a codebook, up to 65536.")
    int k;

    @Option(
            names = "--per",
            paramLabel = "row|tensor",
            description = "What shares a codebook (default: row, an index of the first axis).")
    Per per = Per.ROW;

    @Option(
            names = "--group-size",
            paramLabel = "G",
            description = "Divide each run of G values in a row by its largest magnitude.")
    @Nullable
    Integer groupSize;

    @Option(names = "--fix-center", paramLabel = "V", description = "Make V a level of every codebook. Repeatable.")
    List<Double> centers = new ArrayList<>();

    @Option(names = "--dense", description = "Write the quantised values under the original names and types.")
    boolean dense;

    void check() {
        if (k < 1 || k > MAX_LEVELS) {
            throw new IllegalArgumentException("-k must be from 1 to " + MAX_LEVELS + ", but is " + k);
        }
        if (groupSize != null && groupSize < 1) {
            throw new IllegalArgumentException("--group-size must be at least 1, but is " + groupSize);
        }
        for (double center : centers) {
            if (!Float.isFinite((float) center)) {
                throw new IllegalArgumentException("--fix-center must be a finite float32, but is " + center);
            }
        }
        int fixed = storedCenters().size();
        if (fixed > k) {
            throw new IllegalArgumentException("--fix-center gives " + fixed + " levels, but -k allows only " + k);
        }
    }

    ClusterOptions options(Workers workers) {
        ClusterOptions.Builder builder = ClusterOptions.builder().k(k).workers(workers);
        storedCenters().forEach(builder::fixCenter);
        return builder.build();
    }

    ElementType codeType() {
        return k <= 1 << Byte.SIZE ? ElementType.UINT8 : ElementType.UINT16;
    }

    /** Returns the bits of a code once packed. */
    int codeBits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(k - 1);
    }

    /** The other levels must be optimal beside the fixed ones as the codebook holds them. */
    private List<Double> storedCenters() {
        return centers.stream()
                .map(center -> center.floatValue() + 0.0)
                .distinct()
                .toList();
    }
}
