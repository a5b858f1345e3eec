package io.github.symdirect.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedStageTest {
    private final Dataset<Row> table = Sessions.local().sql("values (1, 1), (2, 3), (30, 1), (31, 1) as t(x, w)");
    private final ColumnClustering clustering = new ColumnClustering()
            .setInputCol("x")
            .setWeightCol("w")
            .setPredictionCol("band")
            .setDistance("l1")
            .setK(2);

    @TempDir
    Path folder;

    @Test
    void aPipelineAndItsModelSaveAndLoad() throws IOException {
        SQLTransformer thirds = new SQLTransformer().setStatement("select x / 3 as x, w from __THIS__");
        String path = folder.resolve("stage").toString();
        new Pipeline().setStages(new PipelineStage[] {thirds, clustering}).save(path);
        PipelineModel fitted = Pipeline.load(path).fit(table);
        fitted.write().overwrite().save(path);
        PipelineModel loaded = PipelineModel.load(path);
        ColumnClusteringModel model = (ColumnClusteringModel) loaded.stages()[1];
        assertArrayEquals(new double[] {2 / 3.0, 10}, model.centers());
        assertEquals(((ColumnClusteringModel) fitted.stages()[1]).toJson(), model.toJson());
        assertEquals(model.toJson(), SerializationUtils.clone(model).toJson());
        assertEquals(List.of(0, 0, 1, 1), bands(loaded.transform(table)));
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        Path saved = folder.resolve("model");
        clustering.fit(table).save(saved.toString());
        assertTrue(assertThrows(IllegalArgumentException.class, () -> ColumnClustering.load(saved.toString()))
                .getMessage()
                .contains("holds a ColumnClusteringModel"));
        assertRefused(saved, "{\"format\":2}", "has format 2");
        assertRefused(saved, "{\"format\":1,\"result\":{\"centers\":[1,2],\"breaks\":[]}}", "damaged");
        assertRefused(saved, "{\"format\":1,", "cannot read");
    }

    private static void assertRefused(Path saved, String content, String expected) throws IOException {
        Files.writeString(saved.resolve("symdirect.json"), content);
        String message = assertThrows(
                        IllegalArgumentException.class, () -> ColumnClusteringModel.load(saved.toString()))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private static List<Object> bands(Dataset<Row> labelled) {
        return labelled.collectAsList().stream().map(row -> row.getAs("band")).toList();
    }
}
