package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.checkpoint.Replay;
import io.github.symdirect.internal.sample.Archive;
import io.github.symdirect.internal.sample.Point;
import io.github.symdirect.internal.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gets the samples of points, from the first of three sources that has them. The archive is free. The replay of a
 * checkpoint and calls of the objective both count as evaluations, so a resumed run counts as an unbroken one does.
 */
public final class Evaluations {
    private final Archive archive;
    private final boolean archivesAll;
    private final Replay replay;
    private final @Nullable Calls calls;
    private final Score score;

    /**
     * Joins the sources.
     *
     * @param archivesAll whether new samples join the archive, so that no point is evaluated twice
     * @param calls null for a run that only follows a checkpoint
     */
    public Evaluations(Archive archive, boolean archivesAll, Replay replay, @Nullable Calls calls, Score score) {
        this.archive = archive;
        this.archivesAll = archivesAll;
        this.replay = replay;
        this.calls = calls;
        this.score = score;
    }

    /** Returns the samples of sorted points, which it keeps. One is null if the run must stop before it. */
    public @Nullable Sample[] at(List<double[]> points) {
        @Nullable Sample[] samples = new Sample[points.size()];
        List<Integer> fresh = new ArrayList<>();
        Set<Point> asked = new HashSet<>();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = archive.find(points.get(i));
            if (samples[i] == null && (!archivesAll || asked.add(new Point(points.get(i))))) {
                fresh.add(i);
            }
        }
        boolean complete = true;
        // A gain raises the allowance, so one round can take several parts.
        for (int from = 0; complete && from < fresh.size() && score.allowance() > 0; ) {
            List<Integer> part = fresh.subList(from, from + (int) Math.min(fresh.size() - from, score.allowance()));
            @Nullable Sample[] made = evaluate(part.stream().map(points::get).toList());
            for (int i = 0; i < made.length; i++) {
                samples[part.get(i)] = made[i];
                complete &= made[i] != null;
            }
            from += part.size();
        }
        Arrays.setAll(samples, i -> samples[i] == null ? archive.find(points.get(i)) : samples[i]);
        return samples;
    }

    private @Nullable Sample[] evaluate(List<double[]> points) {
        @Nullable Sample[] made = new Sample[points.size()];
        Arrays.setAll(made, i -> replay.take(points.get(i)));
        try {
            if (calls != null) {
                calls.fill(points, made, score.best());
            }
        } finally {
            // In the order of the points, which is the same for any number of threads.
            for (Sample sample : made) {
                if (sample != null) {
                    score.count(sample);
                    if (archivesAll) {
                        archive.add(sample);
                    }
                }
            }
        }
        return made;
    }
}
