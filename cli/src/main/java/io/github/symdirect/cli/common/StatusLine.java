package io.github.symdirect.cli.common;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows progress and the time spent on one line of a terminal, once work has lasted a second. A pipe gets nothing. */
public final class StatusLine implements AutoCloseable {
    private static final long DELAY_MILLIS = 1000;
    private static final long PERIOD_MILLIS = 200;
    /** A line that wraps cannot be overwritten. */
    private static final int MAX_WIDTH = 79;

    private final Terminal terminal;
    private final long start = System.nanoTime();
    private @Nullable Timer timer;
    private volatile Supplier<String> text = () -> "working";

    private StatusLine(Terminal terminal) {
        this.terminal = terminal;
    }

    public static StatusLine start(Terminal terminal) {
        StatusLine line = new StatusLine(terminal);
        if (terminal.interactive()) {
            line.startTimer();
        }
        return line;
    }

    /** Sets what the line says. This is cheap: {@code text} is called only to draw the line, on another thread. */
    public void show(Supplier<String> text) {
        this.text = text;
    }

    @Override
    public void close() {
        hide();
    }

    /** Erases the line for good, as closing does. Do either before printing results. */
    public synchronized void hide() {
        if (timer != null) {
            timer.cancel();
            timer = null;
            terminal.status("");
        }
    }

    private synchronized void startTimer() {
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                draw();
            }
        };
        timer = new Timer("symdirect-status", true);
        timer.schedule(task, DELAY_MILLIS, PERIOD_MILLIS);
    }

    private synchronized void draw() {
        if (timer != null) {
            String line = (System.nanoTime() - start) / 1_000_000_000 + " s: " + Terminal.printable(text.get());
            terminal.status(line.substring(0, Math.min(line.length(), MAX_WIDTH)));
        }
    }
}
