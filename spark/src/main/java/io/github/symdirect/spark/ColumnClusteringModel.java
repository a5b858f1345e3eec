package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.udf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BaseJsonNode;
import io.github.symdirect.cluster.Clusters;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The clusters of a column, numbered from 0 in ascending order. Its figures mean what those of {@link Clusters} do. */
public final class ColumnClusteringModel extends Model<ColumnClusteringModel>
        implements ClusteringParams, DefaultParamsWritable {
    private static final long serialVersionUID = 1;

    /** That of the estimator. */
    private final String uid;

    /** The JSON of {@code cluster --json}. */
    private @Nullable BaseJsonNode result;

    /** For Spark's loader only: a model comes from {@link ColumnClustering#fit} or {@link #load}. */
    public ColumnClusteringModel(String uid) {
        this.uid = uid;
    }

    /** Returns a reader of saved models. */
    public static MLReader<ColumnClusteringModel> read() {
        return SavedStage.reader(ColumnClusteringModel.class, ColumnClusteringModel::restore);
    }

    /** Loads a saved model. */
    public static ColumnClusteringModel load(String path) {
        return read().load(path);
    }

    /** Sets the column that {@link #transform} reads. */
    public ColumnClusteringModel setInputCol(String name) {
        set(inputCol(), name);
        return this;
    }

    /** Sets the column that {@link #transform} adds. */
    public ColumnClusteringModel setPredictionCol(String name) {
        set(predictionCol(), name);
        return this;
    }

    /** Returns the number of rows used. */
    public long n() {
        return result().path("n").longValue();
    }

    /** Returns the number of rows left out because their value or weight was null or NaN. */
    public long skipped() {
        return result().path("skipped").longValue();
    }

    /** Returns the centers, ascending: fewer than k if there were too few distinct values. */
    public double[] centers() {
        return entries("centers").mapToDouble(JsonNode::doubleValue).toArray();
    }

    /** Returns the number of rows in each cluster. */
    public long[] sizes() {
        return entries("sizes").mapToLong(JsonNode::longValue).toArray();
    }

    /** Returns the cuts between the clusters. A value ≤ break i lies in cluster i or below. */
    public double[] breaks() {
        return entries("breaks").mapToDouble(JsonNode::doubleValue).toArray();
    }

    /** Returns Σ weight × distance over the rows, also when the centers were found on bins. */
    public double objective() {
        return result().path("objective").doubleValue();
    }

    /** Returns whether the result is proven optimal, which one found on bins never is. */
    public boolean optimal() {
        return result().path("optimal").booleanValue();
    }

    /** Returns a proven bound on objective / optimum − 1: 0 for an optimal result, and none without a proof. */
    public OptionalDouble gapBound() {
        return optimal() || result().has("gapBound")
                ? OptionalDouble.of(result().path("gapBound").doubleValue())
                : OptionalDouble.empty();
    }

    /** Returns the whole result on one line, as {@code cluster --json} writes it and {@code assign} reads it. */
    public String toJson() {
        return result().toString();
    }

    /** Adds each row's cluster as an integer column, which is null where the value is null or NaN. */
    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        transformSchema(dataset.schema());
        double[] breaks = breaks();
        UDF1<Double, @Nullable Integer> label = value -> value.isNaN() ? null : Clusters.label(breaks, value);
        Column values = Columns.numbers(dataset.schema(), getInputCol());
        return dataset.withColumn(
                getPredictionCol(), udf(label, DataTypes.IntegerType).apply(values));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Columns.numbers(schema, getInputCol());
        return Columns.withPrediction(schema, getPredictionCol());
    }

    @Override
    public ColumnClusteringModel copy(ParamMap extra) {
        return copyValues(new ColumnClusteringModel(uid).withResult(result()), extra)
                .setParent(parent());
    }

    @Override
    public MLWriter write() {
        return SavedStage.writer(DefaultParamsWritable.super.write(), result());
    }

    @Override
    public String uid() {
        return uid;
    }

    ColumnClusteringModel withResult(JsonNode fitted) {
        result = (BaseJsonNode) fitted;
        return this;
    }

    private void restore(JsonNode saved) {
        double[] breaks = withResult(saved).breaks();
        if (breaks.length != centers().length - 1
                || !entries("breaks").allMatch(JsonNode::isNumber)
                || IntStream.range(1, breaks.length).anyMatch(i -> breaks[i - 1] >= breaks[i])) {
            throw new IllegalArgumentException(
                    "the saved model is damaged: it needs k centers and k - 1 ascending breaks; fit it again");
        }
    }

    private JsonNode result() {
        if (result == null) {
            throw new IllegalStateException("this model has no clusters; get one from ColumnClustering.fit or load");
        }
        return result;
    }

    private Stream<JsonNode> entries(String key) {
        return StreamSupport.stream(result().path(key).spliterator(), false);
    }
}
