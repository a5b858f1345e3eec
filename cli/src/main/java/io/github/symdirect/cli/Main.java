package io.github.symdirect.cli;

import io.github.symdirect.cli.cluster.AssignCommand;
import io.github.symdirect.cli.cluster.ClusterCommand;
import io.github.symdirect.cli.cluster.InputOptions;
import io.github.symdirect.cli.common.DurationConverter;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.minimize.MinimizeCommand;
import io.github.symdirect.cli.quantize.QuantizeCommand;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code symdirect} command. It exits with 0 on success, 2 for bad arguments or input and 1 otherwise. */
@Command(
        name = "symdirect",
        description = "Clusters one-dimensional data and minimises symmetric functions.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  symdirect cluster examples/quakes.csv --column depth -k 7",
            "  symdirect quantize model.safetensors -k 16 --output small.safetensors",
            "  symdirect minimize -n 2 --bounds -10:10 --function shubert",
            "  symdirect cluster --help"
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of a failure.")
    boolean debug;

    private Main() {}

    /** Runs a command on the process's own streams and exits. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Picocli would search for Groovy, and load the classes of SQL and dates for converters that no option uses.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(Terminal.system(), args));
    }

    /** Runs a command and returns its exit code. */
    public static int run(Terminal terminal, String... args) {
        Main main = new Main();
        int exitCode;
        try {
            exitCode = main.commandLine(terminal, args).execute(args);
        } catch (VirtualMachineError | LinkageError e) {
            exitCode = main.report(e, terminal);
        }
        if (terminal.out().checkError() && exitCode == ExitCode.OK) {
            terminal.error("cannot write to standard output: the pipe is closed or the disk is full");
            exitCode = ExitCode.SOFTWARE;
        }
        terminal.err().flush();
        return exitCode;
    }

    private CommandLine commandLine(Terminal terminal, String[] args) {
        CommandLine commandLine = new CommandLine(this);
        subcommands(terminal, args).forEach(commandLine::addSubcommand);
        commandLine
                .setExecutionStrategy(Main::execute)
                .registerConverter(Path.class, Main::path)
                .registerConverter(boolean.class, Main::truth)
                .registerConverter(int.class, Main::integer)
                .registerConverter(Integer.class, Main::integer)
                .registerConverter(double.class, Main::number)
                .registerConverter(Double.class, Main::number)
                .registerConverter(Duration.class, new DurationConverter())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setParameterExceptionHandler((e, given) -> reportUsage(e, terminal))
                .setExecutionExceptionHandler((e, command, parsed) -> report(e, terminal));
        for (CommandLine command : commandLine.getSubcommands().values()) {
            command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Main::optionList);
        }
        commandLine.getCommandSpec().versionProvider(Main::versionText);
        return commandLine;
    }

    /** Picocli reads a subcommand's options by reflection, so a run builds only the one that it names. */
    private static List<Object> subcommands(Terminal terminal, String[] args) {
        if (args.length == 1 && Set.of("-V", "--version").contains(args[0])) {
            return List.of();
        }
        return switch (args.length == 0 ? "" : args[0]) {
            case "cluster" -> List.of(new ClusterCommand(terminal));
            case "assign" -> List.of(new AssignCommand(terminal));
            case "quantize" -> List.of(new QuantizeCommand(terminal));
            case "minimize" -> List.of(new MinimizeCommand(terminal));
            default ->
                List.of(
                        new ClusterCommand(terminal),
                        new AssignCommand(terminal),
                        new QuantizeCommand(terminal),
                        new MinimizeCommand(terminal),
                        new CompletionCommand());
        };
    }

    /** Lists the options for reading a file under a heading of their own. */
    private static String optionList(Help help) {
        CommandSpec input = help.commandSpec().mixins().get(InputOptions.NAME);
        if (input == null) {
            return help.optionList();
        }
        List<OptionSpec> others = new ArrayList<>(help.commandSpec().options());
        others.removeAll(input.options());
        return help.optionListExcludingGroups(others)
                + help.createHeading("%nReading the file (worked out unless given):%n")
                + help.optionListExcludingGroups(input.options());
    }

    /** Picocli keeps the last value of an option that takes one, which loses nothing only if all are the same. */
    private static int execute(ParseResult parsed) {
        for (ParseResult command = parsed; command != null; command = command.subcommand()) {
            for (OptionSpec option : command.matchedOptions()) {
                if (!option.isMultiValue()
                        && Set.copyOf(option.originalStringValues()).size() > 1) {
                    throw new ParameterException(
                            command.commandSpec().commandLine(),
                            "option '" + option.longestName() + "' (" + option.paramLabel()
                                    + ") should be specified only once");
                }
            }
        }
        return new RunLast().execute(parsed);
    }

    /** A flag may be given a value, as in --header=false. */
    private static Boolean truth(String text) {
        if (!text.isEmpty() && !text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new TypeConversionException("it takes no value, so leave out '=" + text + "'");
        }
        return Boolean.valueOf(text);
    }

    private static Integer integer(String text) {
        try {
            return Integer.valueOf(text);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number of at most " + Integer.MAX_VALUE);
        }
    }

    private static Double number(String text) {
        try {
            return Double.valueOf(text);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number such as 0.5 or 1e-3");
        }
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new TypeConversionException("'" + Terminal.printable(name) + "' cannot be a file's name here;"
                    + " if it has accents, run under a UTF-8 locale, as with LC_ALL=C.UTF-8");
        }
    }

    private static int reportUsage(ParameterException e, Terminal terminal) {
        terminal.error(Failures.describe(e));
        UnmatchedArgumentException.printSuggestions(e, terminal.err());
        if (e.getCommandLine().getParent() == null) {
            e.getCommandLine().usage(terminal.err());
        } else {
            terminal.err().println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private int report(Throwable failure, Terminal terminal) {
        terminal.error(Failures.describe(failure));
        if (debug) {
            failure.printStackTrace(terminal.err());
        }
        return failure instanceof IllegalArgumentException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static String[] versionText() throws IOException {
        try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.properties"))) {
            Properties properties = new Properties();
            properties.load(in);
            return new String[] {"symdirect " + properties.getProperty("version")};
        }
    }
}
