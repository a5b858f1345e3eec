package io.github.symdirect.cli.input;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** At most one column of values, with those of the weights and the groups. */
public record Selection(
        @Nullable String values,
        @Nullable String weights,
        @Nullable String groups,
        @Nullable String usualValues) {
    public Selection(@Nullable String values, @Nullable String weights, @Nullable String groups) {
        this(values, weights, groups, null);
    }

    public List<String> all() {
        return request().all();
    }

    io.github.symdirect.cli.input.request.Selection request() {
        return new io.github.symdirect.cli.input.request.Selection(
                Stream.ofNullable(values).toList(), false, weights, groups, usualValues);
    }
}
