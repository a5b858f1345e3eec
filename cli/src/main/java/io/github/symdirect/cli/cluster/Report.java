package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.Dataset;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the results to standard output, and what the user should know about them to standard error. */
final class Report {
    private final Terminal terminal;
    private final SolveOptions options;
    private final @Nullable Seconds seconds;

    Report(Terminal terminal, SolveOptions options, @Nullable Seconds seconds) {
        this.terminal = terminal;
        this.options = options;
        this.seconds = seconds;
    }

    void print(Solutions solutions, boolean asJson) {
        new Warnings(terminal, options, solutions.solved()).print();
        PrintWriter out = terminal.out();
        String gap = "";
        for (Solutions.Solved solved : solutions.solved()) {
            if (asJson) {
                Json.print(json(solved), out);
                out.print('\n');
            } else {
                out.print(gap);
                new ClusterTable(
                                solved.clusters(),
                                options,
                                solved.problem().data().weights() != null)
                        .print(solved.problem().title(), out);
                gap = "\n";
            }
        }
        if (seconds != null && !asJson) {
            out.printf(Locale.ROOT, "\nread in %.3f s, solved in %.3f s\n", seconds.read(), seconds.solve());
        }
        out.flush();
        solutions.errors().forEach(terminal::error);
    }

    private Map<String, Object> json(Solutions.Solved solved) {
        Map<String, Object> json = new LinkedHashMap<>();
        Dataset data = solved.problem().data();
        putIfPresent(json, "group", solved.problem().groupName());
        json.putAll(solved.clusters().toMap());
        putIfPresent(json, "column", data.columnKey());
        putIfPresent(json, "by", data.groupsKey());
        putIfPresent(json, "seconds", seconds == null ? null : seconds.toMap());
        return json;
    }

    private static void putIfPresent(Map<String, Object> json, String key, @Nullable Object value) {
        if (value != null) {
            json.put(key, value);
        }
    }
}
