package io.github.symdirect.cli.input.request;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user asked for, each by name or number.
 *
 * @param values the columns of values; if there is none, the table's only numeric column is taken
 * @param allColumns whether to take every numeric column but those of the weights and the groups
 * @param usualValues the name of the column to take, if the table has it and {@code values} is empty
 */
public record Selection(
        List<String> values,
        boolean allColumns,
        @Nullable String weights,
        @Nullable String groups,
        @Nullable String usualValues) {
    public Selection {
        values = List.copyOf(values);
        if (allColumns && !values.isEmpty()) {
            throw new IllegalArgumentException("--column and --all-columns contradict each other; give one");
        }
    }

    /** Returns every name and number that was given. */
    public List<String> all() {
        return Stream.concat(values.stream(), Stream.of(weights, groups).filter(Objects::nonNull))
                .toList();
    }

    /** Returns those, and the name by which a saved model asks for its column. */
    public List<String> wanted() {
        return Stream.concat(all().stream(), Stream.ofNullable(usualValues)).toList();
    }

    /** Returns whether the cells hold a name that was asked for. A number up to {@code width} is a column's, not a name. */
    public boolean isNamedIn(List<String> cells, int width) {
        Names names = new Names(cells);
        return all().stream()
                .filter(name -> Names.position(name, width) < 0)
                .anyMatch(name -> !names.matches(name).isEmpty());
    }
}
