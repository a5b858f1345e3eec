package io.github.symdirect.cli.input;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.column.Cell;
import io.github.symdirect.cli.input.column.Columns;
import io.github.symdirect.cli.input.column.Content;
import io.github.symdirect.cli.input.format.array.ArrayInput;
import io.github.symdirect.cli.input.format.array.Shards;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.RowSink;
import io.github.symdirect.cli.input.row.Wave;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One input file of any supported kind, told by its content and not its name. Refusals start with the file's name. */
public final class Input implements AutoCloseable {

    private final String name;
    private final Terminal terminal;
    private final Set<String> warned = new HashSet<>();
    private final Source source;
    private final Content content;

    /** Opens a file, the folder of a model, or standard input for "-". */
    public Input(Path path, ReadOptions options, Selection selection, Terminal terminal) {
        this.name = Source.isStandardInput(path) ? "standard input" : path.toString();
        this.terminal = terminal;
        options.check(selection);
        source = named(() -> Source.of(Shards.modelFile(path), terminal.in()));
        try {
            content = named(() -> Formats.open(source, options, selection, this::warn));
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    /** Returns the columns of values, in the order asked for. They share their weights and groups. */
    public List<Dataset> read(Workers workers) {
        ArrayInput streamed = content instanceof ArrayInput array && named(() -> array.streams(workers)) ? array : null;
        Columns columns = streamed != null
                ? Columns.of(new double[0], null, streamed.groups())
                : named(() -> content.read(workers));
        long unweighted = columns.skipRowsWithoutWeight();
        if (unweighted > 0) {
            warn("the weight is missing in " + Wording.count(unweighted, "row")
                    + ", so the value counts as missing too");
        }
        List<Long> shape = content instanceof ArrayInput array
                ? array.shape()
                : List.of((long) columns.values().get(0).numbers().length);
        return IntStream.range(0, columns.values().size())
                .mapToObj(index -> new Dataset(columns, index, shape, streamed))
                .toList();
    }

    /** Says where in the file each cell lies, as in "line 7, column 2". This reads the file again. */
    public List<String> locate(List<Cell> cells) {
        return cells.isEmpty() ? List.of() : named(() -> content.locate(cells));
    }

    /** Returns a name for each of the cells that {@link #forEachRow} gives. */
    public List<String> header() {
        return content.header();
    }

    /** Reads the file again, and passes on each row of the {@link Dataset}s with all its cells. */
    public void forEachRow(Workers workers, Supplier<RowSink> sinks) {
        named(() -> {
            content.forEachRow(workers, sinks);
            return name;
        });
    }

    @Override
    public void close() {
        source.close();
    }

    /** Each pass over the file meets the same oddities. */
    private synchronized void warn(String message) {
        if (warned.add(message)) {
            terminal.warn(name + ": " + message);
        }
    }

    private <T> T named(Wave.Task<T> step) {
        try {
            return step.run();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + name + ": " + Failures.reason(e), e);
        }
    }
}
