package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayOptions;
import io.github.symdirect.cli.input.request.ReadOptions;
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
}
