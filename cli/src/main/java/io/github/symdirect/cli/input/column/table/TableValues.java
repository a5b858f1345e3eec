package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.column.Columns;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.column.rules.Landmark;
import io.github.symdirect.cli.input.column.rules.Totals;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.layout.Layout;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the chunks of a table, in order, into whole columns, and applies the rules that need all rows. */
final class TableValues implements ChunkReader<ChunkValues> {
    /** A longer run after a gap is a further section of the data. */
    private static final int MAX_SUMMARY_ROWS = 12;

    /** The index of each chunk's first row, by the chunk's id. */
    final Map<Long, Integer> firstRows = new HashMap<>();

    private final Table table;
    private final ColumnChoice choice;
    private final ReadOptions options;

    private final Consumer<String> warnings;
    private final Names columnNames;
    private final List<ChunkValues> chunks = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    /** What the chunks so far have found, with rows counted in the table. It holds no numbers. */
    private final ChunkValues all;

    TableValues(Table table, ColumnChoice choice, ReadOptions options, Consumer<String> warnings) {
        this.table = table;
        this.choice = choice;
        this.options = options;

        this.warnings = warnings;
        columnNames = new Names(table.layout.names());
        all = new ChunkValues(table, choice, options);
    }

    @Override
    public ChunkValues read(long id, RowReader rows) throws IOException {
        ChunkValues chunk = new ChunkValues(table, choice, options);
        chunk.read(new DataRows(rows, table));
        return chunk;
    }

    @Override
    public boolean accept(long id, ChunkValues chunk) {
        int offset = all.rows;
        Limits.checkValues((long) offset + chunk.rows);
        firstRows.put(id, offset);
        chunks.add(chunk);
        offsets.add(offset);
        all.take(chunk);
        throwFirstFault();
        for (int i = 0; i < all.columns.length; i++) {
            all.columns[i].style.take(chunk.columns[i].style);
        }
        return true;
    }

    /** Returns the number of rows above the notes. */
    int rows() {
        return all.kept;
    }

    Columns finish(Workers workers) {
        Layout layout = table.layout;
        if (all.kept == 0) {
            String where = table.isReport()
                    ? "it is empty below the header " + Wording.quote(String.join(" ", layout.names())) + " on line "
                            + (layout.firstLine() - 1) + "; if the data are elsewhere, give --lines A..B"
                    : "there is no " + table.lineNoun
                            + (options.lines != null || options.skip > 0
                                    ? " in the range of --lines and --skip"
                                    : " in it");
            throw new IllegalArgumentException("it has no values: " + where);
        }
        warnOfRowsLeftOut();
        DecimalMark elsewhere = layout.decimalMark();
        List<DecimalMark> marks = Stream.of(all.columns)
                .map(column -> column.style.finish(all.kept, elsewhere, warnings))
                .toList();
        double[][] numbers = new double[all.columns.length][all.kept];
        int[] groupOfRow = new int[choice.groups < 0 ? 0 : all.kept];
        workers.run(chunks.size(), (index, worker) -> {
            ChunkValues chunk = chunks.get(index);
            for (int i = 0; i < numbers.length; i++) {
                chunk.columns[i].copyTo(numbers[i], offsets.get(index), marks.get(i));
            }
            chunk.groups.copyTo(groupOfRow, offsets.get(index));
        });
        chunks.clear();
        List<Landmark> totals = options.keepTotals ? List.of() : leaveOutTotals(numbers, groupOfRow);
        if (options.lines == null && (choice.key < 0 || !all.odd.warn(layout.title(choice.key), warnings))) {
            warnOfSummary(numbers[0], totals);
        }
        List<String> names = new ArrayList<>();
        int[] renumbered = choice.groups < 0 ? new int[0] : renumber(groupOfRow, totals, names);
        List<Columns.Values> values = IntStream.range(0, choice.values.size())
                .mapToObj(i -> new Columns.Values(
                        name(choice.values.get(i)), key(choice.values.get(i)), numbers[i], faults(i, renumbered)))
                .toList();
        return new Columns(
                values,
                choice.weights < 0 ? null : numbers[values.size()],
                choice.groups < 0 ? null : new Groups(names, groupOfRow),
                choice.groups < 0 ? null : key(choice.groups));
    }

    /** Text in a group spoils only that group. */
    private void throwFirstFault() {
        Stream.concat(
                        Stream.ofNullable(all.misshapen),
                        Stream.of(all.columns).flatMap(column -> Stream.ofNullable(column.faults.get(Groups.NONE))))
                .filter(fault -> fault.row() < all.kept)
                .min(Comparator.comparingInt(Fault::row))
                .ifPresent(fault -> {
                    throw new IllegalArgumentException(fault.message().get());
                });
    }

    private void warnOfRowsLeftOut() {
        if (all.rules.count() > 0) {
            warnings.accept("left out a rule on " + all.rules);
        }
        if (all.headers.count() > 0) {
            warnings.accept("left out a repeated header on " + all.headers);
        }
        if (all.shortRows.count() > 0) {
            warnings.accept("read the last cells as empty in " + Wording.count(all.shortRows.count(), "row")
                    + " with fewer than " + table.layout.width() + " cells, first on line "
                    + all.shortRows.firstLine());
        }
        if (all.remarks.count() > 0) {
            warnings.accept("left out a remark after the last cell on " + all.remarks);
        }
        if (all.note != null) {
            warnings.accept("left out the notes below the table, from " + all.note);
        }
    }

    /** Returns the rows that are labelled as totals and have no value left. */
    private List<Landmark> leaveOutTotals(double[][] numbers, int[] groupOfRow) {
        for (int i = 0; i < choice.values.size(); i++) {
            String prefix = choice.values.size() > 1 ? table.layout.title(choice.values.get(i)) + ": " : "";
            Totals.leaveOut(numbers[i], all.totals, groupOfRow, warning -> warnings.accept(prefix + warning));
        }
        return all.totals.stream()
                .filter(total -> Stream.of(numbers)
                        .limit(choice.values.size())
                        .allMatch(column -> Double.isNaN(column[total.row()])))
                .toList();
    }

    /** A gap or a total alone says little: one of the few rows below it must be the sum or the mean of those above. */
    private void warnOfSummary(double[] values, List<Landmark> totals) {
        Landmark last = totals.isEmpty() ? null : totals.get(totals.size() - 1);
        Landmark first = last != null
                ? new Landmark(last.row() + 1, last.line() + 1)
                : all.breaks.stream().filter(row -> row.row() > 0).findFirst().orElse(null);
        if (first != null
                && values.length - first.row() <= MAX_SUMMARY_ROWS
                && Totals.summarises(values, first.row())) {
            warnings.accept("the rows from line " + first.line()
                    + " on may sum up those above, and were read as data; to leave them out, give --lines .."
                    + (first.line() - 1));
        }
    }

    /** Drops the groups that only totals, notes and last rows of one cell made. Fills {@code names}, and returns each group's new number. */
    private int[] renumber(int[] groupOfRow, List<Landmark> totals, List<String> names) {
        List<String> found = all.groups.names();
        if (totals.isEmpty() && all.solid == all.rows) {
            names.addAll(found);
            return IntStream.range(0, found.size()).toArray();
        }
        totals.forEach(total -> groupOfRow[total.row()] = Groups.NONE);
        int[] renumbered = new int[found.size()];
        Arrays.fill(renumbered, Groups.NONE);
        for (int row = 0; row < groupOfRow.length; row++) {
            int group = groupOfRow[row];
            if (group != Groups.NONE) {
                if (renumbered[group] == Groups.NONE && row < all.solid) {
                    renumbered[group] = names.size();
                    names.add(found.get(group));
                }
                groupOfRow[row] = renumbered[group];
            }
        }
        return renumbered;
    }

    /** Returns for each group the first text in a column of values, or in the weights. */
    private Map<Integer, String> faults(int index, int[] renumbered) {
        Map<Integer, String> faults = new HashMap<>();
        Stream.of(index, choice.weights < 0 ? index : choice.values.size())
                .flatMap(each -> all.columns[each].faults.entrySet().stream())
                .filter(fault -> fault.getValue().row() < all.kept)
                .sorted(Comparator.comparingInt(fault -> fault.getValue().row()))
                .forEach(fault -> faults.computeIfAbsent(
                        renumbered[fault.getKey()],
                        group -> fault.getValue().message().get()));
        return faults;
    }

    private String name(int column) {
        String name = table.layout.names().get(column);
        return name.isEmpty() && choice.values.size() > 1 ? "column" + (column + 1) : name;
    }

    /** Returns what finds a column again: its own name or, among several columns of values, its number. */
    private @Nullable String key(int column) {
        String name = table.layout.names().get(column);
        if (!name.isEmpty() && columnNames.matches(name).size() == 1) {
            return name;
        }
        return choice.values.size() > 1 ? String.valueOf(column + 1) : null;
    }
}
