package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Selection;
import io.github.symdirect.cluster.Method;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the results to standard output, and what the user should know about them to standard error. */
final class Report {
    private static final int MAX_WARNINGS = 5;

    private final Terminal terminal;
    private final Dataset data;
    private final Selection columns;
    private final SolveOptions options;
    private final @Nullable Seconds seconds;

    Report(Terminal terminal, Dataset data, Selection columns, SolveOptions options, @Nullable Seconds seconds) {
        this.terminal = terminal;
        this.data = data;
        this.columns = columns;
        this.options = options;
        this.seconds = seconds;
    }

    void print(Solutions solutions, boolean asJson) {
        warn(solutions.solved());
        PrintWriter out = terminal.out();
        String gap = "";
        for (Solutions.Solved solved : solutions.solved()) {
            if (asJson) {
                out.print(Json.line(json(solved)) + "\n");
            } else {
                String title = Solutions.prefix(solved.name()) + Terminal.printable(data.name());
                out.print(gap + ClusterTable.text(title, solved.clusters(), data.weights() != null));
                gap = "\n";
            }
        }
        if (seconds != null && !asJson) {
            out.printf(Locale.ROOT, "\nread in %.3f s, solved in %.3f s\n", seconds.read(), seconds.solve());
        }
        out.flush();
        solutions.errors().forEach(terminal::error);
    }

    static void warnOfMissing(Terminal terminal, long count) {
        if (count > 0) {
            terminal.warn("skipped " + Wording.count(count, "missing value"));
        }
    }

    private Map<String, Object> json(Solutions.Solved solved) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (solved.name() != null) {
            json.put("group", solved.name());
        }
        json.putAll(solved.clusters().toMap());
        if (columns.values() != null) {
            json.put("column", columns.values());
        }
        if (columns.groups() != null) {
            json.put("by", columns.groups());
        }
        if (seconds != null) {
            json.put("seconds", seconds.toMap());
        }
        return json;
    }

    private void warn(List<Solutions.Solved> solved) {
        warnOfMissing(
                terminal,
                solved.stream().mapToLong(each -> each.clusters().skipped()).sum());
        int wanted = options.counts.min();
        List<Solutions.Solved> tooFew =
                solved.stream().filter(each -> each.clusters().k() < wanted).toList();
        tooFew.stream()
                .limit(MAX_WARNINGS)
                .forEach(each -> terminal.warn(Solutions.prefix(each.name()) + "k = " + wanted
                        + " is above the number of distinct values, so k is "
                        + each.clusters().k()));
        if (tooFew.size() > MAX_WARNINGS) {
            terminal.warn((tooFew.size() - MAX_WARNINGS) + " more groups have fewer distinct values than k");
        }
        if (options.hasBudget()
                && solved.stream().anyMatch(each -> each.clusters().method() == Method.EXACT)) {
            terminal.warn("the exact method runs to its end; --max-evals and --time-limit bound --method symdirect");
        }
    }
}
