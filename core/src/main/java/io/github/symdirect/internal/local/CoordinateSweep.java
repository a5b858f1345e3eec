package io.github.symdirect.internal.local;

/**
 * Scans each coordinate in turn over its whole interval, from the best point. This solves functions that are nearly
 * separable, whose local minima are too many for boxes.
 */
final class CoordinateSweep implements LocalMethod {
    private final SearchContext context;
    private final double[] point;
    private final LineScan line;
    private int sweeps;
    private int grid;
    private int side;
    private double value;
    private double lastWinner;

    CoordinateSweep(SearchContext context) {
        this.context = context;
        point = new double[context.sides];
        line = new LineScan(context.random, point);
    }

    LocalMethod begin() {
        // Grids vary, so that a period that hides from one shows in another.
        grid = LineScan.LEAST_GRID + (sweeps++ == 0 ? 0 : context.random.below(Math.min(16 * sweeps, 128)));
        context.bestPoint(point);
        value = context.bestValue();
        lastWinner = Double.NaN;
        side = 0;
        beginLine();
        return this;
    }

    @Override
    public int ask(int room) {
        int count = line.ask(room);
        while (count == 0 && endLine()) {
            beginLine();
            count = line.ask(room);
        }
        return count;
    }

    @Override
    public void pointOf(int index, double[] target) {
        line.pointOf(index, target);
    }

    @Override
    public void tell(double[] values, int first) {
        line.tell(values, first);
    }

    private void beginLine() {
        line.begin(side, side + 1, grid);
        line.record(point[side], value);
        // Interchangeable coordinates often want the same place, which costs one evaluation to try.
        if (Math.abs(lastWinner - point[side]) > 2.0 / grid) {
            line.tryFirst(lastWinner);
        }
    }

    /** Returns whether another coordinate follows. */
    private boolean endLine() {
        if (line.bestValue() < value) {
            lastWinner = Math.abs(line.bestPlace() - point[side]) > 2.0 / grid ? line.bestPlace() : lastWinner;
            point[side] = line.bestPlace();
            value = line.bestValue();
        }
        return ++side < point.length;
    }
}
