package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * A sweep in one direction that is split into segments, which run side by side.
 *
 * <p>Each segment is first swept as if the data began there. Each sweep then runs on into the following segments until
 * its paths have {@linkplain PathTree#commonCut merged} with those found there, which proves that the later sweep is
 * right from that point on. This is the rank convergence of Maleki, Musuvathi and Mytkowicz, <i>Parallelizing dynamic
 * programming through rank convergence</i>. Where paths do not merge, the earlier sweep does the later one's work.
 */
final class SplitSweep {
    /** A sweep that has not merged within this many segments waits until it is known to be right. */
    private static final int MAX_SEGMENTS_AHEAD = 6;

    /** A test for merged paths costs about half as much as sweeping one cluster. */
    private static final int CLUSTERS_BETWEEN_TESTS = 4;

    private static final class Segment {
        int to;
        final Sweep sweep;
        final IntArrayList scratch = new IntArrayList(0);
        /** The paths up to {@link #to}, which other segments may read while the sweep runs on. */
        PathTree paths;
        /** How many segments further on the sweep is, or has merged. */
        int ahead;

        int commonCut;

        Segment(Sweep.Course course, int from, int to) {
            this.to = to;
            sweep = Sweep.of(course, from);
            paths = sweep.paths();
        }
    }

    private final Workers workers;
    private final List<Segment> segments = new ArrayList<>();
    /** The segments whose sweeps make up the cheapest paths, in order. */
    private final List<Segment> chain = new ArrayList<>();

    /** Takes the cuts at which the segments begin and end, ascending from 0 in the direction of the course. */
    SplitSweep(Sweep.Course course, int[] bounds) {
        workers = course.workers();
        for (int i = 1; i < bounds.length; i++) {
            segments.add(new Segment(course, bounds[i - 1], bounds[i]));
        }
    }

    int segments() {
        return segments.size();
    }

    /** Sweeps one segment on its own. Different segments may be swept at once. */
    void sweep(int index, Price price, int threads) {
        Segment segment = segments.get(index);
        segment.sweep.restart(price, segment.to);
        segment.sweep.advanceTo(segment.to, threads);
        segment.paths = segment.sweep.paths();
        segment.ahead = 1;
        segment.commonCut = PathTree.NONE;
    }

    /** Carries one sweep on, once all segments are swept. Different sweeps may be carried on at once. */
    void overlap(int index, int threads) {
        runOn(index, Math.min(index + 1 + MAX_SEGMENTS_AHEAD, segments.size()), threads);
    }

    /** Links the overlapped sweeps from the first on, and returns the last, whose totals at the end are right. */
    Sweep link(int threads) {
        chain.clear();
        for (int index = 0; index < segments.size(); index += segments.get(index).ahead) {
            Segment segment = segments.get(index);
            runOn(index, segments.size(), threads);
            chain.add(segment);
            if (segment.ahead > MAX_SEGMENTS_AHEAD) {
                // Paths would not merge here at another price either, so later passes leave these segments out.
                segment.to = segments.get(index + segment.ahead - 1).to;
                segments.subList(index + 1, index + segment.ahead).clear();
                segment.ahead = 1;
            }
        }
        return chain.get(chain.size() - 1).sweep;
    }

    private void runOn(int index, int endSegment, int threads) {
        Segment segment = segments.get(index);
        Sweep sweep = segment.sweep;
        while (segment.commonCut == PathTree.NONE && index + segment.ahead < endSegment) {
            Segment next = segments.get(index + segment.ahead);
            int reached = sweep.reached();
            long goal = reached
                    + (long) CLUSTERS_BETWEEN_TESTS * (reached - sweep.paths().start(reached));
            sweep.advanceBeyond((int) Math.min(goal, next.to), next.to, threads);
            segment.commonCut = sweep.paths().commonCut(next.paths, sweep.reached(), segment.scratch);
            if (segment.commonCut == PathTree.NONE && sweep.reached() == next.to) {
                segment.ahead++;
            }
        }
    }

    /** Returns the cuts, descending and without 0, of the cheapest path to a cut in the last sweep's last cluster. */
    IntArrayList trace(int end) {
        IntArrayList[] parts = new IntArrayList[chain.size()];
        workers.run(parts.length, (link, worker) -> {
            int from = link == 0 ? 0 : chain.get(link - 1).commonCut;
            int to = link == parts.length - 1 ? end : chain.get(link).commonCut;
            parts[link] = chain.get(link).sweep.paths().trace(from, to);
        });
        IntArrayList cuts = new IntArrayList();
        for (int link = parts.length - 1; link >= 0; link--) {
            cuts.addElements(cuts.size(), parts[link].elements(), 0, parts[link].size());
        }
        return cuts;
    }
}
