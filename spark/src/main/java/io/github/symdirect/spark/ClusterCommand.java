package io.github.symdirect.spark;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments and the work of {@link ClusterJob}. */
@Command(
        name = "spark-submit symdirect-spark.jar",
        sortOptions = false,
        description = "Clusters a Parquet or CSV column and writes the JSON of symdirect cluster --json.")
final class ClusterCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "INPUT", description = "A file, folder or glob that Spark can read.")
    String input = "";

    @Option(names = "-k", required = true, paramLabel = "K", description = "The number of clusters.")
    int k;

    @Option(names = "--column", paramLabel = "NAME|NUMBER", description = "The values; needed if there are several.")
    @Nullable
    String column;

    @Option(names = "--weights", paramLabel = "NAME|NUMBER", description = "The column of weights.")
    @Nullable
    String weights;

    @Option(
            names = "--distance",
            paramLabel = "NAME",
            description = "l2 (default), l1, kl, itakura-saito, huber:D or capped:D.")
    String distance = "l2";

    @Option(
            names = "--max-distinct",
            paramLabel = "N",
            description = "Use bins past this many distinct values (default ${DEFAULT-VALUE}).")
    int maxDistinct = ColumnClustering.DEFAULT_MAX_DISTINCT;

    @Option(
            names = "--format",
            paramLabel = "parquet|csv",
            description = "By default csv for a name that ends in .csv or .csv.gz, and otherwise parquet.")
    InputTable.@Nullable Format format;

    @Option(names = "--option", paramLabel = "KEY=VALUE", description = "An option of Spark's reader, such as sep=;.")
    Map<String, String> readerOptions = new LinkedHashMap<>();

    @Option(names = "--output", paramLabel = "FILE", description = "A new file to write; standard output by default.")
    @Nullable
    String output;

    @Option(names = "--debug", description = "Show the stack trace of an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public Integer call() throws IOException {
        ColumnClustering clustering =
                new ColumnClustering().setK(k).setDistance(distance).setMaxDistinct(maxDistinct);
        SparkSession spark = SparkSession.builder().getOrCreate().newSession();
        NewFile file = output == null ? null : reserve(spark, output);
        InputTable table =
                new InputTable(spark, input, format == null ? InputTable.Format.of(input) : format, readerOptions);
        clustering.setInputCol(table.select(column));
        if (weights != null) {
            clustering.setWeightCol(table.select(weights));
        }
        ColumnClusteringModel model = clustering.fit(table.rows());
        if (model.centers().length < k) {
            spec.commandLine()
                    .getErr()
                    .println("warning: k is " + k + ", but the values make only " + model.centers().length
                            + " clusters");
        }
        if (file == null) {
            spec.commandLine().getOut().println(model.toJson());
        } else {
            file.write(model.toJson() + "\n");
        }
        return 0;
    }

    private static NewFile reserve(SparkSession spark, String path) {
        try {
            return new NewFile(spark, new Path(path));
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write " + path + ": " + e.getMessage(), e);
        }
    }
}
