package io.github.symdirect.internal.round;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.RegionOracle;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares the rule with DIRECT's division as a textbook has it, followed by the test against Δ. */
class AllSidesRuleTest {
    private static final int LEVEL = 1;

    private Domain domain;
    private BoxStore store;

    @Test
    void keepsTheChildrenOfTheTextbookDivision() {
        int compared = 0;
        for (int seed = 0; seed < 6000; seed++) {
            Random random = new Random(seed);
            int n = 2 + random.nextInt(7);
            double[] lower = new double[n];
            double[] upper = new double[n];
            Arrays.fill(upper, 1);
            domain = List.of(
                            Domain.fullySymmetric(lower, upper),
                            Domain.withBlocks(lower, upper, n / 2, 2),
                            Domain.withBlocks(lower, upper, n - 1, 1),
                            Domain.withBlocks(lower, upper, 0, 0))
                    .get(seed % 4);
            long[] box = randomBox(n, random);
            if (RegionOracle.classify(box, 0, domain.blocks) != SortedRegion.OUTSIDE) {
                assertEquals(textbook(box), byRule(box), "seed " + seed);
                compared++;
            }
        }
        assertTrue(compared > 3000, compared + " boxes");
    }

    /** Has ties, and is undefined in places. */
    private static double value(double[] x) {
        int hash = new Random(Arrays.hashCode(x)).nextInt(12);
        return hash == 0 ? Double.POSITIVE_INFINITY : hash;
    }

    private static long[] randomBox(int n, Random random) {
        long[] box = new long[n];
        int longest = random.nextInt(n);
        int which = 1;
        for (int side = 0; side < n; side++) {
            which = Math.max(-1, which - random.nextInt(5) / 4);
            box[side] = Cell.third(0, which);
            if (side != longest && random.nextInt(3) == 0) {
                box[side] = Cell.third(box[side], random.nextInt(3) - 1);
            }
        }
        return box;
    }

    private Set<String> textbook(long[] box) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, box.length)
                .filter(side -> Cell.level(box[side]) == LEVEL)
                .boxed()
                .toList());
        order.sort(Comparator.comparingDouble(
                side -> Math.min(sampled(third(box, side, 1)), sampled(third(box, side, -1)))));
        List<long[]> children = new ArrayList<>();
        long[] middle = box;
        for (int side : order) {
            children.add(third(middle, side, 1));
            children.add(third(middle, side, -1));
            middle = third(middle, side, 0);
        }
        children.add(middle);
        Set<String> kept = new TreeSet<>();
        for (long[] child : children) {
            byte position = RegionOracle.classify(child, 0, domain.blocks);
            if (position != SortedRegion.OUTSIDE) {
                kept.add(describe(child, position, cuts(child), sampled(child)));
            }
        }
        return kept;
    }

    private Set<String> byRule(long[] box) {
        store = new BoxStore(box.length);
        DivisionRule rule = DivisionRule.of(Variant.DIRECT, domain, store);
        int[] parent = new int[1];
        store.reserve(parent, 0, 1);
        store.copy(box, 0, parent[0]);
        Round round = new Round(rule, new Variables(rule.domain), false);
        round.begin(Step.END.points(), 0);
        SizeBuckets buckets = new SizeBuckets(rule::size, rule.retiredBucket(), false);
        buckets.add(cuts(box), 0, SizeBuckets.entry(parent[0], RegionOracle.classify(box, 0, domain.blocks)));
        round.take(round.addBoxes(1), buckets, cuts(box));
        rule.layOut(round, 0, 1);
        round.reserve();
        double[] point = new double[box.length];
        round.sample(0, round.slots);
        for (int slot = 0; slot < round.slots; slot++) {
            if (round.isWaiting(slot)) {
                round.pointOf(slot, point);
                round.setValue(slot, value(point));
            }
        }
        rule.finish(round, 0);
        Set<String> kept = new TreeSet<>();
        keep(kept, parent[0], round.middlePosition[0], round.middleBucket[0], sampled(box));
        for (int slot = 0; slot < round.slots; slot++) {
            keep(kept, round.slotRow[slot], round.slotPosition[slot], round.slotBucket[slot], round.slotValue[slot]);
        }
        return kept;
    }

    private void keep(Set<String> kept, int row, byte position, int bucket, double value) {
        if (position != SortedRegion.OUTSIDE) {
            long[] cells = Arrays.copyOfRange(store.chunk(row), store.offset(row), store.offset(row) + store.sides);
            kept.add(describe(cells, position, bucket, value));
        }
    }

    private double sampled(long[] box) {
        double[] point = new double[box.length];
        domain.centerOf(box, 0, point);
        domain.sort(point);
        return RegionOracle.classify(box, 0, domain.blocks) == SortedRegion.OUTSIDE
                ? Double.POSITIVE_INFINITY
                : value(point);
    }

    private static long[] third(long[] box, int side, int which) {
        long[] child = box.clone();
        child[side] = Cell.third(box[side], which);
        return child;
    }

    private static int cuts(long[] box) {
        return Arrays.stream(box).mapToInt(Cell::level).sum();
    }

    private static String describe(long[] box, byte position, int bucket, double value) {
        return Arrays.toString(box) + " at " + position + " in bucket " + bucket + " = " + value;
    }
}
