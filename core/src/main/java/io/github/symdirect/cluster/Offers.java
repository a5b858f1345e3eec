package io.github.symdirect.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Replacements that the windows have found for stretches of the current partition. One with as many clusters is taken
 * if it costs less. One with a cluster more is taken together with one, anywhere else, that has a cluster fewer, if the
 * two together cost less. The best of the rest wait for a partner in later rounds, while the cuts at their ends last.
 */
final class Offers {
    private static final int CLUSTERS_PER_WAITING_OFFER = 4;

    /** Clusters to stand in for clusters {@code first} to {@code end - 1} of a partition. */
    record Offer(Grouping clusters, int first, int end, double saving) implements Comparable<Offer> {
        static Offer of(Grouping clusters, Grouping current, int first, int end) {
            double saving = Math.min(current.total(first, end), Double.MAX_VALUE) - clusters.total();
            return new Offer(clusters, first, end, saving);
        }

        int extraClusters() {
            return clusters.count() - (end - first);
        }

        boolean overlaps(Offer other) {
            return first < other.end && other.first < end;
        }

        @Override
        public int compareTo(Offer other) {
            return Double.compare(other.saving, saving);
        }
    }

    private final List<Offer> same = new ArrayList<>();
    private final List<Offer> more = new ArrayList<>();
    private final List<Offer> fewer = new ArrayList<>();

    /** Splits a window's result at the cuts that it shares with the current partition, so each part stands alone. */
    static void split(Grouping found, Grouping current, int firstCluster, List<Offer> offers) {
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
                    offers.add(Offer.of(found.slice(begin, i), current, first, end));
                }
                begin = i;
                first = end;
            }
        }
    }

    void add(Offer offer) {
        int extra = offer.extraClusters();
        if (extra == 0 && offer.saving() > 0) {
            same.add(offer);
        } else if (Math.abs(extra) == 1 && offer.saving() > Double.NEGATIVE_INFINITY) {
            (extra > 0 ? more : fewer).add(offer);
        }
    }

    void clear() {
        more.clear();
        fewer.clear();
    }

    /** Returns the partition after the best offers that do not overlap. */
    Grouping applyTo(Grouping current) {
        same.sort(null);
        more.sort(null);
        fewer.sort(null);
        Choice choice = new Choice(current.count());
        for (Offer gain : more) {
            choice.pair(gain);
        }
        choice.takeSameAbove(0);
        Grouping improved = splice(current, choice.takenAt);
        carryOver(improved);
        return improved;
    }

    /** One round's greedy walk down the three sorted lists. */
    private final class Choice {
        /** The offer taken that starts at each cluster, if any. */
        private final Offer[] takenAt;

        private final BitSet replaced = new BitSet();
        private int nextSame;
        private int nextFewer;

        Choice(int k) {
            takenAt = new Offer[k];
        }

        /** Takes the offer of a cluster more with the best one of a cluster fewer that fits, if they save anything. */
        void pair(Offer gain) {
            while (nextFewer < fewer.size() && !isFree(fewer.get(nextFewer))) {
                nextFewer++;
            }
            for (int i = nextFewer; i < fewer.size() && isFree(gain); i++) {
                Offer loss = fewer.get(i);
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

        private boolean isFree(Offer offer) {
            int taken = replaced.nextSetBit(offer.first());
            return taken < 0 || taken >= offer.end();
        }

        private void take(Offer offer) {
            replaced.set(offer.first(), offer.end());
            takenAt[offer.first()] = offer;
        }
    }

    private static Grouping splice(Grouping current, Offer[] takenAt) {
        int k = current.count();
        int[] cuts = current.cuts().clone();
        double[] centers = new double[k];
        double[] costs = new double[k];
        for (int read = 0, written = 0; read < k; ) {
            Offer offer = takenAt[read];
            Grouping source = offer == null ? current : offer.clusters();
            int first = offer == null ? read : 0;
            int length = offer == null ? 1 : source.count();
            System.arraycopy(source.cuts(), first, cuts, written, length);
            System.arraycopy(source.centers(), first, centers, written, length);
            System.arraycopy(source.costs(), first, costs, written, length);
            written += length;
            read = offer == null ? read + 1 : offer.end();
        }
        return new Grouping(cuts, centers, costs);
    }

    private void carryOver(Grouping current) {
        List<Offer> waiting = new ArrayList<>();
        keepBest(more, current.count(), waiting);
        keepBest(fewer, current.count(), waiting);
        same.clear();
        for (Offer offer : waiting) {
            int first = Arrays.binarySearch(current.cuts(), offer.clusters().from());
            int end = Arrays.binarySearch(current.cuts(), offer.clusters().to());
            if (first >= 0 && end >= 0) {
                add(Offer.of(offer.clusters(), current, first, end));
            }
        }
    }

    /** Empties the sorted offers, and keeps the best one that starts at each cluster. */
    private static void keepBest(List<Offer> sorted, int k, List<Offer> kept) {
        BitSet seen = new BitSet();
        int limit = kept.size() + 16 + k / CLUSTERS_PER_WAITING_OFFER;
        for (int i = 0; i < sorted.size() && kept.size() < limit; i++) {
            Offer offer = sorted.get(i);
            if (!seen.get(offer.first())) {
                seen.set(offer.first());
                kept.add(offer);
            }
        }
        sorted.clear();
    }
}
