package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The labels of the next rows in one column. With a large k, each look-up misses the cache. In loops of their own the
 * misses overlap: see {@code bench targets command}.
 */
final class LabelBatch {
    private static final int ROWS = 128;

    private final double[] values;
    private final @Nullable Groups groups;
    private final List<@Nullable Model> models;
    private final int[] clusters = new int[ROWS];
    private final String[] centers = new String[ROWS];
    private int start;
    private int end;

    /** {@code models} has one entry for each group, or just one for all rows. */
    LabelBatch(Dataset data, List<@Nullable Model> models) {
        this.values = data.values();
        this.groups = models.size() == 1 ? null : data.groups();
        this.models = models;
    }

    /** Adds a row's cluster and centre. Rows must come in ascending order. */
    void addTo(CsvBuffer csv, int row) {
        if (row >= end) {
            start = row;
            end = row + Math.min(ROWS, values.length - row);
            findClusters();
            csv.reserve(findCenters());
        }
        csv.addIndex(clusters[row - start]);
        csv.addPlain(centers[row - start]);
    }

    /** Does what {@link Model#label} does for {@code count} values, with their binary searches in step and no branch. */
    static void label(double[] breaks, double[] values, int from, int count, int[] clusters) {
        Arrays.fill(clusters, 0);
        for (int candidates = breaks.length + 1; candidates > 1; candidates -= candidates / 2) {
            int half = candidates / 2;
            for (int i = 0; i < count; i++) {
                // The difference is negative exactly if the break lies below the value; adding 0.0 turns -0.0 into 0.0.
                double difference = breaks[clusters[i] + half - 1] - values[from + i] + 0.0;
                clusters[i] += half & (int) (Double.doubleToRawLongBits(difference) >> (Long.SIZE - 1));
            }
        }
        for (int i = 0; i < count; i++) {
            clusters[i] = Double.isNaN(values[from + i]) ? -1 : clusters[i];
        }
    }

    private void findClusters() {
        Model only = groups == null ? models.get(0) : null;
        if (only != null) {
            label(only.breaks(), values, start, end - start, clusters);
            return;
        }
        for (int row = start; row < end; row++) {
            Model model = model(row);
            clusters[row - start] = model == null ? -1 : model.label(values[row]);
        }
    }

    /** Returns the length of the centres' texts. */
    private int findCenters() {
        int count = end - start;
        for (int i = 0; i < count; i++) {
            Model model = model(start + i);
            centers[i] = model == null || clusters[i] < 0 ? "" : model.center(clusters[i]);
        }
        int length = 0;
        for (int i = 0; i < count; i++) {
            length += centers[i].length();
        }
        return length;
    }

    private @Nullable Model model(int row) {
        int group = groups == null ? 0 : groups.groupOf(row);
        return group < 0 ? null : models.get(group);
    }
}
