package io.github.symdirect.cli.input;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One input file of any supported kind, told by its content and not its name. Refusals start with the file's name. */
public final class Input implements AutoCloseable {
    /** A value or a weight, by its index in the {@link Dataset}. */
    public record Cell(int row, boolean isWeight) {}

    @FunctionalInterface
    private interface Step<T> {
        T run() throws IOException;
    }

    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an .xls workbook, or one with a password; save it as .xlsx without one",
            "PAR1\u0015", "a Parquet file; export the column as CSV or .npy",
            "BZh91AY", "packed with bzip2; unpack it first",
            "\u00fd7zXZ", "packed with xz; unpack it first",
            "(\u00b5/\u00fd", "packed with zstd; unpack it first");

    private final String name;
    private final Terminal terminal;
    private final Set<String> warned = new HashSet<>();
    private final Source source;
    private final Content content;

    /** Opens a file, or standard input for "-". */
    public Input(Path path, InputOptions options, Selection selection, Terminal terminal) {
        this.name = isStandardInput(path) ? "standard input" : path.toString();
        this.terminal = terminal;
        options.check(selection);
        source = named(() -> Source.of(path, terminal.in()));
        try {
            content = named(() -> open(options, selection));
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Returns a test of whether a cell holds a number, in any style that can be read. One thread may use it. */
    public static Predicate<String> numberTest() {
        NumberScanner scanner = new NumberScanner();
        return cell -> scanner.scan(cell.strip()) == NumberScanner.Kind.NUMBER;
    }

    public String name() {
        return name;
    }

    public Dataset read() {
        Dataset data = named(content::read);
        long unweighted = data.skipRowsWithoutWeight();
        if (unweighted > 0) {
            warn("the weight is missing in " + Wording.count(unweighted, "row")
                    + ", so the value counts as missing too");
        }
        return data;
    }

    /** Says where in the file each cell lies, as in "line 7, column 2". This reads the file again. */
    public List<String> locate(List<Cell> cells) {
        return cells.isEmpty() ? List.of() : named(() -> content.locate(cells));
    }

    /** Returns a name for each of the cells that {@link #forEachRow} gives. */
    public List<String> header() {
        return content.header();
    }

    /** Returns the columns of the values and the groups, each if it has a name that no other column has. */
    public Selection namedColumns() {
        return content.namedColumns();
    }

    /** Reads the file again and passes on the cells of each row of the {@link Dataset}, in an array that it reuses. */
    public void forEachRow(Consumer<String[]> visitor) {
        named(() -> {
            content.forEachRow(visitor);
            return name;
        });
    }

    @Override
    public void close() {
        source.close();
    }

    private Content open(InputOptions options, Selection selection) throws IOException {
        if (source.startsWith("PK\u0003\u0004")) {
            return new TableInput(new SheetGrid(source.asFile(), options, this::warn), options, selection, this::warn);
        }
        if (options.sheet != null) {
            throw new IllegalArgumentException("it is not an .xlsx workbook; leave out --sheet");
        }
        if (source.startsWith(NpyArray.MAGIC)) {
            return new NpyInput(source, options, selection, this::warn);
        }
        String head = source.head(8);
        OTHER_FORMATS.forEach((signature, what) -> {
            if (head.startsWith(signature)) {
                throw new IllegalArgumentException("it is " + what);
            }
        });
        return new TableInput(new TextGrid(source, options, selection, this::warn), options, selection, this::warn);
    }

    /** Each pass over the file meets the same oddities. */
    private void warn(String message) {
        if (warned.add(message)) {
            terminal.warn(name + ": " + message);
        }
    }

    private <T> T named(Step<T> step) {
        try {
            return step.run();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + name + ": " + Failures.reason(e), e);
        }
    }
}
