package io.github.symdirect.cli.minimize;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Turns the first SIGINT or SIGTERM into a call; a second one ends the process as usual. A shutdown hook would not do:
 * files and charts cannot be written once the JVM is shutting down. {@code sun.misc.Signal} is kept for this purpose
 * (JEP 260), and is reached by reflection because javac's warning about it cannot be suppressed.
 */
final class Signals implements AutoCloseable {
    /** Shells report a process that a signal ended as 128 plus the signal's number. */
    private static final Map<String, Integer> EXIT_CODES = Map.of("INT", 130, "TERM", 143);

    private final Map<String, Object> earlierHandlers = new LinkedHashMap<>();
    private volatile int exitCode;

    /** Starts to listen. Where the JVM does not allow it (-Xrs), signals keep their usual effect. */
    synchronized void onFirst(Runnable action) {
        EXIT_CODES.forEach((name, code) -> {
            InvocationHandler handler = (proxy, method, arguments) -> {
                exitCode = code;
                close();
                action.run();
                return null;
            };
            try {
                Class<?>[] types = {Class.forName("sun.misc.SignalHandler")};
                earlierHandlers.put(
                        name, install(name, Proxy.newProxyInstance(Signals.class.getClassLoader(), types, handler)));
            } catch (ReflectiveOperationException notAllowed) {
                // The run still works, and the shutdown hook still ends its programs.
            }
        });
    }

    /** Returns the exit code that stands for the signal received, or 0. */
    int exitCode() {
        return exitCode;
    }

    @Override
    public synchronized void close() {
        try {
            for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
                install(earlier.getKey(), earlier.getValue());
            }
            earlierHandlers.clear();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot restore the signal handlers", e);
        }
    }

    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
        return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
