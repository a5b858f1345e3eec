package io.github.symdirect.bench.common;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What a figure was measured on. */
public final class Machine {
    private Machine() {}

    public static String describe() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return "Measured on " + procField("cpuinfo", "model name").orElse(System.getProperty("os.arch")) + ", "
                + cores() + " cores, " + Markdown.number(memory / 0x1p30) + " GiB, " + System.getProperty("os.name")
                + "; " + System.getProperty("java.vm.name") + " " + Runtime.version() + ".";
    }

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Returns the value of a "name: value" line of a file under /proc, which only Linux has. */
    static Optional<String> procField(String file, String name) {
        try {
            return Files.readAllLines(Path.of("/proc", file)).stream()
                    .filter(line -> line.startsWith(name))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
