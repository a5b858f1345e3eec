package io.github.symdirect.cli.cluster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.request.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The saved output of {@code cluster --json}: one model, or one for each column and group. */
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

        boolean log;
        List<String> missing = List.of();
        double @Nullable [] centers;
        double @Nullable [] breaks;
    }

    /** The models of one column: just one, or one for each group. */
    static final class Column {
        private final Map<String, Model> byGroup = new HashMap<>();
        private @Nullable Model ungrouped;

        /** Returns the one model of a column without groups, or null. */
        @Nullable
        Model ungrouped() {
            return ungrouped;
        }

        @Nullable
        Model ofGroup(String name) {
            return byGroup.get(name);
        }

        private void add(@Nullable String group, Model model) {
            if (ungrouped != null || (group == null && !byGroup.isEmpty())) {
                throw new IllegalArgumentException(
                        "it holds several results, and not each has a \"group\" or a \"column\" of its own");
            }
            if (group == null) {
                ungrouped = model;
            } else if (byGroup.put(group, model) != null) {
                throw new IllegalArgumentException(Solutions.prefix(group) + "it has two results");
            }
        }
    }

    /** By the name of the column, which is empty if none was saved. */
    private final Map<String, Column> columns = new LinkedHashMap<>();

    private final List<String> names;
    private final Names lookup;
    private final @Nullable String by;
    private final Set<String> missing = new LinkedHashSet<>();

    private ModelFile(List<Fields> results) {
        Fields last = results.get(results.size() - 1);
        by = last.by;
        // Results for different groups are one column's, whatever it was called when each was saved.
        boolean oneColumn =
                results.stream().map(fields -> fields.group).distinct().count() == results.size();
        for (Fields fields : results) {
            String name = Objects.requireNonNullElse(oneColumn ? last.column : fields.column, "");
            columns.computeIfAbsent(name, key -> new Column()).add(fields.group, model(fields));
            missing.addAll(fields.missing);
        }
        if (columns.values().stream()
                                .map(column -> column.ungrouped == null)
                                .distinct()
                                .count()
                        > 1
                || (columns.size() > 1 && columns.containsKey(""))) {
            throw new IllegalArgumentException("it holds several results, and they are not of one run of cluster");
        }
        names = List.copyOf(columns.keySet());
        lookup = new Names(names);
    }

    /** Reads a file, or {@code stdin} for "-". */
    static ModelFile read(Path path, InputStream stdin) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        String refusal = "cannot use " + path + " as a model: ";
        try (InputStream in = Source.isStandardInput(path) ? stdin : Files.newInputStream(path);
                JsonParser json = factory.createParser(in)) {
            List<Fields> results = new ArrayList<>();
            if (json.nextToken() == null) {
                throw new IllegalArgumentException("it is empty");
            }
            do {
                results.add(readFields(json));
            } while (json.nextToken() != null);
            return new ModelFile(results);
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

    /** Returns the names of the columns that the models were made from; one empty name if that was not saved. */
    List<String> columnNames() {
        return names;
    }

    List<Integer> columnsNamed(String name) {
        return lookup.matches(name);
    }

    /** Returns the models of a column, by its index among the {@link #columnNames()}. */
    Column column(int index) {
        return Objects.requireNonNull(columns.get(names.get(index)));
    }

    /** Returns what {@code --missing} named when the models were made. */
    Set<String> missing() {
        return missing;
    }

    boolean hasGroups() {
        return column(0).ungrouped() == null;
    }

    /** Returns the name of the column of the groups, if there are groups and it was saved. */
    @Nullable
    String by() {
        return hasGroups() ? by : null;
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
        return new Model(fields.centers, fields.breaks, fields.log);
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
                case "format" -> fields.format = number(json, key);
                case "group" -> fields.group = scalar(json, key);
                case "column" -> fields.column = scalar(json, key);
                case "by" -> fields.by = scalar(json, key);
                case "k" -> fields.count = number(json, key);
                case "centers" -> fields.centers = ascending(json, key);
                case "breaks" -> fields.breaks = ascending(json, key);
                case "log" -> fields.log = scalar(json, key).equals("true");
                case "missing" -> fields.missing = texts(json, key);
                default -> json.skipChildren();
            }
        }
        return fields;
    }

    /** JSON has one type of number, so another program may write 1 back as 1.0 or 1e0. */
    private static String number(JsonParser json, String key) throws IOException {
        return json.currentToken().isNumeric() ? Numbers.exact(json.getDoubleValue()) : scalar(json, key);
    }

    private static String scalar(JsonParser json, String key) throws IOException {
        if (json.currentToken().isStructStart()) {
            throw new IllegalArgumentException("\"" + key + "\" must be a single value");
        }
        return json.getText();
    }

    private static List<String> texts(JsonParser json, String key) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new IllegalArgumentException("\"" + key + "\" must be a list");
        }
        List<String> texts = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            texts.add(scalar(json, key));
        }
        return texts;
    }

    private static double[] ascending(JsonParser json, String key) throws IOException {
        DoubleStream.Builder numbers = DoubleStream.builder();
        boolean valid = json.currentToken() == JsonToken.START_ARRAY;
        double previous = -Double.MAX_VALUE;
        while (valid && json.nextToken() != JsonToken.END_ARRAY) {
            double number = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
            valid = number >= previous && number <= Double.MAX_VALUE;
            numbers.add(number + 0.0);
            previous = number;
        }
        if (!valid) {
            throw new IllegalArgumentException("\"" + key + "\" must be a list of finite numbers in ascending order");
        }
        return numbers.build().toArray();
    }
}
