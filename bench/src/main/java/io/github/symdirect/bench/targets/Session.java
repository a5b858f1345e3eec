package io.github.symdirect.bench.targets;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What the rows of the table share: how much to measure, and where to say it. */
record Session(Markdown report, int repeats, double scale, Path launcher) {
    /** Returns a size of the table, shrunk for a trial run. */
    int scaled(int size) {
        return (int) Math.max(1, Math.round(size * scale));
    }

    List<Series> measure(List<DoubleSupplier> measurements) {
        return Series.interleaved(repeats, measurements);
    }

    /** Begins a table whose ratios compare the two named figures. */
    void table(String title, String ours, String reference) {
        report.heading(title);
        report.table(List.of("case", ours, reference, "ratio", "target", "verdict"));
    }

    /** Adds a row. A floor is set on how many times smaller our figure is, a ceiling on how many times larger. */
    void row(Object name, Series ours, Series reference, Target target) {
        Series ratio = target.isFloor() ? reference.over(ours) : ours.over(reference);
        report.row(List.of(
                name.toString(),
                ours.withSpread(),
                reference.withSpread(),
                ratio.withSpread(),
                target.toString(),
                target.verdict(ratio)));
    }

    /** Lets the launcher build its jar, so that no measurement includes the build. */
    void prepareLauncher() {
        symdirect("--version");
    }

    Finished symdirect(Object... arguments) {
        return Finished.run(Stream.concat(Stream.of(launcher.toAbsolutePath()), Stream.of(arguments))
                .map(Object::toString)
                .toList());
    }
}
