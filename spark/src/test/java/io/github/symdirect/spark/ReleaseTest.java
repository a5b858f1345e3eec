package io.github.symdirect.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What scripts and stored stages rely on. Release 0.1.0 wrote the expected values and the folders; never change them. */
class ReleaseTest {
    private static final String SHARED_KEYS = """
            "format":1,"n":4,"skipped":0,"k":2,"distance":"l1","method":"exact","objective":2.0,"centers":[2.0,30.0],
            "sizes":[2,2],"breaks":[16.0],"evaluations":0,"weights":[4.0,2.0],"minima":[1.0,30.0],"maxima":[2.0,31.0],
            "costs":[1.0,1.0],"goodnessOfVarianceFit":0.9988670694864047""";
    private static final String EXACT = "{" + SHARED_KEYS + ",\"optimal\":true}";
    private static final String BINNED =
            "{" + SHARED_KEYS + ",\"optimal\":false,\"bins\":4,\"lowerBound\":1.999999998,\"gapBound\":1e-9}";

    private final Dataset<Row> table = Sessions.local().sql("values (1, 1), (2, 3), (30, 1), (31, 1) as t(x, w)");

    @TempDir
    Path folder;

    /** Keys may be added. Those of the release keep their types, and their values but for rounding. */
    private static void assertHolds(String released, String actual) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode found = json.readTree(actual);
        JsonNode expected = json.readTree(released);
        expected.fieldNames().forEachRemaining(key -> {
            if (expected.get(key).isDouble() && found.path(key).isDouble()) {
                assertEquals(expected.get(key).doubleValue(), found.get(key).doubleValue(), 1e-12, key);
            } else {
                assertEquals(expected.get(key), found.get(key), key);
            }
        });
    }

    private static String run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertEquals(0, ClusterJob.run(args, new PrintWriter(out, true), new PrintWriter(err, true)), err::toString);
        return out.toString();
    }

    @Test
    void theJobTakesEveryOptionAndWritesEveryKey() throws IOException {
        Path input = Files.writeString(folder.resolve("input"), "x;w\n1;1\n2;3\n30;1\n31;1\n");
        Path output = folder.resolve("result.json");
        String options =
                "-k 2 --column x --weights 2 --distance l1 --max-distinct 2 --format csv --option sep=; --debug";
        List<String> args = new ArrayList<>(List.of(input.toString(), "--output", output.toString()));
        args.addAll(List.of(options.split(" ")));
        assertEquals("", run(args.toArray(String[]::new)));
        assertHolds(BINNED, Files.readString(output));
        assertEquals(run("-h"), run("--help"));
    }

    @Test
    void aStoredEstimatorKeepsItsParametersAndFits() throws IOException {
        ColumnClustering clustering = ColumnClustering.load("src/test/resources/estimator-format-1");
        assertEquals("columnClustering_82c6e61d29cd", clustering.uid());
        assertEquals("band", clustering.getPredictionCol());
        assertEquals(500, clustering.getMaxDistinct());
        assertHolds(EXACT, clustering.fit(table).toJson());
    }

    @Test
    void aStoredModelKeepsItsResultAndLabels() throws IOException {
        ColumnClusteringModel model = ColumnClusteringModel.load("src/test/resources/model-format-1");
        assertHolds(EXACT, model.toJson());
        assertArrayEquals(new double[] {2, 30}, model.centers());
        assertEquals(2, model.objective());
        assertEquals("l1", model.getDistance());
        assertEquals(
                "[[0], [0], [1], [1]]",
                model.transform(table).select("band").collectAsList().toString());
    }

    @Test
    void fitGroupsKeepsItsColumnsInOrder() {
        StructType released = StructType.fromDDL("group int, n bigint, skipped bigint, k int, objective double,"
                + " optimal boolean, centers array<double>, sizes array<bigint>, breaks array<double>, json string,"
                + " error string");
        Dataset<Row> groups = new ColumnClustering().setInputCol("x").setK(2).fitGroups(table, "w");
        assertEquals(released.catalogString(), groups.schema().catalogString());
    }
}
