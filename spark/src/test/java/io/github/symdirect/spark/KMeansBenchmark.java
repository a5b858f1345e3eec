package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;

import io.github.symdirect.cluster.Clusters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@link ColumnClustering} and MLlib's KMeans on one Parquet table. {@code spark/benchmark} starts it. */
@Command(name = "spark/benchmark", showDefaultValues = true, sortOptions = false)
public final class KMeansBenchmark implements Callable<Integer> {
    private static final String MIXTURE = "pow(id % 50, 1.5) + (1 + id % 5) * randn(1)";
    private static final int ROWS_PER_FILE = 6_250_000;

    @Option(names = "--rows", description = "Rows drawn from a mixture of 50 Gaussians.")
    long rows = 100_000_000;

    @Option(names = "-k", description = "Clusters.")
    int k = 256;

    @Option(names = "--executor-memory", description = "Megabytes for the one executor, which has all the cores.")
    int executorMemory = 8192;

    @Option(names = "--mllib-init", split = ",", description = "k-means|| or random; a list runs each in turn.")
    List<String> inits = List.of("k-means||");

    @Option(names = "--mllib-iterations", description = "The most iterations that MLlib may take.")
    int iterations = 20;

    @Option(names = "--mllib-seconds", description = "Give up an MLlib run after this long.")
    long seconds = 7200;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new KMeansBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        int cores = Runtime.getRuntime().availableProcessors();
        Path folder = Files.createTempDirectory("symdirect-benchmark");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
        SparkSession spark = Sessions.builder("local-cluster[1," + cores + "," + executorMemory + "]")
                .config("spark.executor.memory", executorMemory + "m")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .getOrCreate();
        // A failure still reaches this thread; the log would only add the noise of capped runs.
        spark.sparkContext().setLogLevel("OFF");
        try {
            spark.range(0, rows, 1, (int) Math.max(2, rows / ROWS_PER_FILE))
                    .select(expr(MIXTURE).as("x"))
                    .write()
                    .mode("overwrite")
                    .parquet(folder.toString());
            print(
                    "%,d rows, k = %d, Spark %s, %d cores, driver heap %d MB, executor heap %d MB",
                    rows, k, spark.version(), cores, Runtime.getRuntime().maxMemory() >> 20, executorMemory);
            Dataset<Row> table = spark.read().parquet(folder.toString());
            runOurs(table);
            for (String init : inits) {
                runMllib(table, init);
            }
        } finally {
            spark.stop();
        }
        return 0;
    }

    private void runOurs(Dataset<Row> table) {
        long start = System.nanoTime();
        ColumnClusteringModel model =
                new ColumnClustering().setInputCol("x").setK(k).fit(table);
        print(
                "symdirect: %.1f s, objective %.9g (reported %.9g), proven gap at most %.2g",
                secondsSince(start),
                objective(table, model.centers()),
                model.objective(),
                model.gapBound().orElseThrow());
    }

    private void runMllib(Dataset<Row> table, String init) throws InterruptedException, ExecutionException {
        Dataset<Row> vectors = new VectorAssembler()
                .setInputCols(new String[] {"x"})
                .setOutputCol("features")
                .transform(table);
        KMeans means = new KMeans().setK(k).setSeed(1).setInitMode(init).setMaxIter(iterations);
        FutureTask<KMeansModel> fit = new FutureTask<>(() -> means.fit(vectors));
        long start = System.nanoTime();
        new Thread(fit).start();
        try {
            KMeansModel model = fit.get(seconds, TimeUnit.SECONDS);
            double[] centers = Arrays.stream(model.clusterCenters())
                    .mapToDouble(center -> center.apply(0))
                    .sorted()
                    .toArray();
            print(
                    "MLlib, %s start, %d of at most %d iterations: %.1f s, objective %.9g",
                    init, model.summary().numIter(), iterations, secondsSince(start), objective(table, centers));
        } catch (TimeoutException e) {
            print("MLlib, %s start: capped at %d s before it had a model, so no objective", init, seconds);
            fit.cancel(true);
            table.sparkSession().sparkContext().cancelAllJobs();
            table.sparkSession().sparkContext().getPersistentRDDs().values().foreach(rdd -> rdd.unpersist(true));
        }
    }

    /** Scores either side's centers in the same way, outside its time. */
    private static double objective(Dataset<Row> table, double[] centers) {
        double[] breaks = new double[centers.length - 1];
        Arrays.setAll(breaks, i -> (centers[i] + centers[i + 1]) / 2);
        UDF1<Double, Double> cost = x -> Math.pow(x - centers[Clusters.label(breaks, x)], 2);
        return table.select(sum(udf(cost, DataTypes.DoubleType).apply(col("x"))))
                .first()
                .getDouble(0);
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
