package io.github.symdirect.cli.input.column;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The group of each row, as an index into {@code names}, or {@link #NONE}.
 *
 * @param key the name of the groups' column, if it has one that no other column has
 */
@SuppressWarnings("ArrayRecordComponent") // The array is too large to copy.
public record GroupKeys(@Nullable String key, List<String> names, int[] groupOfRow) {
    /** The group of a row that belongs to none, such as a total. */
    public static final int NONE = -1;
}
