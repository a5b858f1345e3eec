package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.lit;

import io.github.symdirect.cluster.Distance;
import io.github.symdirect.spark.internal.ColumnSolver;
import io.github.symdirect.spark.internal.Rows;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Clusters one numeric column, whole or by groups. Rows whose value or weight is null or NaN are skipped and counted.
 * No result depends on the order or partitioning of the rows.
 */
public final class ColumnClustering extends Estimator<ColumnClusteringModel>
        implements ClusteringParams, DefaultParamsWritable {
    static final int DEFAULT_MAX_DISTINCT = 1_000_000;

    private static final long serialVersionUID = 1;

    /** Names this stage and the models it makes. */
    private final String uid;

    /** Makes an estimator with a fresh identifier. */
    public ColumnClustering() {
        this(Identifiable.randomUID("columnClustering"));
    }

    /** Makes an estimator with the given identifier, as Spark does to copy and load one. */
    public ColumnClustering(String uid) {
        this.uid = uid;
        setDefault(weightCol(), "");
        setDefault(predictionCol(), "prediction");
        setDefault(distance(), "l2");
        setDefault(maxDistinct(), DEFAULT_MAX_DISTINCT);
    }

    /** Returns a reader of saved estimators. */
    public static MLReader<ColumnClustering> read() {
        return SavedStage.reader(ColumnClustering.class, (estimator, result) -> {});
    }

    /** Loads a saved estimator. */
    public static ColumnClustering load(String path) {
        return read().load(path);
    }

    /** Sets {@link #inputCol()}. */
    public ColumnClustering setInputCol(String name) {
        set(inputCol(), name);
        return this;
    }

    /** Sets {@link #weightCol()}. */
    public ColumnClustering setWeightCol(String name) {
        set(weightCol(), name);
        return this;
    }

    /** Sets {@link #predictionCol()}. */
    public ColumnClustering setPredictionCol(String name) {
        set(predictionCol(), name);
        return this;
    }

    /** Sets {@link #k()}. */
    public ColumnClustering setK(int k) {
        set(k(), atLeastOne("k", k));
        return this;
    }

    /** Sets {@link #distance()}. */
    public ColumnClustering setDistance(String name) {
        set(distance(), Distance.parse(name).name());
        return this;
    }

    /** Sets {@link #maxDistinct()}. */
    public ColumnClustering setMaxDistinct(int count) {
        set(maxDistinct(), atLeastOne("maxDistinct", count));
        return this;
    }

    /**
     * Clusters the whole column. Past {@link #maxDistinct()} values this reads the dataset several times, so its rows
     * must be the same each time.
     *
     * @throws IllegalArgumentException if a column is missing or not numeric, a value is infinite or outside the
     *     distance's domain, a weight is negative or infinite, or there is nothing to cluster
     */
    @Override
    public ColumnClusteringModel fit(Dataset<?> dataset) {
        ColumnSolver solver = solver();
        Rows rows = new SparkRows(dataset, values(dataset.schema()), weights(dataset.schema()));
        ColumnClusteringModel model = new ColumnClusteringModel(uid).withResult(solver.solve(rows, getMaxDistinct()));
        return copyValues(model, ParamMap.empty()).setParent(this);
    }

    /**
     * Clusters the rows of each key on the executors, never in bins. Null is a key like any other; for several keys,
     * group by a struct column.
     *
     * @return a row for each key, with the columns {@code group}, {@code n}, {@code skipped}, {@code k},
     *     {@code objective}, {@code optimal}, {@code centers}, {@code sizes}, {@code breaks}, {@code json} (the whole
     *     result) and {@code error}. A group that cannot be clustered has only its key and an error.
     */
    public Dataset<Row> fitGroups(Dataset<?> dataset, String keyColumn) {
        ColumnSolver solver = solver();
        StructType schema = dataset.schema();
        Column keys = Columns.quoted(Columns.find(schema, keyColumn));
        return Groups.cluster(dataset, keys, values(schema), weights(schema), solver);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        solver();
        values(schema);
        weights(schema);
        return Columns.withPrediction(schema, getPredictionCol());
    }

    @Override
    public ColumnClustering copy(ParamMap extra) {
        return copyValues(new ColumnClustering(uid), extra);
    }

    @Override
    public MLWriter write() {
        return SavedStage.writer(DefaultParamsWritable.super.write(), null);
    }

    @Override
    public String uid() {
        return uid;
    }

    private ColumnSolver solver() {
        if (!isSet(inputCol()) || !isSet(k())) {
            throw new IllegalArgumentException("inputCol and k have no defaults; call setInputCol and setK");
        }
        return new ColumnSolver(getK(), Distance.parse(getDistance()).name(), getInputCol(), getWeightCol());
    }

    private Column values(StructType schema) {
        return Columns.numbers(schema, getInputCol());
    }

    private Column weights(StructType schema) {
        return getWeightCol().isEmpty() ? lit(1.0) : Columns.numbers(schema, getWeightCol());
    }

    private static int atLeastOne(String name, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
        }
        return value;
    }
}
