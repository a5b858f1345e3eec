package io.github.symdirect.cli.minimize;

import io.github.symdirect.Problem;
import io.github.symdirect.Symmetry;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the problem, all but its objective. */
final class ProblemOptions {
    private static final int MAX_CONSTRAINTS = 1_000_000;

    @Option(names = "-n", required = true, paramLabel = "N", description = "The number of variables.")
    int n;

    @Option(
            names = "--bounds",
            required = true,
            paramLabel = "A:B[,A:B...]",
            description = "One interval for all variables, or one for each.")
    String intervals = "";

    @Option(
            names = "--symmetry",
            paramLabel = "KIND",
            converter = SymmetryConverter.class,
            description = "full (default: any order of the variables gives the same f), none, or blocks:COUNTxSIZE.")
    @Nullable
    Symmetry givenSymmetry;

    @Option(
            names = "--integer",
            paramLabel = "all|I,J...",
            description = "These variables, counted from 1, are whole numbers.")
    @Nullable
    String integer;

    @Option(
            names = "--log-scale",
            paramLabel = "all|I,J...",
            description = "Search these variables by their logarithm.")
    @Nullable
    String logScale;

    @Option(
            names = "--constraints",
            paramLabel = "M",
            description = "The program answers f g1 ... gM; a point is feasible when every g is at most 0.")
    int constraints;

    @Option(names = "--maximize", description = "Find the maximum of f.")
    boolean maximize;

    Symmetry symmetry() {
        return givenSymmetry == null ? Symmetry.full() : givenSymmetry;
    }

    Bounds bounds() {
        return Bounds.parse(intervals, n);
    }

    /** Returns the integer variables, counted from 1. */
    int[] integers() {
        return variables("--integer", integer);
    }

    /** Returns the problem without its objective. */
    Problem.Builder builder() {
        if (constraints < 0 || constraints > MAX_CONSTRAINTS) {
            throw new IllegalArgumentException(
                    "--constraints must be from 0 to " + MAX_CONSTRAINTS + ", but is " + constraints);
        }
        Problem.Builder problem = Problem.builder(n).symmetry(symmetry());
        Bounds bounds = bounds();
        problem.bounds(bounds.lower, bounds.upper).integer(integers()).logScale(variables("--log-scale", logScale));
        return maximize ? problem.maximize() : problem;
    }

    private int[] variables(String flag, @Nullable String list) {
        if (list == null) {
            return new int[0];
        } else if (list.equalsIgnoreCase("all")) {
            return IntStream.rangeClosed(1, n).toArray();
        }
        return Arrays.stream(list.split(",", -1))
                .mapToInt(word -> {
                    int variable = word.strip().matches("\\d{1,9}") ? Integer.parseInt(word.strip()) : 0;
                    if (variable < 1 || variable > n) {
                        throw new IllegalArgumentException(flag + " needs all, or variables from 1 to " + n
                                + " with commas between them, but has '" + word + "'");
                    }
                    return variable;
                })
                .toArray();
    }
}
