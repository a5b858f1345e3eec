package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayOptions;
import io.github.symdirect.cli.input.request.ReadOptions;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Mixin;

/**
 * The options of every command that reads a file; use it as a picocli mixin of this {@link #NAME}. As an argument group
 * it would be reset, and lose all its options, when one of them is repeated.
 */
public final class InputOptions {
    public static final String NAME = "input";

    @Mixin
    ReadOptions read = new ReadOptions();

    @Mixin
    ArrayOptions array = new ArrayOptions();

    /** Returns what {@code --missing} named. */
    public List<String> missing() {
        return List.copyOf(read.missing);
    }

    /** Counts these texts as missing too. */
    public void addMissing(Collection<String> texts) {
        read.missing.addAll(texts);
    }
}
