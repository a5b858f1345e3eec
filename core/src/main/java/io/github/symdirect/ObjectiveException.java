package io.github.symdirect;

import io.github.symdirect.internal.evaluate.ObjectiveFailure;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The objective threw {@link #getCause()} at {@link #point()}. */
public final class ObjectiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double[] point;
    private transient @Nullable Progress progress;

    /** Reports that the objective threw {@code cause} at {@code point}. */
    public ObjectiveException(double[] point, Throwable cause) {
        this("at", point, cause);
    }

    private ObjectiveException(String where, double[] point, Throwable cause) {
        super("the objective failed " + where + " " + Arrays.toString(point) + ": " + cause, cause);
        this.point = point.clone();
    }

    /** Returns the exception for the caller. One that a batch objective threw to name a point is passed on as it is. */
    static ObjectiveException of(ObjectiveFailure failure, Progress progress) {
        Throwable cause = Objects.requireNonNull(failure.getCause());
        ObjectiveException exception = failure.inBatch && cause instanceof ObjectiveException named
                ? named
                : new ObjectiveException(String.valueOf(failure.getMessage()), failure.point, cause);
        exception.progress = progress;
        return exception;
    }

    /** Returns the best point and the counts of the run that this ended; empty if it did not come from a run. */
    public Optional<Progress> progress() {
        return Optional.ofNullable(progress);
    }

    /** Returns the point at fault, or the first point of the batch if a batch objective did not name one. */
    public double[] point() {
        return point.clone();
    }
}
