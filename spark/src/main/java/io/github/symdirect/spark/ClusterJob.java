package io.github.symdirect.spark;

import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** The entry point for {@code spark-submit}: clusters a Parquet or CSV column and writes the result as JSON. */
public final class ClusterJob {
    private static final int BAD_INPUT = 2;
    private static final List<String> BAD_FILE_CONDITIONS = List.of("MALFORMED_CSV_RECORD", "CANNOT_READ_FILE_FOOTER");

    private ClusterJob() {}

    /** Runs the job. Exits with 2 for bad arguments or input, and with 1 for any other failure. */
    public static void main(String[] args) {
        int status = command().execute(args);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    static CommandLine command() {
        return new CommandLine(new ClusterCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command));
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
            if (cause instanceof SparkThrowable error
                    && BAD_FILE_CONDITIONS.stream().anyMatch(String.valueOf(error.getCondition())::contains)) {
                err.println("error: " + cause.getMessage() + "\nCheck --format, and for CSV --option sep=CHARACTER.");
                return BAD_INPUT;
            }
        }
        err.println("error: " + ExceptionUtils.getRootCauseMessage(failure));
        return 1;
    }
}
