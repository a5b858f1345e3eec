package io.github.symdirect.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Chooses a round's windows. Their edges fall at random, so that no cut stays an edge for long. */
final class Tiling {
    private static final int WIDEST = 64;
    private static final int NARROWEST = 2;
    private static final int FREE_CENTERS = 4;
    /** One search over all centres is of no use beyond this many. */
    private static final int SMALL_K = 10;

    /**
     * Clusters {@code first} to {@code end - 1}.
     *
     * @param freeCenters up to this many centres are each a variable of the search
     */
    record Tile(int first, int end, int freeCenters, long seed) {}

    private Tiling() {}

    /** Covers k clusters once for each width, the widest and so slowest windows first. */
    static List<Tile> windows(int k, boolean firstRound, SplittableRandom random) {
        List<Tile> tiles = new ArrayList<>();
        if (firstRound && k <= SMALL_K) {
            return List.of(new Tile(0, k, k, random.nextLong()));
        }
        if (k <= WIDEST) {
            tiles.add(new Tile(0, k, FREE_CENTERS, random.nextLong()));
        }
        for (int width = Math.min(WIDEST, Integer.highestOneBit(k)); width >= NARROWEST; width /= 2) {
            for (int first = -random.nextInt(width), end; first < k; first = end) {
                end = first + width / 2 + random.nextInt(width + 1);
                if (end > 0) {
                    tiles.add(new Tile(Math.max(0, first), Math.min(k, end), FREE_CENTERS, random.nextLong()));
                }
            }
        }
        return tiles;
    }
}
