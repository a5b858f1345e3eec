package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayOptions;
import io.github.symdirect.cli.input.request.ReadOptions;
import picocli.CommandLine.ArgGroup;

/** The options of every command that reads a file; use it as a picocli argument group. */
public final class InputOptions {
    public static final String HEADING = "%nReading the file (worked out unless given):%n";

    @ArgGroup(validate = false)
    ReadOptions read = new ReadOptions();

    @ArgGroup(validate = false)
    ArrayOptions array = new ArrayOptions();
}
