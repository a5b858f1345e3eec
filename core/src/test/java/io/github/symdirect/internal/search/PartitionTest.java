package io.github.symdirect.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.evaluate.Evaluator;
import io.github.symdirect.internal.evaluate.Objective;
import io.github.symdirect.internal.evaluate.ObjectiveEvaluator;
import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.RegionOracle;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.select.SelectionSettings;
import io.github.symdirect.internal.store.MemoryAllowance;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Looks at the boxes that a run leaves in its buckets. */
class PartitionTest {
    private static double bumpy(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Math.sin(7 * x[i] + i);
        }
        return sum > 1.5 ? Double.NaN : Math.rint(8 * sum);
    }

    /** Returns the unit cube with full symmetry, with none, and with two blocks. */
    private static List<Domain> domains(int n) {
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(upper, 1);
        return List.of(
                Domain.fullySymmetric(lower, upper),
                Domain.withBlocks(lower, upper, 0, 0),
                Domain.withBlocks(lower, upper, 2, n / 2));
    }

    private static Search search(Domain domain, Variant variant, int batch, Workers workers, Predicate<Search> stop) {
        Evaluator evaluator = new ObjectiveEvaluator(
                Objective.perPoint(() -> PartitionTest::bumpy),
                domain.dimension,
                ObjectiveEvaluator.Layers.NONE,
                workers);
        Search search = new Search(
                new Variables(domain),
                new SelectionSettings(variant, 1e-4, 1e-4, batch, Double.NaN, Double.NaN),
                evaluator,
                null,
                batch > 1 ? EvaluationCache.forWholeRun(false) : EvaluationCache.forFirstEvaluations(),
                new Tally(1_000_000, Tally.UNLIMITED, null),
                workers,
                new MemoryAllowance(1L << 30));
        search.run(stop.negate()::test, null, variant == Variant.IN_ORDER && batch > 1, null);
        return search;
    }

    @ParameterizedTest
    @EnumSource
    void keptBoxesCoverTheSortedRegionOnce(Variant variant) {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            Domain domain = domains(2 + random.nextInt(4)).get(seed % 3);
            int rounds = variant == Variant.DIRECT ? 10 : 25;
            Predicate<Search> stop = run -> run.tally().iterations == rounds;
            Search search = search(domain, variant, 1 + random.nextInt(30), shuffling(random, 2, 1), stop);
            checkCover(search, domain, variant, random, "seed " + seed);
        }
    }

    @Test
    void cuttingSeveralSidesAtOnceKeepsThePartition() {
        for (Domain domain : List.of(domains(5).get(0), domains(5).get(2))) {
            Predicate<Search> stop = run -> run.tally().evaluations >= 100_000;
            Search search = search(domain, Variant.IN_ORDER, 1, Workers.sequential(), stop);
            checkCover(search, domain, Variant.IN_ORDER, new Random(1), domain.blocks + " blocks");
        }
    }

    @Test
    void tasksThatFileAndTakeByShardLeaveTheSameBoxesAsOneThread() {
        Domain domain = domains(5).get(0);
        Predicate<Search> stop = run -> run.tally().evaluations >= 120_000;
        Search alone = search(domain, Variant.IN_ORDER, 1, Workers.sequential(), stop);
        Search shared = search(domain, Variant.IN_ORDER, 1, shuffling(new Random(2), 1 << 16, 0), stop);

        assertArrayEquals(
                checkedBoxes(alone, domain, Variant.IN_ORDER, "alone").toArray(),
                checkedBoxes(shared, domain, Variant.IN_ORDER, "shared").toArray());
    }

    @Test
    void aShortSearchFindsWhatTheDefaultPresetDoesWithoutLocalSearch() {
        Options options =
                Options.builder().localSearch(false).maxEvaluations(40).build();
        Result result = SymDirect.minimize(Problem.symmetric(4, 0, 1, PartitionTest::bumpy), options);
        assertArrayEquals(result.x(), ShortSearch.minimize(4, PartitionTest::bumpy, 40));
        assertNull(ShortSearch.minimize(4, x -> Double.NaN, 40));
    }

    @Test
    void defaultPresetSpendsOneEvaluationOnEachKeptBoxAndRepeatsNoPoint() {
        Set<String> points = new HashSet<>();
        Problem problem = Problem.symmetric(5, 0, 1, x -> {
            assertTrue(points.add(Arrays.toString(x)));
            return bumpy(x);
        });
        Result result = SymDirect.minimize(
                problem, Options.builder().localSearch(false).maxIterations(300).build());
        // The evenly spaced first sample is the only point without a box.
        assertEquals(result.evaluations() - 1, result.boxesInside() + result.boxesPartial());
        assertTrue(result.boxesOutside() > 0);
    }

    private static void checkCover(Search search, Domain domain, Variant variant, Random random, String message) {

        List<long[]> boxes = checkedBoxes(search, domain, variant, message);
        for (int trial = 0; trial < 100; trial++) {
            long[] point =
                    random.longs(domain.sides, Cell.lowest(0), Cell.highest(0)).toArray();
            long[] keys = Arrays.stream(point, 0, domain.blocks).sorted().toArray();
            for (int i = 0; i < keys.length; i++) {
                point[i] = keys[keys.length - 1 - i];
            }
            assertEquals(1, boxes.stream().filter(box -> holds(box, point)).count(), message);
        }
    }

    private static List<long[]> checkedBoxes(Search search, Domain domain, Variant variant, String message) {
        List<long[]> boxes = new ArrayList<>();
        Set<Integer> rows = new HashSet<>();
        long partial = 0;
        double[] center = new double[domain.dimension];
        for (int bucket = 0; bucket <= search.buckets().smallest(); bucket++) {
            while (search.buckets().count(bucket) > 0) {
                double stored = search.buckets().leastValue(bucket);
                int entry = search.buckets().removeLeast(bucket);
                int row = SizeBuckets.row(entry);
                assertTrue(rows.add(row), message);
                int offset = search.store().offset(row);
                long[] box = Arrays.copyOfRange(search.store().chunk(row), offset, offset + center.length);
                boxes.add(box);
                assertEquals(entry & 1, RegionOracle.classify(box, 0, domain.blocks), message);
                partial += entry & 1;
                int cuts = Arrays.stream(box).mapToInt(Cell::level).sum();
                assertEquals(variant == Variant.DIRECT_L ? cuts / box.length : cuts, bucket, message);
                domain.centerOf(box, 0, center);
                domain.sort(center);
                double value = bumpy(center);
                assertEquals(Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, stored, 0, message);
            }
        }
        assertEquals(partial, search.tally().partial, message);
        assertEquals(boxes.size() - partial, search.tally().inside, message);
        return boxes;
    }

    private static boolean holds(long[] box, long[] point) {
        int side = 0;
        while (side < box.length && Cell.lowest(box[side]) <= point[side] && point[side] <= Cell.highest(box[side])) {
            side++;
        }
        return side == box.length;
    }

    /**
     * Runs tasks in one random order and reports them in another. The search times worker 0 only, so with any
     * other it never learns that the tasks are too cheap to split.
     */
    private static Workers shuffling(Random random, int parallelism, int worker) {
        return new Workers() {
            @Override
            public int parallelism() {
                return parallelism;
            }

            @Override
            public void run(int count, Task task, IntConsumer onDone) {
                List<Integer> order =
                        new ArrayList<>(IntStream.range(0, count).boxed().toList());
                Collections.shuffle(order, random);
                order.forEach(index -> task.run(index, worker));
                Collections.shuffle(order, random);
                order.forEach(onDone::accept);
            }
        };
    }
}
