package io.github.symdirect.cli.cluster;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cli.input.Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the input's rows as CSV, each with its cluster and centre. */
final class Labels {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    /** A spreadsheet set to another delimiter must not find a formula in the middle of a cell. */
    private static final QuoteStrategy QUOTE_OTHER_DELIMITERS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final Input input;
    private final Dataset data;
    private final List<@Nullable Model> models;
    private final Predicate<String> isNumber = Input.numberTest();
    private int row;

    /** {@code models} has one entry for each group, or just one for all rows. A row with no model stays unlabelled. */
    Labels(Input input, Dataset data, List<@Nullable Model> models) {
        this.input = input;
        this.data = data;
        this.models = models;
    }

    void write(Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QUOTE_OTHER_DELIMITERS)
                .build(out);
        List<String> header = input.header();
        String[] record = new String[header.size() + 2];
        try {
            write(
                    csv,
                    header.toArray(String[]::new),
                    unusedName("cluster", header),
                    unusedName("center", header),
                    record);
            input.forEachRow(cells -> {
                checkUnchanged(row < data.values().length);
                Groups groups = data.groups();
                Model model = models.get(groups == null || models.size() == 1 ? 0 : groups.groupOf(row));
                int cluster = model == null ? -1 : model.label(data.values()[row]);
                if (model == null || cluster < 0) {
                    write(csv, cells, "", "", record);
                } else {
                    write(csv, cells, String.valueOf(cluster), model.center(cluster), record);
                }
                row++;
            });
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
        checkUnchanged(row == data.values().length);
        csv.flush();
    }

    private void write(CsvWriter csv, String[] cells, String cluster, String center, String[] record) {
        for (int i = 0; i < cells.length; i++) {
            record[i] = asText(cells[i]);
        }
        record[cells.length] = cluster;
        record[cells.length + 1] = center;
        csv.writeRecord(record);
    }

    /** A leading apostrophe keeps a spreadsheet from running a cell as a formula. */
    private String asText(String cell) {
        String content = cell.stripLeading();
        boolean isFormula =
                content.length() > 1 && FORMULA_STARTS.indexOf(content.charAt(0)) >= 0 && !isNumber.test(content);
        return isFormula ? "'" + cell : cell;
    }

    private void checkUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw new IllegalStateException(input.name() + " changed while it was being read; run again");
        }
    }

    private static String unusedName(String name, List<String> header) {
        String candidate = name;
        for (int number = 2; header.stream().anyMatch(candidate::equalsIgnoreCase); number++) {
            candidate = name + "_" + number;
        }
        return candidate;
    }
}
