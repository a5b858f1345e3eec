package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.format.array.Npy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Writes each value's cluster as an .npy array of the input's shape, in the smallest integer type that fits. A value
 * that is missing or has no model gets -1. Several columns of values add a last axis.
 */
final class NpyLabels {
    /** The labels that one task makes. */
    private static final int CHUNK = 1 << 16;

    private final List<Dataset> columns;
    private final List<? extends List<@Nullable Model>> models;
    private final Workers workers;
    private final long rows;
    private final int chunkRows;
    private int maxLabel;

    /** For each column, {@code models} has one entry for each group, or just one for all rows. */
    NpyLabels(List<Dataset> columns, List<? extends List<@Nullable Model>> models, Workers workers) {
        this.columns = columns;
        this.workers = workers;
        rows = columns.get(0).size();
        chunkRows = Math.max(1, CHUNK / columns.size());
        this.models = models;
        for (List<@Nullable Model> ofColumn : models) {
            for (Model model : ofColumn) {
                maxLabel = Math.max(maxLabel, model == null ? 0 : model.k() - 1);
            }
        }
    }

    /** Returns whether the name of {@code --labels} asks for this format. */
    static boolean isWanted(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".npy");
    }

    void write(OutputStream out) throws IOException {
        int signedBytes = maxLabel <= Byte.MAX_VALUE ? 1 : maxLabel <= Short.MAX_VALUE ? 2 : 4;
        int unsignedBytes = maxLabel < 1 << 8 ? 1 : maxLabel < 1 << 16 ? 2 : 4;
        boolean isUnsigned = unsignedBytes < signedBytes && labelsEveryValue();
        int width = isUnsigned ? unsignedBytes : signedBytes;
        List<Long> shape = new ArrayList<>(columns.get(0).shape());
        if (columns.size() > 1) {
            shape.add((long) columns.size());
        }
        out.write(Npy.header((width == 1 ? "|" : "<") + (isUnsigned ? "u" : "i") + width, shape));
        byte[][] wave =
                new byte[(int) Math.min(chunks(), 8L * workers.parallelism())][chunkRows * columns.size() * width];
        Scratch[] scratch = new Scratch[workers.parallelism()];
        for (int next = 0; next < chunks(); next += wave.length) {
            int first = next;
            int count = Math.min(wave.length, chunks() - first);
            workers.run(count, (task, worker) -> scratch(scratch, worker).encode(first + task, width, wave[task]));
            for (int task = 0; task < count; task++) {
                out.write(wave[task], 0, length(first + task) * columns.size() * width);
            }
        }
    }

    private boolean labelsEveryValue() {
        AtomicBoolean metUnlabelled = new AtomicBoolean();
        Scratch[] scratch = new Scratch[workers.parallelism()];
        workers.run(chunks(), (chunk, worker) -> {
            if (!metUnlabelled.get() && scratch(scratch, worker).hasUnlabelled(chunk)) {
                metUnlabelled.set(true);
            }
        });
        return !metUnlabelled.get();
    }

    private int chunks() {
        return (int) ((rows + chunkRows - 1) / chunkRows);
    }

    private int length(int chunk) {
        return (int) Math.min(chunkRows, rows - (long) chunk * chunkRows);
    }

    private Scratch scratch(Scratch[] all, int worker) {
        if (all[worker] == null) {
            all[worker] = new Scratch();
        }
        return all[worker];
    }

    /** One worker's arrays. */
    private final class Scratch {
        private final double[] values = new double[chunkRows];
        private final int[] labels = new int[chunkRows];

        boolean hasUnlabelled(int chunk) {
            boolean found = false;
            for (int column = 0; column < columns.size(); column++) {
                label(column, chunk, false);
                found |= Arrays.stream(labels, 0, length(chunk)).anyMatch(label -> label < 0);
            }
            return found;
        }

        /** Puts a chunk's labels into {@code bytes}, each in {@code width} of them with the lowest first. */
        void encode(int chunk, int width, byte[] bytes) {
            int length = length(chunk);
            int stride = columns.size() * width;
            for (int column = 0; column < columns.size(); column++) {
                label(column, chunk, true);
                for (int place = 0; place < width; place++) {
                    for (int row = 0, at = column * width + place; row < length; row++, at += stride) {
                        bytes[at] = (byte) (labels[row] >> (8 * place));
                    }
                }
            }
        }

        /** Without the search, every value that has a cluster gets 0. */
        private void label(int column, int chunk, boolean searches) {
            long start = (long) chunk * chunkRows;
            int length = length(chunk);
            Groups groups =
                    models.get(column).size() == 1 ? null : columns.get(column).groups();
            columns.get(column).read(start, values, length);
            for (int from = 0, to; from < length; from = to) {
                to = groups == null ? length : from + (int) Math.min(length - from, groups.runLength(start + from));
                int group = groups == null ? 0 : groups.groupOf(start + from);
                Model model = group < 0 ? null : models.get(column).get(group);
                if (model != null && searches) {
                    model.label(values, labels, from, to);
                } else {
                    Arrays.fill(labels, from, to, model == null ? -1 : 0);
                    if (model != null) {
                        model.markUnplaced(values, labels, from, to);
                    }
                }
            }
        }
    }
}
