package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Structure;

/**
 * The local methods, and the table by which the {@link Portfolio} shares the probes among them. An evaluation costs its
 * method the <em>weight</em>, and the method that has cost least runs next. A method starts with its <em>delay</em> as
 * its cost, for each side. {@code bench solutions} chose the numbers, with {@code --constrained} for the multistart and the lattice.
 */
enum Method {
    // The weight and the delay without symmetry, then for sorted coordinates, then for blocks.
    SWEEP(1.5, 0, 1.5, 0, 20, 300),
    RELOCATE(4, 0, 1, 0, 1, 0),
    SHAKE(4, 0, 4, 0, 4, 0),
    RESTART(3, 0, 3, 0, 5, 0),
    CMA_ES(0.5, 50, 0.5, 200, 10, 1000),
    // Long sorted sequences also have these two, chosen with --large.
    SEQUENCE_RELOCATE(0.2, 0),
    CHAIN(0.04, 0),
    MULTISTART(0.04, 0),
    LATTICE(0.04, 0),
    // These run at the start or for a new best point, and are never weighed.
    ORIGIN(0, 0),
    FIRST_RESTART(0, 0),
    CHAIN_TEST(0, 0),
    DIAGONAL(0, 0),
    POLISH(0, 0),
    MULTISTART_POLISH(0, 0);

    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to it.
    private final double[] row;

    /** One weight and delay serve every structure. */
    Method(double... row) {
        this.row = row;
    }

    double weight(Structure structure) {
        return row[column(structure)];
    }

    double delay(Structure structure) {
        return row[column(structure) + 1];
    }

    boolean descendsBySqp() {
        return this == MULTISTART || this == MULTISTART_POLISH;
    }

    private int column(Structure structure) {
        return switch (structure) {
                    case NONE -> 0;
                    case SORTED -> 2;
                    case BLOCKS -> 4;
                }
                % row.length;
    }
}
