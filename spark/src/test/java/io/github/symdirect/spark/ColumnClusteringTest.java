package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.col;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnClusteringTest {
    private final SparkSession spark = Sessions.local();
    private final ColumnClustering twoOfX =
            new ColumnClustering().setInputCol("x").setK(2);

    @ParameterizedTest
    @ValueSource(strings = {"l2", "l1", "kl", "itakura-saito", "huber:2"})
    void equalsOneMachineForAnyPartitioning(String distance) {
        Random random = new Random(1);
        double[] values = random.ints(2000, 0, 300)
                .mapToDouble(i -> i == 0 ? Double.NaN : i * i / 700.0)
                .toArray();
        double[] weights = random.ints(2000, 0, 40).mapToDouble(i -> i / 8.0).toArray();
        Dataset<Row> table = Sessions.table(values, weights);
        twoOfX.setK(6).setDistance(distance);
        assertEquals(
                Results.localJson(values, null, 6, distance),
                twoOfX.fit(table.repartition(5)).toJson());
        assertEquals(
                Results.localJson(values, weights, 6, distance),
                twoOfX.setWeightCol("w").fit(table).toJson());
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 200})
    void sumsOfWeightsDoNotDependOnThePartitioning(int maxDistinct) {
        Random random = new Random(2);
        double[] values =
                random.ints(5000, 0, 500).mapToDouble(i -> Math.sqrt(i)).toArray();
        double[] weights =
                random.doubles(5000, -8, 8).map(power -> Math.pow(10, power)).toArray();
        Dataset<Row> table = Sessions.table(values, weights);
        twoOfX.setK(4).setWeightCol("w").setMaxDistinct(maxDistinct);
        ColumnClusteringModel model = twoOfX.fit(table.coalesce(1));
        assertEquals(model.toJson(), twoOfX.fit(table.repartition(9)).toJson());
        double optimum = Results.local(values, weights, 4, "l2").objective();
        assertEquals(maxDistinct >= 500, model.optimal());
        assertEquals(optimum, model.objective(), optimum * (model.gapBound().orElseThrow() + 1e-12));
    }

    @Test
    void theCapIsTheLastCountSolvedWithoutBins() {
        Dataset<Row> table = spark.range(0, 400, 1, 3).selectExpr("id % 100 as x");
        assertTrue(twoOfX.setMaxDistinct(100).fit(table).optimal());
        assertFalse(twoOfX.setMaxDistinct(99).fit(table).optimal());
    }

    @Test
    void skipsAndCountsMissingRowsAndLabelsThemNull() {
        Dataset<Row> table = spark.sql("values (-0.0d, 1), (0.0d, 1), (null, 1), (double('nan'), 1), (9d, 2),"
                + " (8d, null), (7d, 0) as t(x, w)");
        ColumnClusteringModel model = twoOfX.setWeightCol("w").fit(table);
        assertEquals(4, model.n());
        assertEquals(3, model.skipped());
        assertArrayEquals(new double[] {0, 9}, model.centers());
        assertArrayEquals(new long[] {2, 2}, model.sizes());
        Dataset<Row> labelled = model.transform(table);
        assertEquals(twoOfX.transformSchema(table.schema()), labelled.schema());
        assertEquals(
                Arrays.asList(0, 0, null, null, 1, 1, 1),
                labelled.collectAsList().stream().map(row -> row.get(2)).toList());
    }

    @ParameterizedTest
    @CsvSource({"tinyint, true", "bigint, false", "float, true", "'decimal(20,3)', true"})
    void takesEveryNumericTypeUnderAnyName(String type, boolean ansi) {
        SparkSession session = spark.newSession();
        session.conf().set("spark.sql.ansi.enabled", ansi);
        Dataset<Row> table = session.sql("values (1), (3), (100), (null)")
                .select(col("col1").cast(type).as("Depth.`km"));
        ColumnClusteringModel model =
                twoOfX.setInputCol("depth.`km").setPredictionCol("a.b").fit(table);
        assertArrayEquals(new double[] {2, 100}, model.centers());
        assertEquals(1, model.transform(table).collectAsList().get(2).<Integer>getAs("a.b"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "values ('1', 1)                   | l2 | column 'x' has type string",
                "values (1, true)                  | l2 | column 'w' has type boolean",
                "values (1, 1), (double('inf'), 1) | l2 | column 'x': the value Infinity",
                "values (1, 1), (2, -3)            | l2 | column 'w': the weight -3",
                "values (1, 1), (2, double('inf')) | l2 | column 'w': the weight Infinity",
                "values (1, 1), (-2, 0)            | kl | column 'x': the value -2",
                "values (1, 0), (2, 0)             | l2 | all weights are zero",
                "values (int(null), 1)             | l2 | all 1 rows hold null or NaN",
                "select 1, 1 where false           | l2 | column 'x' has no values"
            })
    void refusesBadDataByName(String query, String distance, String message) {
        twoOfX.setWeightCol("w").setDistance(distance);
        assertRefused(message, () -> twoOfX.fit(spark.sql(query).toDF("x", "w")));
    }

    @Test
    void refusesBadParameters() {
        Dataset<Row> table = spark.sql("values (1, 2) as t(a, prediction)");
        assertRefused("the columns are [a, prediction]", () -> twoOfX.fit(table));
        assertRefused("already exists", () -> twoOfX.setInputCol("a").transformSchema(table.schema()));
        assertRefused("setK", () -> new ColumnClustering().setInputCol("a").fit(table));
        assertRefused("k must be at least 1, but is 0", () -> twoOfX.setK(0));
        assertRefused("unknown distance 'l3'", () -> twoOfX.setDistance("l3"));
    }

    @Test
    void aParamMapOverridesOnlyItsOwnFit() {
        Dataset<Row> table = spark.sql("values (1), (2), (9) as t(x)");
        ColumnClusteringModel model = twoOfX.fit(table, twoOfX.k().w(5));
        assertArrayEquals(new double[] {1, 2, 9}, model.centers());
        assertEquals(List.of(5, 2), List.of(model.getK(), twoOfX.getK()));
    }

    private static void assertRefused(String expected, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
