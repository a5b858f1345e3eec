package io.github.symdirect.cluster.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Replacements that the windows have found for stretches of the current partition. One with as many clusters is taken
 * if it costs less. One with a cluster more is taken together with one, anywhere else, that has a cluster fewer, if the
 * two together cost less. The best of the rest wait for a partner in later rounds, while the cuts at their ends last.
 */
final class Moves {
    private static final int CLUSTERS_PER_WAITING_MOVE = 4;

    /** Clusters to stand in for clusters {@code first} to {@code end - 1} of a partition. */
    record Move(CostedPartition clusters, int first, int end, double saving) implements Comparable<Move> {
        static Move of(CostedPartition clusters, CostedPartition current, int first, int end) {
            double saving = Math.min(current.total(first, end), Double.MAX_VALUE) - clusters.total();
            return new Move(clusters, first, end, saving);
        }

        int extraClusters() {
            return clusters.count() - (end - first);
        }

        boolean overlaps(Move other) {
            return first < other.end && other.first < end;
        }

        @Override
        public int compareTo(Move other) {
            return Double.compare(other.saving, saving);
        }
    }

    private final List<Move> same = new ArrayList<>();
    private final List<Move> more = new ArrayList<>();
    private final List<Move> fewer = new ArrayList<>();

    /** Splits a window's result at the cuts that it shares with the current partition, so each part stands alone. */
    static void split(CostedPartition found, CostedPartition current, int firstCluster, List<Move> moves) {
        int begin = 0;
        int first = firstCluster;
        int end = first;
        for (int i = 1; i <= found.count(); i++) {
            while (current.cuts()[end] < found.cuts()[i]) {
                end++;
            }
            if (current.cuts()[end] == found.cuts()[i]) {
                int extra = (i - begin) - (end - first);
                if (extra == 0 ? found.total(begin, i) < current.total(first, end) : Math.abs(extra) == 1) {
                    moves.add(Move.of(found.slice(begin, i), current, first, end));
                }
                begin = i;
                first = end;
            }
        }
    }

    void add(Move move) {
        int extra = move.extraClusters();
        if (extra == 0 && move.saving() > 0) {
            same.add(move);
        } else if (Math.abs(extra) == 1 && move.saving() > Double.NEGATIVE_INFINITY) {
            (extra > 0 ? more : fewer).add(move);
        }
    }

    void clear() {
        more.clear();
        fewer.clear();
    }

    /** Returns the partition after the best moves that do not overlap. */
    CostedPartition applyTo(CostedPartition current) {
        same.sort(null);
        more.sort(null);
        fewer.sort(null);
        Choice choice = new Choice(current.count());
        for (Move gain : more) {
            choice.pair(gain);
        }
        choice.takeSameAbove(0);
        CostedPartition improved = splice(current, choice.takenAt);
        carryOver(improved);
        return improved;
    }

    /** One round's greedy walk down the three sorted lists. */
    private final class Choice {
        /** The move taken that starts at each cluster, if any. */
        private final Move[] takenAt;

        private final BitSet replaced = new BitSet();
        private int nextSame;
        private int nextFewer;

        Choice(int k) {
            takenAt = new Move[k];
        }

        /** Takes the move of a cluster more with the best one of a cluster fewer that fits, if they save anything. */
        void pair(Move gain) {
            while (nextFewer < fewer.size() && !isFree(fewer.get(nextFewer))) {
                nextFewer++;
            }
            for (int i = nextFewer; i < fewer.size() && isFree(gain); i++) {
                Move loss = fewer.get(i);
                double saving = gain.saving() + loss.saving();
                if (saving <= 0) {
                    return;
                }
                // A pair replaces two stretches, so it ranks at half its saving.
                takeSameAbove(saving / 2);
                if (isFree(gain) && isFree(loss) && !gain.overlaps(loss)) {
                    take(gain);
                    take(loss);
                }
            }
        }

        void takeSameAbove(double saving) {
            for (; nextSame < same.size() && same.get(nextSame).saving() > saving; nextSame++) {
                if (isFree(same.get(nextSame))) {
                    take(same.get(nextSame));
                }
            }
        }

        private boolean isFree(Move move) {
            int taken = replaced.nextSetBit(move.first());
            return taken < 0 || taken >= move.end();
        }

        private void take(Move move) {
            replaced.set(move.first(), move.end());
            takenAt[move.first()] = move;
        }
    }

    private static CostedPartition splice(CostedPartition current, Move[] takenAt) {
        int k = current.count();
        int[] cuts = current.cuts().clone();
        double[] centers = new double[k];
        double[] costs = new double[k];
        for (int read = 0, written = 0; read < k; ) {
            Move move = takenAt[read];
            CostedPartition source = move == null ? current : move.clusters();
            int first = move == null ? read : 0;
            int length = move == null ? 1 : source.count();
            System.arraycopy(source.cuts(), first, cuts, written, length);
            System.arraycopy(source.centers(), first, centers, written, length);
            System.arraycopy(source.costs(), first, costs, written, length);
            written += length;
            read = move == null ? read + 1 : move.end();
        }
        return new CostedPartition(cuts, centers, costs);
    }

    private void carryOver(CostedPartition current) {
        List<Move> waiting = new ArrayList<>();
        keepBest(more, current.count(), waiting);
        keepBest(fewer, current.count(), waiting);
        same.clear();
        for (Move move : waiting) {
            int first = Arrays.binarySearch(current.cuts(), move.clusters().from());
            int end = Arrays.binarySearch(current.cuts(), move.clusters().to());
            if (first >= 0 && end >= 0) {
                add(Move.of(move.clusters(), current, first, end));
            }
        }
    }

    /** Empties the sorted moves, and keeps the best one that starts at each cluster. */
    private static void keepBest(List<Move> sorted, int k, List<Move> kept) {
        BitSet seen = new BitSet();
        int limit = kept.size() + 16 + k / CLUSTERS_PER_WAITING_MOVE;
        for (int i = 0; i < sorted.size() && kept.size() < limit; i++) {
            Move move = sorted.get(i);
            if (!seen.get(move.first())) {
                seen.set(move.first());
                kept.add(move);
            }
        }
        sorted.clear();
    }
}
