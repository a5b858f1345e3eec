package io.github.symdirect.cli.quantize;

import io.github.symdirect.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.Double2DoubleMap;
import it.unimi.dsi.fastutil.doubles.Double2DoubleMaps;
import it.unimi.dsi.fastutil.doubles.Double2DoubleOpenHashMap;
import java.util.Arrays;

/**
 * Distinct values, each with the sum of its weights. They are split by a hash into parts that are summed side by side,
 * each in the order of the values, so the sums do not depend on the number of threads.
 */
final class MergedValues {
    private static final int PARTS = 16;

    /** Weighted values, ordered by their part. */
    static final class Batch {
        private final double[] values;
        private final double[] weights;
        private final int[] starts = new int[PARTS + 1];

        Batch(double[] givenValues, double[] givenWeights, int count) {
            values = new double[count];
            weights = new double[count];
            for (int i = 0; i < count; i++) {
                starts[partOf(givenValues[i]) + 1]++;
            }
            for (int part = 0; part < PARTS; part++) {
                starts[part + 1] += starts[part];
            }
            int[] next = starts.clone();
            for (int i = 0; i < count; i++) {
                int at = next[partOf(givenValues[i])]++;
                values[at] = givenValues[i];
                weights[at] = givenWeights[i];
            }
        }

        /** Takes the high bits of a hash, since the maps go by the low ones. */
        private static int partOf(double value) {
            return (int) (HashCommon.mix(Double.doubleToRawLongBits(value)) >>> Long.numberOfLeadingZeros(PARTS - 1));
        }
    }

    private final Double2DoubleOpenHashMap[] parts = new Double2DoubleOpenHashMap[PARTS];

    MergedValues() {
        Arrays.setAll(parts, part -> new Double2DoubleOpenHashMap());
    }

    void add(Batch[] batches, Workers workers) {
        workers.run(PARTS, (part, worker) -> {
            for (Batch batch : batches) {
                for (int i = batch.starts[part]; i < batch.starts[part + 1]; i++) {
                    parts[part].addTo(batch.values[i], batch.weights[i]);
                }
            }
        });
    }

    int size() {
        return Arrays.stream(parts).mapToInt(Double2DoubleMap::size).sum();
    }

    /** Fills two arrays of the {@link #size()}, and frees the memory for the solve. */
    void moveTo(double[] values, double[] weights) {
        int at = 0;
        for (Double2DoubleOpenHashMap part : parts) {
            for (Double2DoubleMap.Entry entry : Double2DoubleMaps.fastIterable(part)) {
                values[at] = entry.getDoubleKey();
                weights[at++] = entry.getDoubleValue();
            }
            part.clear();
            part.trim();
        }
    }
}
