package io.github.symdirect.bench.speed;

import static io.github.symdirect.bench.common.Markdown.number;
import static io.github.symdirect.bench.common.Variant.N;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Everyday commands on all cores, each in a new process. */
record CommandRows(Harness harness) {
    void measure() {
        double[] million = Data.logNormal(harness.scaled(1_000_000));
        double[] more = Data.logNormal(harness.scaled(10_000_000));
        harness.processTable("Commands");
        run("1,000 CSV rows", Path.of("examples", "quakes.csv"), "--column depth -k 7");
        try (Scratch scratch = new Scratch()) {
            String rows = number(million.length) + " CSV rows";
            Path table = writeTable(scratch.file("rows.csv"), million);
            run(rows, table, "--column x -k " + harness.scaled(1000));
            run(rows, table, "--column x -k 2..256");
            String options = "--column x -k " + harness.scaled(65_536) + " --labels";
            harness.processRow(
                    number(more.length) + " CSV rows, `" + options + " OUT.csv`",
                    "",
                    "cluster --json",
                    writeTable(table, more),
                    options,
                    scratch.file("labels.csv"));
            String values = number(more.length) + " values in `.npy`";
            Path array = scratch.npy(more);
            run(values, array, "-k " + harness.scaled(1000));
            run(values, array, "--min-cluster-size 5");
        }
        String minimize = "minimize --function styblinski-tang --bounds -5:5 -n " + N + " --max-evals ";
        for (int budget : List.of(harness.scaled(100_000), harness.scaled(2_000_000))) {
            harness.processRow("`minimize`, " + number(budget) + " evaluations", "", minimize + budget);
        }
    }

    private void run(String input, Path file, String options) {
        harness.processRow(input + ", `" + options + "`", "", "cluster --json", file, options);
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
