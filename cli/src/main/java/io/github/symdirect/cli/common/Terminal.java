package io.github.symdirect.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The three standard streams. Text is UTF-8 whatever the locale. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final boolean outIsTerminal;
    private int statusWidth;

    /** Wraps the given streams; {@code interactive} says whether a person is watching {@code out} and {@code err}. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this(in, out, err, interactive, interactive);
    }

    private Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive, boolean outIsTerminal) {
        this.outIsTerminal = outIsTerminal;
        this.in = in;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16));
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.interactive = interactive;
    }

    /** Returns the streams of this process. */
    public static Terminal system() {
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                stderrIsTerminal(),
                stdoutIsTerminal());
    }

    public InputStream in() {
        return in;
    }

    /** Returns standard output, which is flushed and checked for errors when the command ends. */
    public PrintWriter out() {
        return out;
    }

    /** Returns whether text on standard output could drive a terminal. */
    public boolean outIsTerminal() {
        return outIsTerminal;
    }

    public PrintWriter err() {
        return err;
    }

    /** Prints a line of the results at once, even while a status line is shown. */
    public synchronized void result(String line) {
        status("");
        out.print(line + "\n");
        out.flush();
    }

    public void warn(String message) {
        tell("warning: " + message);
    }

    public void error(String message) {
        tell("error: " + message);
    }

    /** Replaces the control characters in text from a file, which could otherwise drive the terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    boolean interactive() {
        return interactive;
    }

    /** Overwrites the status line; empty text erases it. */
    synchronized void status(String text) {
        if (statusWidth > 0 || !text.isEmpty()) {
            err.print("\r" + text + " ".repeat(Math.max(0, statusWidth - text.length())) + "\r");
            err.flush();
            statusWidth = text.length();
        }
    }

    private synchronized void tell(String message) {
        status("");
        message.lines().map(Terminal::printable).forEach(err::println);
    }

    /** Java has no isatty. Linux names the device; elsewhere the launcher tells, or the console stands in. */
    private static boolean stderrIsTerminal() {
        String told = System.getProperty("symdirect.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return consoleIsTerminal();
        }
    }

    /** A terminal is a character device, by the file type in its mode. Where there is no mode, the console stands in. */
    private static boolean stdoutIsTerminal() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & 0xF000) == 0x2000;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return consoleIsTerminal();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // It is null in a pipe on Java 17.
    private static boolean consoleIsTerminal() {
        Console console = System.console();
        try {
            // From Java 22 on there may be a console even in a pipe.
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
