package io.github.symdirect.cli.common;

import picocli.CommandLine.Option;

/** The {@link RunOptions} of a command that can also say how long it took. */
public final class TimedRunOptions extends RunOptions {
    @Option(names = "--timing", description = "Also print the seconds spent.")
    boolean timing;

    public boolean timing() {
        return timing;
    }
}
