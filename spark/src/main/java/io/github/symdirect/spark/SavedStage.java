package io.github.symdirect.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The folder of a saved stage: Spark's own metadata, and beside it a file with our format number and any result. */
final class SavedStage {
    private static final int FORMAT = 1;
    private static final String FILE = "symdirect.json";
    private static final ObjectMapper JSON = new ObjectMapper();

    private SavedStage() {}

    static MLWriter writer(MLWriter paramsWriter, @Nullable JsonNode result) {
        return new MLWriter() {
            @Override
            public void saveImpl(String folder) {
                ObjectNode content = JSON.createObjectNode().put("format", FORMAT);
                if (result != null) {
                    content.set("result", result);
                }
                try {
                    paramsWriter.session(sparkSession()).save(folder);
                    new NewFile(sparkSession(), new Path(folder, FILE)).write(content + "\n");
                } catch (IOException e) {
                    throw new UncheckedIOException("cannot save to " + folder + ": " + e.getMessage(), e);
                }
            }
        };
    }

    /** Returns a reader that hands the stage, with its parameters set, and the saved result to {@code restore}. */
    static <T> MLReader<T> reader(Class<T> type, BiConsumer<T, JsonNode> restore) {
        return new MLReader<>() {
            @Override
            public T load(String folder) {
                JsonNode content = read(sparkSession(), new Path(folder, FILE));
                if (!content.path("format").isInt() || content.path("format").intValue() != FORMAT) {
                    throw new IllegalArgumentException(folder + " has format " + content.get("format")
                            + ", but this version reads format " + FORMAT + "; load it with the version that saved it");
                }
                Object stage = new DefaultParamsReadable<Object>() {}.read()
                        .session(sparkSession())
                        .load(folder);
                if (!type.isInstance(stage)) {
                    throw new IllegalArgumentException(folder + " holds a "
                            + stage.getClass().getSimpleName() + ", not a " + type.getSimpleName());
                }
                restore.accept(type.cast(stage), content.path("result"));
                return type.cast(stage);
            }
        };
    }

    private static JsonNode read(SparkSession spark, Path file) {
        try (InputStream in =
                file.getFileSystem(spark.sessionState().newHadoopConf()).open(file)) {
            return JSON.readTree(in);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read the saved stage " + file + ": " + e.getMessage(), e);
        }
    }
}
