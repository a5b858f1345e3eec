package io.github.symdirect.cli.input;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user asked for, each by name or number.
 *
 * @param usualValues the name of the column to take, if the table has it and {@code values} is null
 */
public record Selection(
        @Nullable String values,
        @Nullable String weights,
        @Nullable String groups,
        @Nullable String usualValues) {
    public Selection(@Nullable String values, @Nullable String weights, @Nullable String groups) {
        this(values, weights, groups, null);
    }

    public List<String> all() {
        return Stream.of(values, weights, groups).filter(Objects::nonNull).toList();
    }

    /** Returns whether the row holds a name that was asked for. What can be a column's number does not count. */
    boolean isNamedIn(SampleRow row) {
        return all().stream()
                .filter(name -> Names.position(name, row.size()) < 0)
                .anyMatch(name -> !Names.matches(row.cells(), name).isEmpty());
    }
}
