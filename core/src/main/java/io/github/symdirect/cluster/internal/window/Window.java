package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.window.Moves.Move;
import io.github.symdirect.internal.search.ShortSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Clusters the values of a few adjacent clusters afresh, with as many centers, one more or one fewer. The solve is the
 * paper's section 5.2: SymDIRECT on F, then k-means from its best point.
 */
final class Window {
    // Evaluations for each coordinate. Many short searches from different layouts beat a few long ones.
    private static final int MIN_EFFORT = 3;
    private static final int MAX_EFFORT = 10;

    /** One number of centers on one tile. Each is a task of its own, which keeps a round's longest task short. */
    record Trial(Tiling.Tile tile, int count) {}

    /** What a window found and spent. */
    record Outcome(List<Move> moves, long evaluations) {
        static final Outcome NONE = new Outcome(List.of(), 0);
    }

    private final CenterCost cost;
    private final CostedPartition current;
    private final Tiling.Tile tile;
    private final CostedPartition old;
    private final int count;
    private final SplittableRandom random;

    Window(CenterCost cost, CostedPartition current, Trial trial) {
        this.cost = cost;
        this.current = current;
        tile = trial.tile();
        old = current.slice(tile.first(), tile.end());
        count = trial.count();
        random = new SplittableRandom(tile.seed() + count);
    }

    /** Returns the trials on these tiles that could lower the objective. */
    static List<Trial> trials(CostedPartition current, List<Tiling.Tile> tiles) {
        List<Trial> trials = new ArrayList<>(3 * tiles.size());
        for (Tiling.Tile tile : tiles) {
            // A change of count needs a partner outside the window, and clusters that cost nothing cannot get cheaper.
            int inside = tile.end() - tile.first();
            int outside = current.count() - inside;
            int values = current.cuts()[tile.end()] - current.cuts()[tile.first()];
            int fewest = inside > 1 && outside >= 1 ? inside - 1 : Math.max(2, inside);
            int most = current.total(tile.first(), tile.end()) == 0
                    ? inside - 1
                    : Math.min(inside + (outside >= 2 ? 1 : 0), values);
            for (int count = fewest; count <= most; count++) {
                trials.add(new Trial(tile, count));
            }
        }
        return trials;
    }

    Outcome search(long allowance, BooleanSupplier expired) {
        if (allowance == 0 || expired.getAsBoolean()) {
            return Outcome.NONE;
        }
        KMeans kMeans = new KMeans(cost, old, count, allowance);
        if (count > 1 && allowance > 1) {
            CenterLayout layout = new CenterLayout(cost, old, count, count <= tile.freeCenters(), random);
            placeCenters(kMeans, layout, allowance / 2);
        }
        List<Move> moves = new ArrayList<>();
        Moves.split(kMeans.descend(), current, tile.first(), moves);
        return new Outcome(moves, kMeans.evaluations());
    }

    private void placeCenters(KMeans kMeans, CenterLayout layout, long allowance) {
        ToDoubleFunction<double[]> objective = point -> {
            layout.place(point, kMeans.centers());
            return kMeans.objective();
        };
        int effort = layout.dimension() * random.nextInt(MIN_EFFORT, MAX_EFFORT + 1);
        double[] best = ShortSearch.minimize(layout.dimension(), objective, Math.min(allowance, effort));
        if (best != null) {
            layout.place(best, kMeans.centers());
        }
    }
}
