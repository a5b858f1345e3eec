package io.github.symdirect.cli.input.array;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only arrays have; a picocli argument group. */
public final class ArrayOptions {
    @Option(names = "--tensor", paramLabel = "NAME", description = "The array to read, in a file that holds several.")
    @Nullable
    String tensor;
}
