package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One round's replacements, which the windows have found for stretches of the current partition. One with as many clusters is taken
 * if it costs less. One with a cluster more is taken together with one, anywhere else, that has a cluster fewer, if the
 * two together cost less. The best of the rest wait for a partner in later rounds, while the cuts at their ends last.
 */
final class Moves {
    private static final int CLUSTERS_PER_WAITING_MOVE = 4;

    /** Clusters to stand in for clusters {@code first} to {@code end - 1} of a partition. */
    record Move(CostedPartition clusters, int first, int end, double saving) {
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
    }

    /** A move in order of saving. Ties go by where it came from, so the order in which moves are added cannot matter. */
    private record Ranked(double saving, int source, int index, Move move) implements Comparable<Ranked> {
        @Override
        public int compareTo(Ranked other) {
            int order = Double.compare(other.saving, saving);
            order = order != 0 ? order : Integer.compare(source, other.source);
            return order != 0 ? order : Integer.compare(index, other.index);
        }
    }

    private final List<Ranked> same = new ArrayList<>();
    private final List<Ranked> more = new ArrayList<>();
    private final List<Ranked> fewer = new ArrayList<>();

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

    /** Adds the moves of one task, whose number is {@code source}. */
    void add(int source, List<Move> moves) {
        for (int index = 0; index < moves.size(); index++) {
            Move move = moves.get(index);
            int extra = move.extraClusters();
            if (extra == 0 && move.saving() > 0) {
                same.add(new Ranked(move.saving(), source, index, move));
            } else if (Math.abs(extra) == 1 && move.saving() > Double.NEGATIVE_INFINITY) {
                (extra > 0 ? more : fewer).add(new Ranked(move.saving(), source, index, move));
            }
        }
    }

    /** Returns the partition after the best moves that do not overlap. */
    CostedPartition applyTo(CostedPartition current, Workers workers) {
        List<List<Ranked>> lists = List.of(same, more, fewer);
        workers.run(lists.size(), (list, worker) -> lists.get(list).sort(null));
        Choice choice = new Choice(current.count());
        for (Ranked gain : more) {
            if (!choice.pair(gain.move())) {
                break;
            }
        }
        choice.takeSameAbove(0);
        return splice(current, choice.takenAt);
    }

    /** The greedy walk down the three sorted lists. */
    private final class Choice {
        /** The move taken that starts at each cluster, if any. */
        private final Move[] takenAt;

        private final BitSet replaced = new BitSet();
        private int nextFewer;
        private int nextSame;

        Choice(int k) {
            takenAt = new Move[k];
        }

        /**
         * Takes the move of a cluster more with the best one of a cluster fewer that fits, if they save anything.
         * Returns whether a move that saves less could still find a partner.
         */
        boolean pair(Move gain) {
            while (nextFewer < fewer.size() && !isFree(fewer.get(nextFewer).move())) {
                nextFewer++;
            }
            if (nextFewer == fewer.size()
                    || gain.saving() + fewer.get(nextFewer).saving() <= 0) {
                return false;
            }
            for (int i = nextFewer; i < fewer.size() && isFree(gain); i++) {
                Move loss = fewer.get(i).move();
                double saving = gain.saving() + loss.saving();
                if (saving <= 0) {
                    break;
                }
                // A pair replaces two stretches, so it ranks at half its saving.
                takeSameAbove(saving / 2);
                if (isFree(gain) && isFree(loss) && !gain.overlaps(loss)) {
                    take(gain);
                    take(loss);
                }
            }
            return true;
        }

        void takeSameAbove(double saving) {
            for (; nextSame < same.size() && same.get(nextSame).saving() > saving; nextSame++) {
                if (isFree(same.get(nextSame).move())) {
                    take(same.get(nextSame).move());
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

    /** Returns the best moves that change the count and still fit the partition, priced against it. */
    List<Move> carriedOverTo(CostedPartition current) {
        List<Move> carried = new ArrayList<>();
        for (List<Ranked> sorted : List.of(more, fewer)) {
            for (Move move : best(sorted, current.count())) {
                int first = Arrays.binarySearch(current.cuts(), move.clusters().from());
                int end = Arrays.binarySearch(current.cuts(), move.clusters().to());
                if (first >= 0 && end >= 0) {
                    carried.add(Move.of(move.clusters(), current, first, end));
                }
            }
        }
        return carried;
    }

    /** Returns the best moves, of which no two start at the same cluster. */
    private static List<Move> best(List<Ranked> sorted, int k) {
        BitSet seen = new BitSet();
        List<Move> kept = new ArrayList<>();
        for (Ranked ranked : sorted) {
            if (kept.size() == 16 + k / CLUSTERS_PER_WAITING_MOVE) {
                break;
            }
            if (!seen.get(ranked.move().first())) {
                seen.set(ranked.move().first());
                kept.add(ranked.move());
            }
        }
        return kept;
    }
}
