package io.github.symdirect.internal.multistart;

import io.github.symdirect.internal.sample.Archive;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Best-first search of a space of integers alone: it asks for the new neighbours of the best point that still has some.
 * Steps of 1 connect all sorted points, so this alone would exhaust the space, whereas the other methods ask for known
 * points more and more often.
 */
final class Lattice {
    private final Archive archive;
    private final Neighbours neighbours;
    private final PriorityQueue<Sample> frontier = new PriorityQueue<>(Sample.BEST_FIRST);
    private int queued;

    Lattice(Variables variables, Archive archive) {
        this.archive = archive;
        neighbours = new Neighbours(variables, variables.free(i -> true));
    }

    /** Asks for at least {@code wanted} new points, if there are that many. */
    Request expand(int wanted) {
        for (; queued < archive.size(); queued++) {
            frontier.add(archive.samples().get(queued));
        }
        List<double[]> points = new ArrayList<>();
        while (points.size() < wanted && !frontier.isEmpty()) {
            neighbours.alongAxes(frontier.remove().x, Neighbours.UNIT_STEP).stream()
                    .filter(point -> archive.find(point) == null)
                    .forEach(points::add);
        }
        return new Request(points, samples -> Request.DONE);
    }

    /** Adds the best local minima of a space whose points have all been evaluated. */
    void addMinimaTo(Optima optima) {
        archive.samples().stream()
                .sorted(Sample.BEST_FIRST)
                .filter(sample -> optima.wants(sample)
                        && isBestAmong(sample, neighbours.alongAxes(sample.x, Neighbours.UNIT_STEP))
                        && isBestAmong(sample, neighbours.alongDiagonals(sample.x, Neighbours.UNIT_STEP)))
                .forEachOrdered(optima::add);
    }

    private boolean isBestAmong(Sample sample, List<double[]> points) {
        return points.stream().map(archive::find).noneMatch(other -> other != null && other.improvesOn(sample));
    }
}
