package io.github.symdirect;

/** DIRECT's rule: sample along all longest sides, then cut them best value first, so good points get large boxes. */
final class AllSidesRule extends DivisionRule {
    private final boolean singleSides;

    AllSidesRule(Domain domain, BoxStore store, boolean byDiagonal) {
        super(domain, store, byDiagonal);
        singleSides = domain.blockSize == 1;
    }

    @Override
    int slots(int entry, int bucket, int wantedCuts) {
        return 2 * (sides - cutsOf(SizeBuckets.row(entry)) % sides);
    }

    @Override
    boolean needsValue(Round round, int box, int slot) {
        int side = sideOf(round, box, slot);
        int which = whichThird(round, box, slot);
        return overlaps(round.boxEntry[box], side, which) && !mirrorsNeighbour(round.boxEntry[box], side, which);
    }

    @Override
    void sample(Round round, int slot) {
        int box = round.slotBox[slot];
        int side = sideOf(round, box, slot);
        int which = whichThird(round, box, slot);
        // Parked here until finish() knows the bucket.
        round.slotBucket[slot] = side;
        if (overlaps(round.boxEntry[box], side, which)) {
            copyThird(round, slot, side, which);
            if (mirrorsNeighbour(round.boxEntry[box], side, which)) {
                round.state[slot] = Round.MIRRORED;
            }
        } else {
            round.skip(slot);
        }
    }

    @Override
    void finish(Round round, int box) {
        int first = round.firstSlot[box];
        int end = round.firstSlot[box + 1];
        for (int step = 0; step < end - first; step += 2) {
            copyIfMirrored(round, first + step, -2);
            copyIfMirrored(round, end - 1 - step, 2);
        }
        // Each pair of children is narrowed along every side that is cut before its own.
        for (int pair = first; pair < end; pair += 2) {
            for (int other = pair + 2; other < end; other += 2) {
                boolean pairIsFirst = leastOfPair(round, pair) <= leastOfPair(round, other);
                narrowPair(round, pairIsFirst ? other : pair, round.slotBucket[pairIsFirst ? pair : other]);
            }
        }
        int parent = SizeBuckets.row(round.boxEntry[box]);
        for (int pair = first; pair < end; pair += 2) {
            narrow(parent, round.slotBucket[pair]);
        }
        round.middleBucket[box] = bucketOf(parent);
        round.middlePosition[box] = classify(round, box, parent);
        for (int slot = first; slot < end; slot++) {
            if (round.state[slot] != Round.SKIPPED) {
                round.slotBucket[slot] = bucketOf(round.slotRow[slot]);
                round.slotPosition[slot] = classify(round, box, round.slotRow[slot]);
            }
        }
    }

    @Override
    double widestRadius(int bucket, Domain domain) {
        return domain.radius(side -> level(bucket));
    }

    /** Classifies a part of the selected box; all parts of a box inside Δ are inside too. */
    private byte classify(Round round, int box, int row) {
        return SizeBuckets.isPartial(round.boxEntry[box])
                ? SortedRegion.classify(store.chunk(row), store.offset(row), ordered)
                : SortedRegion.INSIDE;
    }

    /**
     * Returns whether a third of one side of a selected box overlaps Δ: the test of {@link SortedRegion}, for the only
     * pairs of sides that the cut can have changed.
     */
    private boolean overlaps(int entry, int side, int which) {
        if (!SizeBuckets.isPartial(entry) || side >= ordered) {
            return true;
        }
        long[] cells = store.chunk(SizeBuckets.row(entry));
        int offset = store.offset(SizeBuckets.row(entry));
        long third = Cell.third(cells[offset + side], which);
        for (int before = 0; before < side; before++) {
            if (Cell.lowest(third) > Cell.highest(cells[offset + before])) {
                return false;
            }
        }
        for (int after = side + 1; after < ordered; after++) {
            if (Cell.lowest(cells[offset + after]) > Cell.highest(third)) {
                return false;
            }
        }
        return true;
    }

    /** Moving any of several equal sides gives the same sorted point, so only the first goes up and the last down. */
    private boolean mirrorsNeighbour(int entry, int side, int which) {
        int neighbour = side - which;
        if (!singleSides || neighbour < 0 || Math.max(side, neighbour) >= ordered) {
            return false;
        }
        long[] cells = store.chunk(SizeBuckets.row(entry));
        int offset = store.offset(SizeBuckets.row(entry));
        return cells[offset + side] == cells[offset + neighbour];
    }

    private static void copyIfMirrored(Round round, int slot, int towardsImage) {
        if (round.state[slot] == Round.MIRRORED) {
            round.slotValue[slot] = round.slotValue[slot + towardsImage];
        }
    }

    private int sideOf(Round round, int box, int slot) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int level = level(round.boxBucket[box]);
        int side = -1;
        for (int toPass = (slot - round.firstSlot[box]) / 2; toPass >= 0; ) {
            toPass -= 1 + level - Cell.level(cells[offset + ++side]);
        }
        return side;
    }

    private static double leastOfPair(Round round, int pair) {
        return Math.min(round.slotValue[pair], round.slotValue[pair + 1]);
    }

    private void narrowPair(Round round, int pair, int side) {
        for (int slot = pair; slot < pair + 2; slot++) {
            if (round.state[slot] != Round.SKIPPED) {
                narrow(round.slotRow[slot], side);
            }
        }
    }

    private void narrow(int row, int side) {
        long[] cells = store.chunk(row);
        int at = store.offset(row) + side;
        cells[at] = Cell.middleThird(cells[at]);
    }

    private int bucketOf(int row) {
        return bucketsPerLevel == 1 ? cutsOf(row) / sides : cutsOf(row);
    }

    private int cutsOf(int row) {
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int cuts = 0;
        for (int side = 0; side < sides; side++) {
            cuts += Cell.level(cells[offset + side]);
        }
        return cuts;
    }
}
