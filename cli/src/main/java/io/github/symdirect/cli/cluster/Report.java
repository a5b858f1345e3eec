package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.row.Wave;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the results to standard output, and what the user should know about them to standard error. */
final class Report {
    /** One task puts results of about so many clusters into text, which takes about 1 MB. */
    private static final int CLUSTERS_IN_TASK = 1 << 12;

    private final Terminal terminal;
    private final SolveOptions options;
    private final List<String> missing;
    private final @Nullable Seconds seconds;

    Report(Terminal terminal, SolveOptions options, List<String> missing, @Nullable Seconds seconds) {
        this.missing = missing;
        this.terminal = terminal;
        this.options = options;
        this.seconds = seconds;
    }

    void print(Solutions solutions, boolean asJson, Workers workers) throws IOException {
        List<Solutions.Solved> solved = solutions.solved();
        new Warnings(terminal, options, solved).print();
        PrintWriter out = terminal.out();
        int inTask = CLUSTERS_IN_TASK
                / solved.stream().mapToInt(each -> each.clusters().k()).max().orElse(1);
        if (inTask == 0 || inTask >= solved.size()) {
            // Few results need no tasks, and the text of a large one is better not held in memory.
            print(solved, 0, solved.size(), asJson, out);
        } else {
            printSideBySide(solved, inTask, asJson, workers);
        }
        if (seconds != null && !asJson) {
            out.printf(Locale.ROOT, "\nread in %.3f s, solved in %.3f s\n", seconds.read(), seconds.solve());
        }
        out.flush();
        solutions.errors().forEach(terminal::error);
    }

    private void printSideBySide(List<Solutions.Solved> solved, int inTask, boolean asJson, Workers workers)
            throws IOException {
        for (int next = 0; next < solved.size(); ) {
            List<Wave.Task<StringWriter>> tasks = new ArrayList<>();
            for (; next < solved.size() && tasks.size() < 8 * workers.parallelism(); next += inTask) {
                int from = next;
                tasks.add(() -> {
                    StringWriter text = new StringWriter();
                    print(solved, from, Math.min(solved.size(), from + inTask), asJson, new PrintWriter(text));
                    return text;
                });
            }
            Wave.run(tasks, workers, (index, text) -> {
                terminal.out().print(text.run());
                return true;
            });
        }
    }

    private void print(List<Solutions.Solved> solved, int from, int to, boolean asJson, PrintWriter out) {
        for (int index = from; index < to; index++) {
            Solutions.Solved each = solved.get(index);
            if (asJson) {
                Json.print(json(each), out);
                out.print('\n');
            } else {
                out.print(index == 0 ? "" : "\n");
                new ClusterTable(each.clusters(), options, each.problem().data().isWeighted())
                        .print(each.problem().title(), out);
            }
        }
    }

    private Map<String, Object> json(Solutions.Solved solved) {
        Map<String, Object> json = new LinkedHashMap<>();
        Dataset data = solved.problem().data();
        putIfPresent(json, "group", solved.problem().groupName());
        json.putAll(solved.clusters().toMap());
        putIfPresent(json, "column", data.columnKey());
        putIfPresent(json, "by", data.groupsKey());
        putIfPresent(json, "missing", missing.isEmpty() ? null : missing);
        putIfPresent(json, "seconds", seconds == null ? null : seconds.toMap());
        return json;
    }

    private static void putIfPresent(Map<String, Object> json, String key, @Nullable Object value) {
        if (value != null) {
            json.put(key, value);
        }
    }
}
