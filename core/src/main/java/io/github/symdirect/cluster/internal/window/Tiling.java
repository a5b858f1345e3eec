package io.github.symdirect.cluster.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Chooses a round's windows. Their edges fall at random, so that no cut stays an edge for long. */
final class Tiling {
    /** Mean widths, in clusters, halve from the one to the other. */
    private static final int WIDEST = 48;

    private static final int NARROWEST = 3;
    private static final int FREE_CENTERS = 4;
    /** One search over all centers is of no use beyond this many. */
    private static final int SMALL_K = 10;

    /**
     * Clusters {@code first} to {@code end - 1}.
     *
     * @param freeCenters up to this many centers are each a variable of the search
     */
    record Tile(int first, int end, int freeCenters, long seed) {}

    private Tiling() {}

    /** Covers k clusters once for each width, the widest and so slowest windows first. */
    static List<Tile> windows(int k, boolean firstRound, SplittableRandom random) {
        if (firstRound && k <= SMALL_K) {
            return List.of(new Tile(0, k, k, random.nextLong()));
        }
        List<Tile> tiles = new ArrayList<>();
        if (k < WIDEST) {
            tiles.add(new Tile(0, k, FREE_CENTERS, random.nextLong()));
        }
        for (int width = WIDEST; width >= NARROWEST; width /= 2) {
            int first = -random.nextInt(width);
            while (width <= k && first < k) {
                int end = first + width / 2 + random.nextInt(width + 1);
                if (end > 0) {
                    tiles.add(new Tile(Math.max(0, first), Math.min(k, end), FREE_CENTERS, random.nextLong()));
                }
                first = end;
            }
        }
        return tiles;
    }

    /** Returns at most {@code count} of the windows, drawn from the wider ones, where an evaluation does most. */
    static List<Tile> thin(List<Tile> tiles, long count, SplittableRandom random) {
        if (count >= tiles.size()) {
            return tiles;
        }
        long pool = Math.min(tiles.size(), 2 * count + tiles.size() / 8 + 1);
        long offset = random.nextLong(pool);
        List<Tile> drawn = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            drawn.add(tiles.get((int) ((i * pool + offset) / count)));
        }
        return drawn;
    }
}
