package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes, of which one dies in the middle of a job. Kryo is on because no other test uses it. */
@Timeout(300)
class ExecutorLossIT {
    private static final int ROWS = 60_000;
    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = Sessions.builder("local-cluster[2,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.shuffle.io.maxRetries", 0)
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void aColumnGetsTheSameClusters() throws IOException {
        File victim = folder.resolve("victim").toFile();
        UDF1<Long, Double> fatal = id -> {
            if (id == ROWS * 3 / 4) {
                dieOnce(victim);
            }
            return value(id);
        };
        Dataset<Row> table = spark.range(0, ROWS, 1, 6)
                .select(udf(fatal, DataTypes.DoubleType).apply(col("id")).as("x"));
        ColumnClustering clustering = new ColumnClustering().setInputCol("x").setK(9);

        String binned = clustering.setMaxDistinct(20_000).fit(table).toJson();
        assertDied(victim);
        assertTrue(binned.contains("gapBound"), binned);
        assertEquals(clustering.fit(table).toJson(), binned);
        double[] values =
                LongStream.range(0, ROWS).mapToDouble(ExecutorLossIT::value).toArray();
        assertEquals(
                Results.localJson(values, null, 9, "l2"),
                clustering.setMaxDistinct(ROWS).fit(table).toJson());
    }

    @Test
    void aSearchGetsTheSameResult() throws IOException {
        File armed = folder.resolve("armed").toFile();
        File victim = folder.resolve("victim").toFile();
        SparkObjective objective = SparkObjective.of(spark, x -> {
            if (armed.exists()) {
                dieOnce(victim);
            }
            return SparkObjectiveTest.bumps(x);
        });
        Options options = Options.builder().batch(16).maxEvaluations(120).build();
        Result local = SymDirect.minimize(
                SparkObjectiveTest.problem()
                        .objective(SparkObjectiveTest::bumps)
                        .build(),
                options);
        Result remote = SymDirect.minimize(
                SparkObjectiveTest.problem().batchObjective(objective).build(),
                options.toBuilder()
                        .listener(progress -> progress.evaluations() < 40 || armed.exists() || armed.mkdir())
                        .build());
        assertDied(victim);
        assertEquals(SparkObjectiveTest.figures(local), SparkObjectiveTest.figures(remote));
    }

    private static double value(long id) {
        return StrictMath.tan(id);
    }

    /** Ends this executor as abruptly as a power cut, unless one has died already. */
    private static void dieOnce(File victim) throws IOException {
        if (victim.createNewFile()) {
            Files.writeString(
                    victim.toPath(), Long.toString(ProcessHandle.current().pid()));
            Runtime.getRuntime().halt(137);
        }
    }

    private static void assertDied(File victim) throws IOException {
        long pid = Long.parseLong(Files.readString(victim.toPath()));
        assertNotEquals(ProcessHandle.current().pid(), pid);
        assertFalse(ProcessHandle.of(pid).filter(ProcessHandle::isAlive).isPresent());
    }
}
