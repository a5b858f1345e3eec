package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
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

    private static Problem bumpyProblem(int n, Symmetry symmetry) {
        return Problem.builder(n)
                .bounds(0, 1)
                .symmetry(symmetry)
                .objective(PartitionTest::bumpy)
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void keptBoxesCoverTheSortedRegionOnce(Preset preset) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int n = 2 + random.nextInt(4);
            Symmetry symmetry = List.of(Symmetry.full(), Symmetry.none(), Symmetry.blocks(2, n / 2))
                    .get(seed % 3);
            Problem problem = bumpyProblem(n, symmetry);
            Options options = Options.builder()
                    .preset(preset)
                    .maxIterations(preset == Preset.JONES ? 10 : 25)
                    .batch(1 + random.nextInt(30))
                    .workers(shuffling(random))
                    .build();
            checkCover(problem, options, random, "seed " + seed);
        }
    }

    @Test
    void cuttingSeveralSidesAtOnceKeepsThePartition() {
        for (Symmetry symmetry : List.of(Symmetry.full(), Symmetry.blocks(2, 2))) {
            Problem problem = bumpyProblem(5, symmetry);
            Options options = Options.builder()
                    .localSearch(false)
                    .listener(progress -> progress.evaluations() < 130_000)
                    .maxEvaluations(1_000_000)
                    .build();
            checkCover(problem, options, new Random(1), symmetry.toString());
        }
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

    private static void checkCover(Problem problem, Options options, Random random, String message) {
        Search search = new Search(problem, options, null, new MemoryAllowance(1L << 30));
        Result result = search.run();

        List<long[]> boxes = checkedBoxes(search, result, message);
        for (int trial = 0; trial < 100; trial++) {
            long[] point = random.longs(problem.domain.sides, Cell.lowest(0), Cell.highest(0))
                    .toArray();
            long[] keys =
                    Arrays.stream(point, 0, problem.domain.blocks).sorted().toArray();
            for (int i = 0; i < keys.length; i++) {
                point[i] = keys[keys.length - 1 - i];
            }
            assertEquals(1, boxes.stream().filter(box -> holds(box, point)).count(), message);
        }
    }

    private static List<long[]> checkedBoxes(Search search, Result result, String message) {
        List<long[]> boxes = new ArrayList<>();
        Set<Integer> rows = new HashSet<>();
        long partial = 0;
        double[] centre = new double[search.domain.dimension];
        for (int bucket = 0; bucket <= search.buckets.smallest(); bucket++) {
            for (BoxHeap heap = search.buckets.heap(bucket); heap.size() > 0; heap.removeLeast()) {
                int row = SizeBuckets.row(heap.leastEntry());
                assertTrue(rows.add(row), message);
                int offset = search.store.offset(row);
                long[] box = Arrays.copyOfRange(search.store.chunk(row), offset, offset + centre.length);
                boxes.add(box);
                assertEquals(heap.leastEntry() & 1, SortedRegion.classify(box, 0, search.domain.blocks), message);
                partial += heap.leastEntry() & 1;
                int cuts = Arrays.stream(box).mapToInt(Cell::level).sum();
                assertEquals(search.options.preset == Preset.PAPER ? cuts / box.length : cuts, bucket, message);
                search.domain.centreOf(box, 0, centre);
                search.domain.sort(centre);
                double value = bumpy(centre);
                assertEquals(Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, heap.leastValue(), 0, message);
            }
        }
        assertEquals(partial, result.boxesPartial(), message);
        assertEquals(boxes.size() - partial, result.boxesInside(), message);
        return boxes;
    }

    private static boolean holds(long[] box, long[] point) {
        int side = 0;
        while (side < box.length && Cell.lowest(box[side]) <= point[side] && point[side] <= Cell.highest(box[side])) {
            side++;
        }
        return side == box.length;
    }

    /** Runs tasks in one random order and reports them in another. */
    private static Workers shuffling(Random random) {
        return new Workers() {
            @Override
            public int parallelism() {
                return 2;
            }

            @Override
            public void run(int count, Task task, IntConsumer onDone) {
                List<Integer> order =
                        new ArrayList<>(IntStream.range(0, count).boxed().toList());
                Collections.shuffle(order, random);
                // The search times worker 0 only, so it never learns that these tasks are too cheap to split.
                order.forEach(index -> task.run(index, 1));
                Collections.shuffle(order, random);
                order.forEach(onDone::accept);
            }
        };
    }
}
