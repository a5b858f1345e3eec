package io.github.symdirect.cli.minimize.objective;

import io.github.symdirect.Problem;
import io.github.symdirect.problems.TestFunction;
import java.util.Optional;

/** What is minimised: a built-in function or an outside program. Its methods may be called from any thread. */
public interface Objective extends AutoCloseable {
    /** Returns what tells this objective from any other in a checkpoint. */
    String identity();

    /** Makes this the problem's objective. */
    void addTo(Problem.Builder problem);

    /** Gives up the evaluations under way, if they can be long, and any later ones: each throws. */
    default void abandon() {}

    /** Returns the failure that ended the run, if one did; ask after closing. */
    default Optional<ProgramException> failure() {
        return Optional.empty();
    }

    /** Returns a report on an evaluation that was abandoned, if one was; ask after closing. */
    default Optional<ProgramException> unanswered() {
        return Optional.empty();
    }

    @Override
    default void close() {}

    record BuiltIn(TestFunction function) implements Objective {
        @Override
        public String identity() {
            return "--function " + function;
        }

        @Override
        public void addTo(Problem.Builder problem) {
            problem.objective(function);
        }
    }
}
