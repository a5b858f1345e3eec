package io.github.symdirect.cli.input.array;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.data.CellIndex;
import io.github.symdirect.cli.input.data.Columns;
import io.github.symdirect.cli.input.data.Content;
import io.github.symdirect.cli.input.data.GroupKeys;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of a NumPy array: a vector, a problem for each row of a matrix, or one column of a matrix. */
public final class ArrayInput implements Content {
    private final NpyArray array;
    /** From 0, or -1 for the whole array. */
    private final int column;

    private final boolean splitsRows;
    private final @Nullable String weightsName;

    /** Returns the array in a source, or null if its content is of another format. */
    public static @Nullable ArrayInput open(
            Source source, ArrayOptions own, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        if (own.tensor != null) {
            throw new IllegalArgumentException("it holds no named arrays; leave out --tensor");
        }
        return source.startsWith(NpyArray.MAGIC) ? new ArrayInput(source, options, selection, warnings) : null;
    }

    private ArrayInput(Source source, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        if (selection.groups() != null || options.skip > 0 || options.header) {
            throw new IllegalArgumentException(
                    "--by, --skip and --header do not apply to an .npy array; each row of a matrix is a problem");
        }
        array = NpyArray.read(source);
        if (selection.allColumns() || selection.values().size() > 1) {
            throw new IllegalArgumentException("only one column of an array can be read; give one --column");
        }
        String wanted = selection.values().isEmpty() ? null : selection.values().get(0);
        int chosen = wanted == null ? -1 : columnNumber(wanted, "--column");
        column = array.isMatrix ? chosen : -1;
        splitsRows = array.isMatrix && column < 0 && !options.list;
        weightsName = selection.weights();
        if (splitsRows && array.columns == 1) {
            warnings.accept("each row is a problem of one value; to cluster the column, give --column 1");
        }
    }

    @Override
    public Columns read(Workers workers) throws IOException {
        double[] values = column < 0 ? array.values : column(column);
        GroupKeys groups = null;
        if (splitsRows) {
            int[] rowOfValue = new int[values.length];
            Arrays.setAll(rowOfValue, i -> i / array.columns);
            List<String> names =
                    IntStream.range(0, array.rows).mapToObj(String::valueOf).toList();
            groups = new GroupKeys(null, names, rowOfValue);
        }
        return Columns.of(values, weightsName == null ? null : weights(weightsName, values.length), groups);
    }

    @Override
    public List<String> locate(List<CellIndex> cells) {
        return cells.stream()
                .map(cell -> (cell.isWeight() ? "the weight of element " : "element ") + subscript(cell.row()))
                .toList();
    }

    @Override
    public List<String> header() {
        if (column >= 0) {
            return IntStream.rangeClosed(1, array.columns)
                    .mapToObj(number -> "column" + number)
                    .toList();
        }
        return splitsRows ? List.of("group", "value") : List.of("value");
    }

    @Override
    public void forEachRow(Consumer<String[]> visitor) {
        String[] cells = new String[header().size()];
        for (int next = 0; next < array.values.length; ) {
            int cell = 0;
            if (splitsRows) {
                cells[cell++] = String.valueOf(next / array.columns);
            }
            while (cell < cells.length) {
                cells[cell++] = Numbers.exact(array.values[next++]);
            }
            visitor.accept(cells);
        }
    }

    /** Weights are another column, or another file: of the same shape, or a vector that serves every row. */
    private double[] weights(String name, int count) {
        if (column >= 0 && name.matches("\\d+")) {
            return column(columnNumber(name, "--weights"));
        }
        NpyArray weights;
        try (Source source = Source.of(Path.of(name), InputStream.nullInputStream())) {
            weights = NpyArray.read(source);
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "its --weights must be an .npy file, and " + name + " cannot be read as one: " + Failures.reason(e),
                    e);
        }
        boolean fits = weights.isMatrix
                ? column < 0 && weights.shape().equals(array.shape())
                : weights.columns == (column < 0 ? array.columns : array.rows);
        if (!fits) {
            throw new IllegalArgumentException("its shape is " + array.shape() + " but that of --weights " + name
                    + " is " + weights.shape() + "; give one weight for each value");
        }
        double[] all = new double[count];
        Arrays.setAll(all, i -> weights.values[i % weights.values.length]);
        return all;
    }

    private int columnNumber(String wanted, String option) {
        int count = array.isMatrix ? array.columns : 1;
        int index = Names.position(wanted, count);
        if (index < 0) {
            throw new IllegalArgumentException("there is no column " + Wording.quote(wanted) + " for " + option
                    + "; the columns of this array are numbered from 1 to " + count);
        }
        return index;
    }

    private double[] column(int index) {
        double[] values = new double[array.rows];
        Arrays.setAll(values, row -> array.values[row * array.columns + index]);
        return values;
    }

    private String subscript(int index) {
        if (column >= 0) {
            return "[" + index + ", " + column + "]";
        }
        return array.isMatrix ? "[" + index / array.columns + ", " + index % array.columns + "]" : "[" + index + "]";
    }
}
