package io.github.symdirect.bench.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Variant;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Another implementation of DIRECT, behind a driver that takes {@code time|ask original|local N LOWER UPPER BUDGET}.
 * With {@code time} it minimises Styblinski-Tang's function and prints the nanoseconds per evaluation. With {@code
 * ask} it prints each point and reads its value, so that every method faces the very same function.
 *
 * @param local whether to run the locally biased variant, DIRECT-L
 */
public record Peer(String name, List<String> driver, boolean local) {
    public double nanosPerEvaluation(long budget) {
        List<String> command = command("time", Variant.N, -Variant.BOUND, Variant.BOUND, budget);
        return Double.parseDouble(Finished.run(command).out());
    }

    /** Returns the evaluations up to the first that reaches the goal, or {@link Goal#NEVER}. */
    double evaluations(Goal goal, long budget) {
        try {
            Process process = new ProcessBuilder(command("ask", goal.n(), goal.lower(), goal.upper(), budget))
                    .redirectError(Redirect.INHERIT)
                    .start();
            try (BufferedReader points = process.inputReader(US_ASCII);
                    Writer values = process.outputWriter(US_ASCII)) {
                return serve(goal, budget, points, values, process);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double serve(Goal goal, long budget, BufferedReader points, Writer values, Process process)
            throws IOException {
        for (long count = 1; count <= budget; count++) {
            String line = points.readLine();
            if (line == null) {
                // A crash must not pass for a method that gave up.
                int exitCode = process.onExit().join().exitValue();
                if (exitCode != 0) {
                    throw new IOException(name + " ended with exit code " + exitCode);
                }
                break;
            }
            double value = goal.f()
                    .applyAsDouble(Arrays.stream(line.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            if (goal.reachedBy(value)) {
                return (double) count;
            }
            values.write(value + "\n");
            values.flush();
        }
        return Goal.NEVER;
    }

    private List<String> command(String mode, int n, double lower, double upper, long budget) {
        Stream<Object> arguments = Stream.of(mode, local ? "local" : "original", n, lower, upper, budget);
        return Stream.concat(driver.stream(), arguments.map(Object::toString)).toList();
    }
}
