package io.github.symdirect.bench.peers;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.peers.Drivers.Driver;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Times the exact method against other implementations of k-means in one dimension, all warm and on one thread.
 *
 * <p>A driver takes {@code FILE.npy ROWS K}, where the file holds that many rows of doubles from byte 128 on. It sorts
 * and clusters each row, and prints the seconds and the sum of the objectives. Without arguments it prints the peer's
 * name and version.
 */
record ClusteringPeers(List<Driver> drivers, int repeats, Scratch scratch, Markdown report) {
    void beginTable() {
        report.heading("Clustering of log-normal values, sort included, one thread");
        report.table(List.of("values", "k", "peer", "ours, s", "theirs, s", "ratio", "their objective over ours"));
    }

    void compare(int rows, int length, int k) {
        double[] values = Data.logNormal(rows * length);
        List<double[]> problems = IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(values, row * length, (row + 1) * length))
                .toList();
        ToDoubleFunction<Workers> solve = workers -> problems.stream()
                .mapToDouble(row -> Clustering.cluster(row, Data.options(Method.EXACT, k, workers))
                        .objective())
                .sum();
        double optimum = solve.applyAsDouble(Workers.sequential());
        Work ours = new Work(solve);
        ours.warmUp(1);
        List<String> arguments = List.of(scratch.npy(values).toString(), "" + rows, "" + k);
        for (Driver driver : drivers) {
            List<String> command = new ArrayList<>(driver.command());
            command.addAll(arguments);
            List<Double> objectives = new ArrayList<>();
            List<Series> seconds = Series.interleaved(repeats, List.of(ours.seconds(1), () -> {
                String[] answer = Finished.run(command).out().split(" ", 2);
                objectives.add(Double.parseDouble(answer[1]));
                return Double.parseDouble(answer[0]);
            }));
            report.row(List.of(
                    (rows == 1 ? "" : number(rows) + " × ") + number(length),
                    number(k),
                    driver.version(),
                    seconds.get(0).withSpread(),
                    seconds.get(1).withSpread(),
                    seconds.get(1).over(seconds.get(0)).withSpread(),
                    new Series(objectives).times(1 / optimum).withSpread()));
        }
    }
}
