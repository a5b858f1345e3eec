package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.column.Cell;
import io.github.symdirect.cli.input.column.Columns;
import io.github.symdirect.cli.input.column.Content;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowSink;
import io.github.symdirect.cli.input.row.Wave;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The problems in an array: the whole of it, each index of its first axis, or columns of a matrix. */
public final class ArrayInput implements Content {
    private static final int CHUNK = 1 << 13;

    private final Source source;
    private final Tensor tensor;
    /** The length of the first axis, and the number of elements at each of its indices. */
    private final long rows;

    private final long rowLength;
    /** The columns that were asked for, from 0; none stands for the whole array. */
    private final int[] columns;

    private final boolean splitsRows;
    private final @Nullable String weightsName;

    private @Nullable ArrayWeights weights;

    public ArrayInput(
            Source source, Tensor tensor, ReadOptions options, Selection selection, Consumer<String> warnings) {
        if (selection.groups() != null || options.skip > 0 || options.lines != null || options.header) {
            throw new IllegalArgumentException("--by, --skip, --lines and --header do not apply to an array;"
                    + " each index of its first axis is a problem, or with --list the whole array is");
        }
        if (tensor.size() == 0) {
            throw new IllegalArgumentException(
                    "its shape is " + Wording.quote(Entry.describe(tensor.shape())) + ", so it is empty");
        }
        this.source = source;
        this.tensor = tensor;
        tensor.markMissing(options.cellRules().missingNumbers());
        int rank = tensor.shape().size();
        rows = rank == 0 ? 1 : tensor.shape().get(0);
        rowLength = tensor.size() / rows;
        int[] chosen = chooseColumns(selection);
        columns = rank == 2 ? chosen : new int[0];
        splitsRows = rank >= 2 && columns.length == 0 && !options.list;
        weightsName = selection.weights();
        if (splitsRows && rows > Limits.VALUES) {
            throw new IllegalArgumentException("its " + rows + " rows are too many problems; give --list");
        }
        if (splitsRows && rowLength == 1) {
            warnings.accept("each row is a problem of one value; to cluster the column, give "
                    + (rank == 2 ? "--column 1" : "--list"));
        }
    }

    /**
     * Returns whether the values and weights can stay in their files, so that {@link #read} is not needed. A weighted
     * problem is solved in memory, and a missing weight changes its value, so only rows with all their weights can.
     */
    public boolean streams(Workers workers) {
        if (columns.length > 0 || (weightsName != null && !splitsRows)) {
            return false;
        }
        ArrayWeights given = weightsFile();
        return given == null || !given.hasMissing(workers);
    }

    public Tensor tensor() {
        return tensor;
    }

    /** Returns the weights of {@code --weights}, which must name a file, or null if it was not given. */
    public @Nullable ArrayWeights weightsFile() {
        return weightsName == null ? null : openWeights(weightsName);
    }

    /** Returns the shape of the values in one data set. */
    public List<Long> shape() {
        return columns.length == 0 ? tensor.shape() : List.of(rows);
    }

    /** Returns the indices of the first axis as groups, if each is a problem. */
    public @Nullable Groups groups() {
        return splitsRows ? new Groups((int) rows, rowLength) : null;
    }

    @Override
    public Columns read(Workers workers) {
        if (columns.length == 0) {
            double[] values = tensor.load(0, tensor.size());
            return Columns.of(values, weightsName == null ? null : weights(weightsName, values.length), groups());
        }
        double[][] loaded = loadColumns(columns);
        List<Columns.Values> values = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            String number = columns.length == 1 ? null : String.valueOf(columns[i] + 1);
            values.add(new Columns.Values(number == null ? "" : "column" + number, number, loaded[i], Map.of()));
        }
        return new Columns(values, weightsName == null ? null : weights(weightsName, (int) rows), null, null);
    }

    @Override
    public List<String> locate(List<Cell> cells) {
        return cells.stream().map(this::locate).toList();
    }

    private String locate(Cell cell) {
        long index = columns.length == 0 ? cell.row() : cell.row() * rowLength + columns[cell.column()];
        return (cell.isWeight() ? "the weight of element " : "element ") + tensor.subscript(index);
    }

    @Override
    public List<String> header() {
        if (columns.length > 0) {
            return IntStream.rangeClosed(1, (int) rowLength)
                    .mapToObj(number -> "column" + number)
                    .toList();
        }
        return splitsRows ? List.of("group", "value") : List.of("value");
    }

    @Override
    public void forEachRow(Workers workers, Supplier<RowSink> sinks) throws IOException {
        int width = columns.length > 0 ? (int) rowLength : 1;
        long step = chunkLength(width);
        for (long next = 0; next < tensor.size(); ) {
            List<Wave.Task<RowSink>> tasks = new ArrayList<>();
            for (; next < tensor.size() && tasks.size() < 8 * workers.parallelism(); next += step) {
                long start = next;
                tasks.add(() -> fill(sinks.get(), start, loadChunk(start, step), width));
            }
            Wave.run(tasks, workers, (index, filled) -> {
                filled.run().flush();
                return true;
            });
        }
    }

    private RowSink fill(RowSink sink, long start, double[] chunk, int width) {
        Row row = new Row();
        for (int first = 0; first < chunk.length; first += width) {
            int index = Math.toIntExact((start + first) / width);
            row.reset(index);
            if (splitsRows) {
                long group = index / rowLength;
                row.add((double) group);
            }
            for (int i = first; i < first + width; i++) {
                row.add(chunk[i]);
            }
            sink.add(index, row);
        }
        return sink;
    }

    /** Returns the length of a chunk that holds whole runs of {@code width} elements. */
    private static long chunkLength(long width) {
        return Math.max(1, CHUNK / width) * width;
    }

    private double[] loadChunk(long start, long length) {
        return tensor.load(start, Math.min(length, tensor.size() - start));
    }

    private int[] chooseColumns(Selection selection) {
        if (!selection.allColumns() && selection.values().isEmpty()) {
            return new int[0];
        }
        if (tensor.shape().size() > 2 || Math.max(rows, rowLength) > Limits.VALUES) {
            throw new IllegalArgumentException("an array of shape " + Entry.describe(tensor.shape())
                    + " cannot be read by column; leave out --column and --all-columns");
        }
        if (!selection.allColumns()) {
            return selection.values().stream()
                    .mapToInt(name -> columnNumber(name, "--column"))
                    .toArray();
        }
        String name = selection.weights();
        int ofWeights = name == null || rowLength == 1 ? -1 : Names.position(name, (int) rowLength);
        return IntStream.range(0, (int) rowLength)
                .filter(column -> column != ofWeights)
                .toArray();
    }

    private int columnNumber(String wanted, String option) {
        int index = Names.position(wanted, (int) rowLength);
        if (index < 0) {
            throw new IllegalArgumentException("there is no column " + Wording.quote(wanted) + " for " + option
                    + "; the columns of this array are numbered from 1 to " + rowLength);
        }
        return index;
    }

    private double[][] loadColumns(int... wanted) {
        double[][] values = new double[wanted.length][(int) rows];
        long step = chunkLength(rowLength);
        for (long start = 0; start < tensor.size(); start += step) {
            double[] chunk = loadChunk(start, step);
            int row = (int) (start / rowLength);
            for (int first = 0; first < chunk.length; first += (int) rowLength, row++) {
                for (int i = 0; i < wanted.length; i++) {
                    values[i][row] = chunk[first + wanted[i]];
                }
            }
        }
        return values;
    }

    /** Weights are another column, or another file: of the same shape, or of that of one row, to serve every row. */
    private double[] weights(String name, int count) {
        if (columns.length > 0 && name.matches("\\d+")) {
            return loadColumns(columnNumber(name, "--weights"))[0];
        }
        return openWeights(name).load(0, count);
    }

    /** Opens the file just once, since it may be a pipe. */
    private ArrayWeights openWeights(String name) {
        if (weights != null) {
            return weights;
        }
        try {
            weights = new ArrayWeights(Npy.open(source.companion(Path.of(name))));
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "its --weights must be an .npy file, and " + name + " cannot be read as one: " + Failures.reason(e),
                    e);
        }
        if (!ArrayWeights.fits(weights.shape(), shape())) {
            throw new IllegalArgumentException("its shape is " + Entry.describe(tensor.shape())
                    + " but that of --weights " + name + " is " + Entry.describe(weights.shape())
                    + "; give one weight for each value");
        }
        return weights;
    }
}
