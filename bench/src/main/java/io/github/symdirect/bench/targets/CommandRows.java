package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of one {@code cluster} command, from a CSV file to its labels. Each run is a new process. */
record CommandRows(Session session) {
    private static final Target SPEED_UP = Target.atLeast(1.6);

    /** Seconds; {@code rest} is the process's time less reading and solving. */
    private record Times(double read, double solve, double rest) {}

    /** One run with --labels and one without. What the first has left over the second is the time for the labels. */
    private record Pair(Times labelled, Times plain) {}

    void measure() {
        int rows = session.scaled(10_000_000);
        int k = session.scaled(65_536);
        session.prepareLauncher();
        List<Pair> two = new ArrayList<>();
        List<Pair> one = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Path file = writeTable(scratch.file("rows.csv"), Data.logNormal(rows));
            String labels = "--labels=" + scratch.file("labels.csv");
            for (int repeat = 0; repeat < session.repeats(); repeat++) {
                two.add(new Pair(run(file, k, 2, labels), run(file, k, 2)));
                one.add(new Pair(run(file, k, 1, labels), run(file, k, 1)));
            }
        }
        session.table(
                "The whole command: " + number(rows) + " CSV rows, k = " + number(k),
                "two threads, s",
                "one thread, s");
        row("read", two, one, pair -> pair.labelled.read);
        row("solve", two, one, pair -> pair.labelled.solve);
        row("write `--labels`", two, one, pair -> pair.labelled.rest - pair.plain.rest);
    }

    private void row(String name, List<Pair> two, List<Pair> one, ToDoubleFunction<Pair> part) {
        session.row(
                name,
                Series.of(two.stream().mapToDouble(part).toArray()),
                Series.of(one.stream().mapToDouble(part).toArray()),
                SPEED_UP);
    }

    private Times run(Path file, int k, int threads, String... more) {
        List<Object> arguments = new ArrayList<>(
                List.of("cluster", file, "--column=x", "-k", k, "--threads", threads, "--json", "--timing"));
        arguments.addAll(List.of(more));
        Finished run = session.symdirect(arguments.toArray());
        double read = seconds(run, "read");
        double solve = seconds(run, "solve");
        return new Times(read, solve, run.seconds() - read - solve);
    }

    private static double seconds(Finished run, String key) {
        Matcher figure = Pattern.compile("\"" + key + "\":([-+.\\deE]+)").matcher(run.out());
        return figure.find() ? Double.parseDouble(figure.group(1)) : Double.NaN;
    }

    /** Each row has an id, a name and a value with all its digits. */
    private static Path writeTable(Path file, double[] values) {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,site,x\n");
            for (int row = 0; row < values.length; row++) {
                out.write(row + ",site" + row % 100 + "," + values[row] + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
