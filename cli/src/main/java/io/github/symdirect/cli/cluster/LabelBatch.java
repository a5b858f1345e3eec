package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.column.Groups;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The labels of the next rows in one column. With a large k, each look-up misses the cache. In loops of their own the
 * misses overlap: see {@code bench speed commands}.
 */
final class LabelBatch {
    private static final int ROWS = 128;

    private final double[] values;
    private final @Nullable Groups groups;
    private final List<@Nullable Model> models;
    private final double[] batch = new double[ROWS];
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

    /** Adds a row's cluster and center. Rows must come in ascending order. */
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

    private void findClusters() {
        System.arraycopy(values, start, batch, 0, end - start);
        for (int from = 0, to; from < end - start; from = to) {
            to = groups == null ? end - start : from + 1;
            Model model = model(start + from);
            if (model == null) {
                Arrays.fill(clusters, from, to, -1);
            } else {
                model.label(batch, clusters, from, to);
            }
        }
    }

    /** Returns the length of the centers' texts. */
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
