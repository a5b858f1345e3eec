package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.cluster.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The targets for clustering. */
record ClusteringRows(Session session) {
    private static final Pattern SOLVE_SECONDS = Pattern.compile("\"solve\":([-+.\\deE]+)");
    private static final List<Integer> EXACT_KS = List.of(16, 256, 1000);
    private static final int ROW_LENGTH = 4096;

    void windows() {
        double[] values = Data.logNormal(session.scaled(200_000));
        int k = session.scaled(1000);
        Work work = Work.cluster(values, Method.SYMDIRECT, k);
        work.warmUp(2);
        session.table(
                "Threads, windows: " + number(values.length) + " log-normal values, k = " + number(k),
                "two threads, s",
                "one thread, s");
        List<Series> warm = session.measure(List.of(work.seconds(2), work.seconds(1)));
        session.row("warm", warm.get(0), warm.get(1), Target.atLeast(1.8));
        session.prepareLauncher();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.npy(values);
            List<Series> cold = session.measure(
                    List.of(commandLine(file, "symdirect", k, 2), commandLine(file, "symdirect", k, 1)));
            session.row("command line", cold.get(0), cold.get(1), Target.atLeast(1.6));
        }
    }

    void exact() {
        session.prepareLauncher();
        if (Runtime.version().feature() != 17) {
            session.report().paragraph("The target is set against JDK 17's sort; later ones may use vector code.");
        }
        session.table("Exact clustering of log-normal values, sort included", "two threads, s", "`Arrays.sort`, s");
        double[] few = Data.logNormal(session.scaled(1_000_000));
        sortSeconds(few);
        EXACT_KS.forEach(k -> Work.cluster(few, Method.EXACT, k).warmUp(2));
        exact(Data.logNormal(session.scaled(5_000_000)));
        exact(Data.logNormal(session.scaled(10_000_000)));
    }

    void many() {
        int count = session.scaled(4096);
        Data.Rows rows = Data.Rows.generate(count, ROW_LENGTH);
        Work work = new Work(workers -> rows.cluster(16, workers));
        work.warmUp(2);
        List<Series> seconds = session.measure(List.of(work.seconds(2), work.seconds(1)));
        session.table(
                "Many small problems: " + number(count) + " weighted rows of " + number(ROW_LENGTH) + " values, k = 16",
                "two threads, s",
                "one thread, s");
        String rate = number(count / seconds.get(0).median()) + " rows per second on two threads";
        session.row(rate, seconds.get(0), seconds.get(1), Target.atLeast(1.8));
    }

    static double solveSeconds(String json) {
        Matcher solve = SOLVE_SECONDS.matcher(json);
        if (!solve.find()) {
            throw new IllegalStateException("no seconds.solve in " + json);
        }
        return Double.parseDouble(solve.group(1));
    }

    private void exact(double[] values) {
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.npy(values);
            List<String> names = new ArrayList<>();
            List<DoubleSupplier> runs = new ArrayList<>();
            for (int k : EXACT_KS) {
                String name = "m = " + number(values.length) + ", k = " + number(k);
                names.addAll(List.of(name + ", warm", name + ", command line"));
                runs.addAll(
                        List.of(Work.cluster(values, Method.EXACT, k).seconds(2), commandLine(file, "exact", k, 2)));
            }
            runs.add(() -> sortSeconds(values));
            List<Series> seconds = session.measure(runs);
            for (int i = 0; i < names.size(); i++) {
                session.row(names.get(i), seconds.get(i), seconds.get(names.size()), Target.atMost(2));
            }
        }
    }

    /** The seconds that the command itself reports for solving: a cold JVM, without its start and the reading. */
    private DoubleSupplier commandLine(Path file, String method, int k, int threads) {
        return () -> solveSeconds(session.symdirect(
                        "cluster", file, "-k", k, "--method", method, "--threads", threads, "--json", "--timing")
                .out());
    }

    private static double sortSeconds(double[] values) {
        double[] copy = values.clone();
        return Series.seconds(() -> Arrays.sort(copy));
    }
}
