package io.github.symdirect.cli.minimize.objective;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A process and all that it starts.
 *
 * <p>When a process dies its children are no longer anybody's descendants. So where the system has {@code setsid} and
 * {@code /proc} (Linux), the process leads a session of its own, which its orphans stay in. Elsewhere, and for
 * children that leave the session, descendants are noted while their parent lives.
 */
final class ProcessFamily {
    private static final Duration TIME_TO_OBEY = Duration.ofSeconds(1);
    private static final long POLL_NANOS = 5_000_000;
    private static final Path PROC = Path.of("/proc");
    private static final Optional<Path> SETSID =
            Files.exists(PROC.resolve("self/stat")) ? locate("setsid") : Optional.empty();

    private final Process leader;
    private final Set<ProcessHandle> members = ConcurrentHashMap.newKeySet();

    /** Starts the command, without a shell. */
    ProcessFamily(List<String> command) throws IOException {
        List<String> words = new ArrayList<>(command);
        if (isMawk(command.get(0))) {
            // mawk holds back its input too, so it would never see the first point.
            words.addAll(1, List.of("-W", "interactive"));
        }
        SETSID.ifPresent(setsid -> words.addAll(0, List.of(setsid.toString(), "--")));
        var builder = new ProcessBuilder(words);
        // Python holds back what it prints to a pipe, and both sides would wait for ever.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        restoreLocale(builder.environment());
        leader = builder.start();
        members.add(leader.toHandle());
    }

    /** The awk of Debian and Ubuntu waits for a full buffer of input, unless it is told to be interactive. */
    private static boolean isMawk(String program) throws IOException {
        Optional<Path> file = isOnUnix() ? locate(program) : Optional.empty();
        return file.isPresent() && file.get().toRealPath().endsWith("mawk");
    }

    /** The launcher may have changed LC_ALL for Java's sake, and then passes on the old value: empty if unset. */
    private static void restoreLocale(Map<String, String> environment) {
        String callers = System.getProperty("symdirect.callersLcAll");
        if (callers != null) {
            environment.compute("LC_ALL", (name, ours) -> callers.isEmpty() ? null : callers);
        }
    }

    private static boolean isOnUnix() {
        return File.separatorChar == '/';
    }

    /** Says whether a program is certainly not there; Windows looks for programs by rules of its own. */
    static boolean isMissing(String program) {
        return isOnUnix() && locate(program).isEmpty();
    }

    Process leader() {
        return leader;
    }

    /** Notes the present descendants, so that they are still known once their parent has gone. */
    void noteDescendants() {
        if (leader.isAlive()) {
            leader.descendants().forEach(members::add);
        }
    }

    /** Asks every process of these families to end, kills those that do not, and waits for them. */
    static void end(Collection<ProcessFamily> families) {
        List<ProcessHandle> living = living(families);
        living.forEach(ProcessHandle::destroy);
        await(() -> living.stream().noneMatch(ProcessFamily::runs), TIME_TO_OBEY);
        await(
                () -> {
                    List<ProcessHandle> stubborn = living(families);
                    stubborn.forEach(ProcessHandle::destroyForcibly);
                    return stubborn.isEmpty();
                },
                TIME_TO_OBEY.multipliedBy(5));
    }

    /** Waits until the condition holds or the time is up, and says which. An interrupt stays set. */
    static boolean await(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        boolean holds = condition.getAsBoolean();
        while (!holds && System.nanoTime() - deadline < 0) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(POLL_NANOS);
            holds = condition.getAsBoolean();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return holds;
    }

    /** Says whether a process still runs; {@link ProcessHandle#isAlive} also counts dead ones not yet collected. */
    static boolean runs(ProcessHandle process) {
        return process.isAlive() && !Status.of(process).map(Status::dead).orElse(false);
    }

    private static List<ProcessHandle> living(Collection<ProcessFamily> families) {
        families.forEach(ProcessFamily::noteDescendants);
        if (SETSID.isPresent() && !families.isEmpty()) {
            List<ProcessFamily> sessions =
                    families.stream().filter(ProcessFamily::ownsItsNumber).toList();
            ProcessHandle.allProcesses()
                    .forEach(process -> Status.of(process)
                            .ifPresent(status -> sessions.stream()
                                    .filter(family -> family.leader.pid() == status.session())
                                    .forEach(family -> family.members.add(process))));
        }
        return families.stream()
                .flatMap(family -> family.members.stream())
                .filter(ProcessFamily::runs)
                .toList();
    }

    /** Once a session is empty its number may pass to a stranger. */
    private boolean ownsItsNumber() {
        return ProcessHandle.of(leader.pid()).map(leader.toHandle()::equals).orElse(true);
    }

    private static Optional<Path> locate(String name) {
        Stream<String> folders = name.contains(File.separator)
                ? Stream.of("")
                : Arrays.stream(
                        System.getenv().getOrDefault("PATH", "/bin:/usr/bin").split(File.pathSeparator, -1));
        return folders.map(folder -> Path.of(folder).resolve(name).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    private record Status(boolean dead, long session) {
        /** Reads "pid (name) state parent group session ...", in which the name may hold anything. */
        static Optional<Status> of(ProcessHandle process) {
            try {
                String line = Files.readString(PROC.resolve(process.pid() + "/stat"), ISO_8859_1);
                String[] fields =
                        line.substring(line.lastIndexOf(')') + 1).strip().split(" ", 5);
                return fields.length < 5
                        ? Optional.empty()
                        : Optional.of(new Status(fields[0].equals("Z"), Long.parseLong(fields[3])));
            } catch (IOException goneOrNotLinux) {
                return Optional.empty();
            }
        }
    }
}
