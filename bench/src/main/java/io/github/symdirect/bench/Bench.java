package io.github.symdirect.bench;

import io.github.symdirect.bench.paper.PaperCommand;
import io.github.symdirect.bench.peers.PeersCommand;
import io.github.symdirect.bench.scaling.ScalingCommand;
import io.github.symdirect.bench.solutions.SolutionsCommand;
import io.github.symdirect.bench.speed.SpeedCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of bench.jar. */
@Command(
        name = "bench",
        description = "Benchmarks and experiments for symdirect.",
        footer = "  jmh             Runs the JMH benchmarks, with JMH's own options (jmh -h).",
        subcommands = {
            SpeedCommand.class,
            ScalingCommand.class,
            PaperCommand.class,
            PeersCommand.class,
            SolutionsCommand.class
        })
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    /** Runs one subcommand. */
    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        if (args.length > 0 && args[0].equals("jmh")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(args, 1, args.length));
        } else {
            System.exit(commandLine()
                    .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                    .execute(args));
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof IllegalArgumentException)) {
                        throw failure;
                    }
                    command.getErr().println("error: " + failure.getMessage());
                    return ExitCode.USAGE;
                });
    }
}
