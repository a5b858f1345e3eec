package io.github.symdirect.internal.local;

import java.util.List;

/**
 * The default preset's local refinement. Every new best point gets a {@link Descent}. Otherwise three tactics take turns,
 * and the one that has spent least since it last paid goes next, so a tactic that does not suit the function backs off.
 */
public final class LocalSearch {
    private static final int SWEEP = 0;
    private static final int RESTART = 1;
    private static final int EVOLVE = 2;
    /** What a probe of each tactic counts for. A sweep that fails once rarely pays later; evolution needs long runs. */
    private static final double[] WEIGHT = {1.5, 1, 0.5};

    private static final double FIRST_RADIUS = 0.1;

    private final Prober prober;
    private final LineScan scan;
    private final Descent descent;
    private final Restarts restarts;
    private final CmaEs evolution;
    private final double[] spentInVain = new double[WEIGHT.length];
    private double polishedValue = Double.POSITIVE_INFINITY;

    public LocalSearch(Prober prober) {
        this.prober = prober;
        scan = new LineScan(prober);
        descent = new Descent(prober);
        restarts = new Restarts(prober);
        evolution = new CmaEs(prober);
        spentInVain[EVOLVE] = 50.0 * prober.sides;
    }

    /** Returns when the run has ended. */
    public void run() {
        try {
            prober.searchBoxes(Math.min(4 * prober.sides, 60));
            polish();
            if (prober.domain.blockSize == 1 && prober.domain.blocks > 1) {
                scan.diagonal();
            }
            while (true) {
                polish();
                tryNextTactic();
            }
        } catch (Prober.RunEnded expected) {
            // The search holds the result and the reason.
        }
    }

    private void polish() {
        if (Prober.gains(polishedValue, prober.bestValue())) {
            prober.bestPoint(descent.point);
            descent.begin(prober.bestValue(), FIRST_RADIUS);
            Descent.run(prober, List.of(descent));
            polishedValue = descent.value;
            restarts.remember(descent.point);
        }
    }

    private void tryNextTactic() {
        double before = prober.bestValue();
        long madeBefore = prober.probesMade();
        int tactic = RESTART;
        if (before < Double.POSITIVE_INFINITY) {
            tactic = spentInVain[SWEEP] <= spentInVain[RESTART] ? SWEEP : RESTART;
            tactic = evolution.isAffordable() && spentInVain[EVOLVE] < spentInVain[tactic] ? EVOLVE : tactic;
        }
        switch (tactic) {
            case SWEEP -> scan.sweep();
            case RESTART -> polishedValue = Math.min(polishedValue, restarts.next());
            default -> evolution.next();
        }
        double spent = WEIGHT[tactic] * (double) (prober.probesMade() - madeBefore);
        spentInVain[tactic] =
                Prober.gains(before, prober.bestValue()) ? spentInVain[tactic] / 2 : spentInVain[tactic] + spent;
    }
}
