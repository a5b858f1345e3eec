package io.github.symdirect.cli.minimize;

import io.github.symdirect.Evaluation;
import io.github.symdirect.Result;
import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.minimize.Supervisor.Outcome;
import io.github.symdirect.cli.minimize.objective.Protocol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a result, with the parts that the flags ask for. */
record Report(ProblemOptions problem, SearchOptions search, boolean countsFailures) {
    /** Returns the JSON key and trace column of the proven bound, if one was asked for. */
    @Nullable
    String boundKey() {
        if (search.lipschitz == null) {
            return null;
        }
        return problem.maximize ? "upperBound" : "lowerBound";
    }

    String json(Outcome outcome, boolean timed) {
        Result result = outcome.result();
        Map<String, Object> boxes = new LinkedHashMap<>();
        boxes.put("inside", result.boxesInside());
        boxes.put("partial", result.boxesPartial());
        boxes.put("outside", result.boxesOutside());
        Map<String, Object> keys = point(result.x(), result.value());
        if (problem.constraints > 0) {
            keys.put("feasible", result.feasible());
            keys.put("constraints", result.constraints());
        }
        keys.put("evaluations", result.evaluations());
        if (countsFailures) {
            keys.put("failures", result.failures());
        }
        keys.put("iterations", result.iterations());
        keys.put("stop", outcome.stop().toString());
        keys.put("boxes", boxes);
        String boundKey = boundKey();
        if (boundKey != null) {
            keys.put(boundKey, (problem.maximize ? result.upperBound() : result.lowerBound()).orElse(Double.NaN));
        }
        if (search.optima != null) {
            keys.put(
                    "optima",
                    result.optima().stream()
                            .map(one -> point(one.x(), one.value()))
                            .toList());
        }
        if (timed) {
            keys.put("seconds", Map.of("solve", outcome.seconds()));
        }
        return Json.line(keys) + "\n";
    }

    String text(Outcome outcome, boolean timed) {
        Result result = outcome.result();
        StringBuilder text = new StringBuilder(pointRows(result.x(), result.value()));
        if (problem.constraints > 0) {
            text.append(row("feasible", result.feasible() ? "yes" : "no"))
                    .append(row("constraints", Protocol.line(result.constraints())));
        }
        result.lowerBound().ifPresent(bound -> text.append(row("lower bound", Numbers.exact(bound))));
        result.upperBound().ifPresent(bound -> text.append(row("upper bound", Numbers.exact(bound))));
        text.append(row("evaluations", result.evaluations()))
                .append(countsFailures ? row("failures", result.failures()) : "")
                .append(row("iterations", result.iterations()))
                .append(row("stop", outcome.stop()))
                .append(row(
                        "boxes",
                        result.boxesInside() + " inside, " + result.boxesPartial() + " partial, "
                                + result.boxesOutside() + " outside"));
        List<Evaluation> optima = result.optima();
        for (int rank = 0; rank < optima.size(); rank++) {
            Evaluation optimum = optima.get(rank);
            text.append(
                    row("optimum " + (rank + 1), Numbers.exact(optimum.value()) + " at " + Protocol.line(optimum.x())));
        }
        return text.append(timed ? row("seconds", Numbers.rounded(outcome.seconds(), 3)) : "")
                .toString();
    }

    private static String pointRows(double[] x, double value) {
        return row("x", Protocol.line(x)) + row("f", Numbers.exact(value));
    }

    private static Map<String, Object> point(double[] x, double value) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("x", x);
        keys.put("f", value);
        return keys;
    }

    private static String row(String name, Object value) {
        return String.format("%-12s %s", name, value) + "\n";
    }
}
