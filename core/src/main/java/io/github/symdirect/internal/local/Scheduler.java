package io.github.symdirect.internal.local;

/**
 * Runs one local method after another, without end. Every new best point gets a {@link Descent}. Otherwise three methods
 * take turns, and the one that has spent least since its last gain goes next.
 */
final class Scheduler implements LocalMethod {
    private static final int SWEEP = 0;
    private static final int RESTART = 1;
    private static final int EVOLVE = 2;
    /** What a probe of each method counts for. A sweep that fails once rarely gains later; CMA-ES needs long runs. */
    private static final double[] WEIGHT = {1.5, 1, 0.5};

    private static final double FIRST_RADIUS = 0.1;

    private final SearchContext context;
    private final CoordinateSweep sweep;
    private final Descent descent;
    private final Restarts restarts;
    private final CmaEs cmaEs;
    private final double[] spentInVain = new double[WEIGHT.length];
    private double polishedValue = Double.POSITIVE_INFINITY;
    private boolean first = true;

    private LocalMethod current;
    /** Which of the three methods is running, if one is, and how things stood when it began. */
    private int turn = -1;

    private double valueBefore;
    private long probesBefore;
    private boolean polishing;

    Scheduler(SearchContext context) {
        this.context = context;
        sweep = new CoordinateSweep(context);
        descent = new Descent(context);
        restarts = new Restarts(context);
        cmaEs = new CmaEs(context);
        spentInVain[EVOLVE] = 50.0 * context.sides;
        current = descent;
    }

    @Override
    public int ask(int room) {
        int count = current.ask(room);
        while (count == 0) {
            current = next();
            count = current.ask(room);
        }
        return count;
    }

    @Override
    public void pointOf(int index, double[] point) {
        current.pointOf(index, point);
    }

    @Override
    public void tell(double[] values, int first) {
        current.tell(values, first);
    }

    private LocalMethod next() {
        if (polishing) {
            polishing = false;
            polishedValue = descent.value;
            restarts.remember(descent.point);
        } else {
            endTurn();
            polishing = SearchContext.gains(polishedValue, context.bestValue());
            if (polishing) {
                context.bestPoint(descent.point);
                descent.begin(context.bestValue(), FIRST_RADIUS);
                return descent;
            }
        }
        if (!first) {
            return beginTurn();
        }
        first = false;
        return context.domain.blockSize == 1 && context.domain.blocks > 1 ? diagonal() : next();
    }

    /** Searches x1 = … = xn. A symmetric function has no slope across that line, so its minima often lie on it. */
    private LocalMethod diagonal() {
        double[] point = new double[context.sides];
        if (context.bestValue() < Double.POSITIVE_INFINITY) {
            context.bestPoint(point);
        }
        LineScan scan = new LineScan(context.random, point);
        scan.begin(0, context.domain.blocks, LineScan.LEAST_GRID);
        return scan;
    }

    private LocalMethod beginTurn() {
        valueBefore = context.bestValue();
        probesBefore = context.probesMade();
        turn = RESTART;
        if (valueBefore < Double.POSITIVE_INFINITY) {
            turn = spentInVain[SWEEP] <= spentInVain[RESTART] ? SWEEP : RESTART;
            turn = cmaEs.isAffordable() && spentInVain[EVOLVE] < spentInVain[turn] ? EVOLVE : turn;
        }
        return switch (turn) {
            case SWEEP -> sweep.begin();
            case RESTART -> restarts.begin();
            default -> cmaEs.begin();
        };
    }

    private void endTurn() {
        if (turn < 0) {
            return;
        }
        if (turn == RESTART) {
            polishedValue = Math.min(polishedValue, restarts.end());
        }
        double spent = WEIGHT[turn] * (double) (context.probesMade() - probesBefore);
        boolean gained = SearchContext.gains(valueBefore, context.bestValue());
        spentInVain[turn] = gained ? spentInVain[turn] / 2 : spentInVain[turn] + spent;
        turn = -1;
    }
}
