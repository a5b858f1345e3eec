package io.github.symdirect.spark;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Spark sessions bound to loopback, with the settings of the installation that the build assembles. */
final class Sessions {
    static final Path HOME = Path.of(System.getenv("SPARK_HOME"));

    private Sessions() {}

    static SparkSession.Builder builder(String master) {
        Properties defaults = new Properties();
        try (Reader in = Files.newBufferedReader(HOME.resolve("conf/spark-defaults.conf"))) {
            defaults.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        SparkSession.Builder builder = SparkSession.builder().master(master);
        defaults.forEach((key, value) -> builder.config((String) key, (String) value));
        return builder;
    }

    /** Returns the session that all tests in one JVM share. */
    static SparkSession local() {
        return builder("local[2]").getOrCreate();
    }

    /** Returns the columns {@code x} and {@code w}. */
    static Dataset<Row> table(double[] values, double[] weights) {
        return local().createDataFrame(
                        IntStream.range(0, values.length)
                                .mapToObj(i -> RowFactory.create(values[i], weights[i]))
                                .toList(),
                        StructType.fromDDL("x double, w double"));
    }
}
