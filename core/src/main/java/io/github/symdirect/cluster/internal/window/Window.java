package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.window.Moves.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Clusters the values of a few adjacent clusters afresh, with as many centres, one more and one fewer. Each solve is the
 * paper's section 5.2: SymDIRECT on F, then k-means from its best point.
 */
final class Window {
    /** What a window found and spent. */
    record Outcome(List<Move> moves, long evaluations) {}

    private final WindowSearch search;
    private final CenterCost cost;
    private final CostedPartition current;
    private final Tiling.Tile tile;
    private final CostedPartition old;
    private final SplittableRandom random;

    Window(WindowSearch search, CenterCost cost, CostedPartition current, Tiling.Tile tile) {
        this.search = search;
        this.cost = cost;
        this.current = current;
        this.tile = tile;
        old = current.slice(tile.first(), tile.end());
        random = new SplittableRandom(tile.seed());
    }

    Outcome search(long allowance, BooleanSupplier expired) {
        // A change of count needs a partner outside the window, and clusters that cost nothing cannot get cheaper.
        int outside = current.count() - old.count();
        int fewest = old.count() > 1 && outside >= 1 ? old.count() - 1 : Math.max(2, old.count());
        int most = Math.min(old.count() + (outside >= 2 ? 1 : 0), old.to() - old.from());
        if (old.total() == 0) {
            most = old.count() - 1;
        }
        List<Move> moves = new ArrayList<>();
        long spent = 0;
        for (int count = fewest; count <= most && spent < allowance && !expired.getAsBoolean(); count++) {
            long share = Math.max(1, (allowance - spent) / (most - count + 1));
            KMeans kMeans = new KMeans(cost, old, count, share);
            if (count > 1 && share > 1) {
                CenterLayout layout = new CenterLayout(cost, old, count, count <= tile.freeCenters(), random);
                placeCenters(kMeans, layout, share / 2);
            }
            Moves.split(kMeans.descend(), current, tile.first(), moves);
            spent += kMeans.evaluations();
        }
        return new Outcome(moves, spent);
    }

    private void placeCenters(KMeans kMeans, CenterLayout layout, long allowance) {
        ToDoubleFunction<double[]> objective = point -> {
            layout.place(point, kMeans.centers());
            return kMeans.objective();
        };
        double[] best = search.minimize(layout.dimension(), objective, allowance, random);
        if (best != null) {
            layout.place(best, kMeans.centers());
        }
    }
}
