package io.github.symdirect.spark;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** The entry point for {@code spark-submit}: clusters a Parquet or CSV column and writes the result as JSON. */
public final class ClusterJob {
    private static final int BAD_INPUT = 2;
    /** Spark 3.5 and 4 have no current method in common for an error's condition, but both start the message with it. */
    private static final Pattern BAD_FILE =
            Pattern.compile("\\[[\\w.]*(MALFORMED_CSV_RECORD|CANNOT_READ_FILE_FOOTER)[\\w.]*]");

    private ClusterJob() {}

    /** Runs the job. Exits with 2 for bad arguments or input, and with 1 for any other failure. */
    public static void main(String[] args) {
        int status = run(args, writer(System.out), writer(System.err));
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        return new CommandLine(new ClusterCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(out)
                .setErr(err)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command))
                .execute(args);
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, Charset.defaultCharset());
    }

    private static int report(Exception failure, CommandLine command) {
        PrintWriter err = command.getErr();
        if (command.<ClusterCommand>getCommand().debug) {
            failure.printStackTrace(err);
        }
        // Spark wraps what went wrong on an executor in several layers.
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            if (cause instanceof IllegalArgumentException || cause instanceof AnalysisException) {
                err.println("error: " + cause.getMessage());
                return BAD_INPUT;
            }
            if (cause instanceof SparkThrowable
                    && BAD_FILE.matcher(String.valueOf(cause.getMessage())).lookingAt()) {
                err.println("error: " + cause.getMessage() + "\nCheck --format, and for CSV --option sep=CHARACTER.");
                return BAD_INPUT;
            }
        }
        err.println("error: " + ExceptionUtils.getRootCauseMessage(failure));
        return 1;
    }
}
