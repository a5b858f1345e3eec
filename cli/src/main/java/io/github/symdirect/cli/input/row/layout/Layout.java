package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a table lies in its grid.
 *
 * @param names one for each column, empty where it has none
 * @param data the sample's rows from {@code firstLine} on, without notes at their end
 * @param heading the header and the rows of units and further names around it, which may come again among the data
 */
public record Layout(
        boolean hasHeader, List<String> names, long firstLine, List<SampleRow> data, List<SampleRow> heading) {
    public int width() {
        return names.size();
    }

    /** Returns the columns that mostly hold numbers, in the rows that hold any. */
    public List<Integer> numericColumns() {
        return Sample.numericColumns(data.stream().filter(SampleRow::hasNumber).toList(), 1);
    }

    /** Returns a column as messages name it. */
    public String title(int column) {
        String name = names.get(column);
        return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + Wording.quote(name) + ")");
    }

    /** Returns the decimal mark that the numeric columns prove, if they prove just one. */
    @Nullable
    public DecimalMark decimalMark() {
        Set<DecimalMark> marks = new HashSet<>();
        for (int column : Sample.numericColumns(data, 1)) {
            data.stream()
                    .filter(row -> column < row.size())
                    .map(row -> row.marks().get(column))
                    .filter(Objects::nonNull)
                    .forEach(marks::add);
        }
        return marks.size() == 1 ? marks.iterator().next() : null;
    }
}
