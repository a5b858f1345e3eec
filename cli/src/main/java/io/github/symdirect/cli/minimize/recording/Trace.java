package io.github.symdirect.cli.minimize.recording;

import io.github.symdirect.cli.common.Numbers;
import org.jspecify.annotations.Nullable;

/** The file of {@code --trace}: a row for each round. */
public final class Trace {
    final SpooledFile file;

    private final boolean withBound;

    /** {@code boundName} heads the column of the proven bound, if there is one. */
    public Trace(SpooledFile file, @Nullable String boundName) {
        this.file = file;
        withBound = boundName != null;
        file.add("iteration,evaluations,f,inside,partial,outside" + (withBound ? "," + boundName : ""));
    }

    void add(Round round) {
        file.add(round.iteration() + "," + round.evaluations() + "," + cell(round.value()) + "," + round.inside() + ","
                + round.partial() + "," + round.outside() + (withBound ? "," + cell(round.bound()) : ""));
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Numbers.exact(value);
    }
}
