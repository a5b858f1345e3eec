package io.github.symdirect.cli.cluster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The saved output of {@code cluster --json}: one model, or one for each group. */
final class ModelFile {
    private static final int FORMAT = 1;

    /** The keys that labelling needs, as found in one JSON object. */
    private static final class Fields {
        @Nullable
        String format;

        @Nullable
        String group;

        @Nullable
        String count;

        @Nullable
        String column;

        @Nullable
        String by;

        double @Nullable [] centers;
        double @Nullable [] breaks;
    }

    private final Map<String, Model> byGroup = new HashMap<>();
    private @Nullable Model ungrouped;
    private @Nullable String savedColumn;
    private @Nullable String savedBy;

    private ModelFile() {}

    /** Reads a file, or {@code stdin} for "-". */
    static ModelFile read(Path path, InputStream stdin) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        String refusal = "cannot use " + path + " as a model: ";
        try (InputStream in = Input.isStandardInput(path) ? stdin : Files.newInputStream(path);
                JsonParser json = factory.createParser(in)) {
            ModelFile file = new ModelFile();
            if (json.nextToken() == null) {
                throw new IllegalArgumentException("it is empty");
            }
            do {
                file.add(readFields(json));
            } while (json.nextToken() != null);
            return file;
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
            throw new IllegalArgumentException(
                    refusal + "its JSON is broken or cut short" + line + "; save one with cluster --json", e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + path + ": " + Failures.reason(e), e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(refusal + e.getMessage(), e);
        }
    }

    /** Returns the one model of a file without groups, or null. */
    @Nullable
    Model ungrouped() {
        return ungrouped;
    }

    @Nullable
    Model ofGroup(String name) {
        return byGroup.get(name);
    }

    /** Returns the columns to read: those given, or else those that the model was made from. */
    Selection columns(@Nullable String column, @Nullable String by) {
        return new Selection(column, null, by == null && ungrouped == null ? savedBy : by, savedColumn);
    }

    private void add(Fields fields) {
        Model model = model(fields);
        savedColumn = fields.column;
        savedBy = fields.by;
        if (ungrouped != null || (fields.group == null && !byGroup.isEmpty())) {
            throw new IllegalArgumentException("it holds several results, and not each has a \"group\"");
        }
        if (fields.group == null) {
            ungrouped = model;
        } else if (byGroup.put(fields.group, model) != null) {
            throw new IllegalArgumentException(Solutions.prefix(fields.group) + "it has two results");
        }
    }

    private static Model model(Fields fields) {
        if (fields.format != null && !fields.format.equals(String.valueOf(FORMAT))) {
            throw new IllegalArgumentException("its format is " + fields.format + ", and this version reads format "
                    + FORMAT + "; use the version that saved it, or run cluster --json again");
        }
        if (fields.format == null || fields.centers == null || fields.breaks == null) {
            throw new IllegalArgumentException(
                    "it needs the keys \"format\", \"centers\" and \"breaks\"; save one with cluster --json");
        }
        int k = fields.centers.length;
        if (fields.breaks.length != k - 1 || (fields.count != null && !fields.count.equals(String.valueOf(k)))) {
            throw new IllegalArgumentException("it must have k centers and k - 1 breaks, but has " + k + " and "
                    + fields.breaks.length + (fields.count == null ? "" : " for k = " + fields.count));
        }
        return new Model(fields.centers, fields.breaks);
    }

    private static Fields readFields(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new IllegalArgumentException(
                    "it holds something other than JSON objects; save one with cluster --json");
        }
        Fields fields = new Fields();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            switch (key) {
                case "format" -> fields.format = scalar(json, key);
                case "group" -> fields.group = scalar(json, key);
                case "column" -> fields.column = scalar(json, key);
                case "by" -> fields.by = scalar(json, key);
                case "k" -> fields.count = scalar(json, key);
                case "centers" -> fields.centers = ascending(json, key);
                case "breaks" -> fields.breaks = ascending(json, key);
                default -> json.skipChildren();
            }
        }
        return fields;
    }

    private static String scalar(JsonParser json, String key) throws IOException {
        if (json.currentToken().isStructStart()) {
            throw new IllegalArgumentException("\"" + key + "\" must be a single value");
        }
        return json.getText();
    }

    private static double[] ascending(JsonParser json, String key) throws IOException {
        DoubleStream.Builder numbers = DoubleStream.builder();
        boolean valid = json.currentToken() == JsonToken.START_ARRAY;
        double previous = -Double.MAX_VALUE;
        while (valid && json.nextToken() != JsonToken.END_ARRAY) {
            double number = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
            valid = number >= previous && number <= Double.MAX_VALUE;
            numbers.add(number);
            previous = number;
        }
        if (!valid) {
            throw new IllegalArgumentException("\"" + key + "\" must be a list of finite numbers in ascending order");
        }
        return numbers.build().toArray();
    }
}
