package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.window.Moves.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Clusters the values of a few adjacent clusters afresh, with as many centres, one more and one fewer. Each solve is the
 * paper's section 5.2: SymDIRECT on F, then k-means from its best point.
 */
final class Window {
    /** Evaluations for each coordinate. Many short searches from different layouts beat a few long ones. */
    private static final int LEAST_EFFORT = 3;

    private static final int MOST_EFFORT = 10;

    /** What a window found and spent. */
    record Outcome(List<Move> moves, long evaluations) {}

    private final CenterCost cost;
    private final CostedPartition current;
    private final Tiling.Tile tile;
    private final CostedPartition old;
    private final SplittableRandom random;

    Window(CenterCost cost, CostedPartition current, Tiling.Tile tile) {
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
        Problem problem = Problem.symmetric(layout.dimension(), 0, 1, point -> {
            layout.place(point, kMeans.centers());
            return kMeans.objective();
        });
        int effort = layout.dimension() * random.nextInt(LEAST_EFFORT, MOST_EFFORT + 1);
        Options options = Options.builder()
                .preset(Preset.DEFAULT)
                .localSearch(false)
                .maxEvaluations(Math.min(allowance, effort))
                .build();
        try {
            Result result = SymDirect.minimize(problem, options);
            if (result.found()) {
                layout.place(result.x(), kMeans.centers());
            }
        } catch (ObjectiveException e) {
            // A caller's distance threw; the window's coordinates would mean nothing to them.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
