package io.github.symdirect.cli.minimize.objective;

/** An outside program gave no value. The message is the whole report: what happened, where, and what it said. */
public final class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProgramException(String message) {
        super(message);
    }
}
