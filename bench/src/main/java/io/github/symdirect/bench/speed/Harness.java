package io.github.symdirect.bench.speed;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What the rows share: how much to measure, and where to report it. */
record Harness(Markdown report, int repeats, double scale, Path launcher) {
    /** Returns a size, shrunk for a trial run. */
    int scaled(int size) {
        return (int) Math.max(1, Math.round(size * scale));
    }

    List<Series> measure(List<DoubleSupplier> measurements) {
        return Series.interleaved(repeats, measurements);
    }

    void table(String title, String... columns) {
        report.heading(title);
        report.table(Stream.concat(Stream.of("case"), Stream.of(columns)).toList());
    }

    void row(Object name, Series... figures) {
        report.row(Stream.concat(Stream.of(name.toString()), Stream.of(figures).map(Series::withSpread))
                .toList());
    }

    /** Begins a table for {@link #ratioRow}. */
    void ratioTable(String title, String first, String second) {
        table(title, first, second, "ratio");
    }

    /** Adds two figures, and the first over the second. */
    void ratioRow(Object name, Series first, Series second) {
        row(name, first, second, first.over(second));
    }

    /** Begins a table for {@link #processRow}, after letting the launcher build its jar. */
    void processTable(String title) {
        symdirect("", "--version");
        table(title, "whole process, s", "peak resident MB");
    }

    void processRow(String name, String javaOptions, Object... arguments) {
        List<Double> megabytes = new ArrayList<>();
        List<Series> seconds = measure(List.of(() -> {
            Finished run = symdirect(javaOptions, arguments);
            megabytes.add(run.peakMegabytes());
            return run.seconds();
        }));
        row(name, seconds.get(0), new Series(megabytes));
    }

    /** An argument that is a string is split at its spaces. */
    private Finished symdirect(String javaOptions, Object... arguments) {
        List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=" + javaOptions));
        command.add(launcher.toAbsolutePath().toString());
        for (Object argument : arguments) {
            command.addAll(argument instanceof String words ? List.of(words.split(" ")) : List.of(argument.toString()));
        }
        Finished run = Finished.run(command);
        if (run.out().contains("\"optimal\":false")) {
            throw new IllegalStateException("no proof of the optimum from " + command);
        }
        return run;
    }
}
