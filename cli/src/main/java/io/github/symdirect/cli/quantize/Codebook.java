package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.cluster.BreakSearch;
import io.github.symdirect.cluster.Clusters;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The levels of a row or tensor as they are stored, and the range of the scaled values that they serve. */
final class Codebook {
    /** Distinct and ascending. */
    final float[] levels;

    /** Finds the nearest level. The clusters' own breaks lie between the centers before these were rounded. */
    final BreakSearch search;

    final double min;
    final double max;

    Codebook(Clusters clusters) {
        float[] rounded = new float[clusters.k()];
        int count = 0;
        for (double center : clusters.centers()) {
            if (count == 0 || (float) center > rounded[count - 1]) {
                rounded[count++] = (float) center + 0f;
            }
        }
        levels = Arrays.copyOf(rounded, count);
        double[] breaks = new double[count - 1];
        Arrays.setAll(breaks, i -> ((double) levels[i] + levels[i + 1]) / 2);
        search = new BreakSearch(breaks);
        // The cluster of a fixed center may be empty.
        long[] sizes = clusters.sizes();
        int first = 0;
        int last = sizes.length - 1;
        while (sizes[first] == 0) {
            first++;
        }
        while (sizes[last] == 0) {
            last--;
        }
        min = clusters.minima()[first];
        max = clusters.maxima()[last];
    }

    /** Appends {@code k} levels, with the last repeated where there are fewer. */
    void putTo(ByteBuffer buffer, int k) {
        for (int i = 0; i < k; i++) {
            buffer.putFloat(levels[Math.min(i, levels.length - 1)]);
        }
    }
}
