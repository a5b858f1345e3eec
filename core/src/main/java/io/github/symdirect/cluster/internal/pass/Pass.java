package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest clustering at a given price for each cluster: from a {@link PrefixPass} where that is accurate, and
 * otherwise from {@link MeetingSweeps}. One instance serves many prices, one after another.
 */
public final class Pass {
    /** About 200 µs of work. */
    private static final int MIN_SIZE_TO_SHARE = 1 << 12;

    public final SortedValues data;
    public final Kind kind;
    public final Workers workers;

    private final Split split;
    private final BooleanSupplier interrupted;
    private final @Nullable PrefixPass prefixPass;
    private @Nullable MeetingSweeps sweeps;

    /** Takes over {@code space} until the next pass is made with it. */
    public Pass(
            SortedValues data, Kind kind, Split split, PrefixPass space, Workers workers, BooleanSupplier interrupted) {
        this.data = data;
        this.kind = kind;
        this.split = split;
        this.interrupted = interrupted;
        this.workers = data.size() >= MIN_SIZE_TO_SHARE ? workers : Workers.sequential();
        prefixPass = kind == Kind.L2 && space.load(data) ? space : null;
    }

    public Probe at(double logPrice) {
        // An interrupt is left to the sweeps, which report it.
        Probe quick = prefixPass == null || interrupted.getAsBoolean() ? null : prefixPass.at(logPrice);
        if (quick != null) {
            return quick;
        }
        if (sweeps == null) {
            sweeps = new MeetingSweeps(data, kind, split, workers, interrupted);
        }
        return new Probe(logPrice, sweeps.cuts(new Price(kind, logPrice)), Double.NaN);
    }
}
