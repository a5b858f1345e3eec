package io.github.symdirect.cli.input.format.parquet;

import io.github.symdirect.cli.input.bytes.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/**
 * A column of the table.
 *
 * @param leaf its index among the column chunks of a row group, or -1 if it is a list, map or struct
 * @param definitionLevel the number of optional fields on its path; a value with a lower level is null
 */
record Column(String name, SchemaElement element, int leaf, int definitionLevel) {
    private static final int MAX_DEPTH = 200;

    boolean isNested() {
        return leaf < 0;
    }

    /** Returns the fields at the top of a schema, and then those of its structs whose dotted paths are wanted. */
    static List<Column> of(List<SchemaElement> schema, List<String> wanted) {
        Walk walk = new Walk(schema, wanted);
        walk.children(walk.next(), "", 0, false, 1);
        if (walk.position < schema.size()) {
            throw ParquetFile.damaged("its schema is not a tree");
        }
        return Stream.concat(walk.top.stream(), walk.inner.stream()).toList();
    }

    /** A schema lists the nodes of its tree depth first. */
    private static final class Walk {
        final List<Column> top = new ArrayList<>();
        final List<Column> inner = new ArrayList<>();
        final List<SchemaElement> schema;
        final List<String> wanted;
        int position;
        int leaves;

        Walk(List<SchemaElement> schema, List<String> wanted) {
            if (schema.size() > Limits.COLUMNS + 1) {
                throw ParquetFile.overLimit(Limits.COLUMNS + " fields");
            }
            this.schema = schema;
            this.wanted = wanted;
        }

        SchemaElement next() {
            if (position == schema.size()) {
                throw ParquetFile.damaged("its schema is not a tree");
            }
            return schema.get(position++);
        }

        /** The children are {@code hidden} if they lie in a list or map, or on no path that is wanted. */
        void children(SchemaElement parent, String prefix, int parentLevel, boolean hidden, int depth) {
            if (depth > MAX_DEPTH) {
                throw ParquetFile.overLimit(MAX_DEPTH + " levels of nesting");
            }
            for (int i = 0; i < parent.num_children; i++) {
                SchemaElement field = next();
                String name = hidden ? "" : prefix + field.name;
                int level = parentLevel + (field.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
                boolean repeats = field.repetition_type == FieldRepetitionType.REPEATED;
                boolean isLeaf = field.num_children == 0 && field.isSetType();
                Column column = new Column(name, field, isLeaf && !repeats ? leaves : -1, level);
                if (depth == 1) {
                    top.add(column);
                } else if (!hidden && wanted.stream().anyMatch(name::equalsIgnoreCase)) {
                    inner.add(column);
                }
                leaves += isLeaf ? 1 : 0;
                String path = name + ".";
                boolean leadsToWanted =
                        wanted.stream().anyMatch(each -> each.regionMatches(true, 0, path, 0, path.length()));
                children(field, path, level, hidden || repeats || !leadsToWanted, depth + (isLeaf ? 0 : 1));
            }
        }
    }
}
