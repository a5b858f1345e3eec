package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.format.json.JsonText.Cursor;
import io.github.symdirect.cli.input.format.json.JsonText.Position;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the table among the members of an object: an array of records, or arrays that are its columns. */
final class Members {
    /**
     * An array, or an object whose keys are row numbers, as pandas writes a column.
     *
     * @param parent the path of the object that has it as a member, ending in a dot, or empty at the top
     * @param hasWantedKey whether one of its records has a key that the user named
     */
    record Series(String parent, String key, Position start, long length, boolean holdsRecords, boolean hasWantedKey) {
        String path() {
            return parent + key;
        }
    }

    private final List<Series> series = new ArrayList<>();
    private final List<String> scalarKeys = new ArrayList<>();
    private final List<String> wanted;
    private String type = "";

    private Members(List<String> wanted) {
        this.wanted = wanted;
    }

    /** Returns the table in a file that starts with an object, or null if that object is itself a record. */
    static @Nullable Records findTable(
            JsonText text, ReadOptions options, Selection selection, Consumer<String> warnings) throws IOException {
        Members members = new Members(selection.wanted());
        boolean isAlone = text.parse(Position.START, cursor -> {
            cursor.parser().nextToken();
            cursor.parser().nextToken();
            members.collect(cursor, "");
            return cursor.parser().nextToken() == null;
        });
        Series chosen = isAlone ? members.choose() : null;
        if (chosen == null) {
            return null;
        }
        List<Series> read = chosen.holdsRecords ? List.of(chosen) : members.columnsBeside(chosen);
        List<String> names = chosen.holdsRecords ? members.namesBeside(chosen, text) : null;
        if (read.size() < members.series.size() && !members.isGeoJson() && names == null) {
            warnings.accept("read " + paths(read.stream()) + ", and not "
                    + paths(members.series.stream().filter(Predicate.not(new HashSet<>(read)::contains)))
                    + "; to read another array, extract it with a tool such as jq");
        }
        return chosen.holdsRecords
                ? new RowTable(text, chosen.start, true, names, options, selection)
                : new ColumnTable(text, read);
    }

    private static String paths(Stream<Series> series) {
        return Wording.list(series.map(each -> Wording.quote(each.path())).toList());
    }

    private boolean isGeoJson() {
        return type.equals("FeatureCollection");
    }

    /** Takes the features of GeoJSON, or else a column that is asked for by name, or else the longest array. */
    private @Nullable Series choose() {
        if (type.equals("Feature")) {
            return null;
        }
        Predicate<String> isWanted = key -> wanted.stream().anyMatch(key::equalsIgnoreCase);
        Series best = series.stream()
                .max(Comparator.<Series, Boolean>comparing(
                                each -> isGeoJson() && each.path().equals("features"))
                        .thenComparing(each -> each.holdsRecords ? each.hasWantedKey : isWanted.test(each.key))
                        .thenComparing(Series::length)
                        .thenComparing(Series::holdsRecords))
                .orElse(null);
        return best != null && (best.holdsRecords || scalarKeys.stream().noneMatch(isWanted)) ? best : null;
    }

    private boolean isWantedOrLeadsToOne(String key) {
        return wanted.stream().anyMatch(path -> (path + ".").regionMatches(true, 0, key + ".", 0, key.length() + 1));
    }

    /** Returns the names that pandas writes beside its rows under {@code orient="split"}, or null. */
    private @Nullable List<String> namesBeside(Series rows, JsonText text) throws IOException {
        for (Series each : series) {
            if (rows.key.equals("data") && !each.holdsRecords && each.path().equals(rows.parent + "columns")) {
                return text.parse(each.start, cursor -> Optional.ofNullable(RowShape.readNames(cursor.parser())))
                        .orElse(null);
            }
        }
        return null;
    }

    private List<Series> columnsBeside(Series column) {
        return series.stream()
                .filter(each -> !each.holdsRecords && each.length == column.length)
                .filter(each -> each.parent.equals(column.parent))
                .toList();
    }

    /** Reads the rest of an object, from its first key. */
    private void collect(Cursor cursor, String parent) throws IOException {
        JsonParser parser = cursor.parser();
        for (; parser.hasToken(JsonToken.FIELD_NAME); parser.nextToken()) {
            String key = parser.currentName();
            if (parser.nextToken().isStructStart()) {
                collectInside(cursor, parent, key);
            } else if (parent.isEmpty() && scalarKeys.size() < Limits.COLUMNS) {
                scalarKeys.add(key);
                type = key.equals("type") ? parser.getText() : type;
            }
        }
    }

    private void collectInside(Cursor cursor, String parent, String key) throws IOException {
        JsonParser parser = cursor.parser();
        Position start = cursor.position();
        boolean isObject = parser.hasToken(JsonToken.START_OBJECT);
        if (parser.nextToken() == JsonToken.FIELD_NAME && !parser.currentName().matches("\\d+")) {
            collect(cursor, parent + key + ".");
            return;
        }
        long length = 0;
        boolean isNested = false;
        boolean hasWantedKey = false;
        for (; !parser.currentToken().isStructEnd(); parser.nextToken()) {
            length += parser.hasToken(JsonToken.FIELD_NAME) ? 0 : 1;
            isNested |= parser.currentToken().isStructStart();
            if (parser.hasToken(JsonToken.START_OBJECT) && !wanted.isEmpty() && !hasWantedKey) {
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    hasWantedKey |= isWantedOrLeadsToOne(name);
                    parser.nextToken();
                    parser.skipChildren();
                }
            }
            parser.skipChildren();
        }
        if (series.size() == Limits.COLUMNS) {
            throw new IllegalArgumentException(
                    "it has more than the limit of " + Limits.COLUMNS + " arrays; " + JsonText.EXTRACT);
        }
        if (!isObject || (length > 0 && !isNested)) {
            series.add(new Series(parent, key, start, length, isNested || length == 0, hasWantedKey));
        }
    }
}
