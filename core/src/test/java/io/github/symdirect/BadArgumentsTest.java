package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BadArgumentsTest {
    private static void refuses(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Problem.Builder unequalBounds() {
        return Problem.builder(4)
                .bounds(new double[4], new double[] {1, 1, 2, 1})
                .objective(x -> 0);
    }

    @Test
    void problems() {
        refuses("n must be from 1", () -> Problem.builder(0));
        refuses("reversed", () -> Problem.builder(1).bounds(2, 1));
        refuses("finite", () -> Problem.builder(1).bounds(0, Double.POSITIVE_INFINITY));
        refuses("coordinate 2", () -> Problem.builder(2).bounds(new double[2], new double[] {1, Double.NaN}));
        refuses("n is 2", () -> Problem.builder(2).bounds(new double[3], new double[3]));
        refuses("no bounds", () -> Problem.builder(2).objective(x -> 0).build());
        refuses("no objective", () -> Problem.builder(2).bounds(0, 1).build());
        refuses("symmetry none", () -> unequalBounds().build());
        refuses(
                "coordinates 1 and 3",
                () -> unequalBounds().symmetry(Symmetry.blocks(2, 2)).build());
        refuses(
                "needs 6 coordinates",
                () -> unequalBounds().symmetry(Symmetry.blocks(3, 2)).build());
        refuses("at least 1", () -> Symmetry.blocks(0, 2));
        refuses("rastrigin", () -> TestFunction.named("unknown"));
        refuses("needs n = 2", () -> TestFunction.EASOM.problem(3));
    }

    @Test
    void options() {
        refuses("eps", () -> Options.builder().eps(-1e-4));
        refuses("max evaluations", () -> Options.builder().maxEvaluations(0));
        refuses("max iterations", () -> Options.builder().maxIterations(-1));
        refuses("min size", () -> Options.builder().minSize(0));
        refuses("time limit", () -> Options.builder().timeLimit(Duration.ZERO));
        refuses("target", () -> Options.builder().target(Double.NaN));
        refuses("Lipschitz", () -> Options.builder().gap(1).build());
        Problem problem = TestFunction.SPHERE.problem(2);
        refuses(
                "n is 2",
                () -> SymDirect.minimize(problem, Options.builder().start(1).build()));
        refuses(
                "outside its bounds",
                () -> SymDirect.minimize(problem, Options.builder().start(1, 9).build()));
    }
}
