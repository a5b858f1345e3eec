package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Finds top-level columns by name. A name is taken as it stands, dots and backticks included. */
final class Columns {
    private Columns() {}

    /** Returns the column as doubles, with NaN for null, or refuses it if it is not numeric. */
    static Column numbers(StructType schema, String name) {
        StructField field = find(schema, name);
        if (!(field.dataType() instanceof NumericType)) {
            throw new IllegalArgumentException("column '" + name + "' has type "
                    + field.dataType().simpleString() + ", which is not numeric; cast it to double first");
        }
        return coalesce(quoted(field).cast(DataTypes.DoubleType), lit(Double.NaN));
    }

    static StructField find(StructType schema, String name) {
        List<StructField> found = matches(schema, name);
        if (found.size() != 1) {
            throw new IllegalArgumentException("there is " + (found.isEmpty() ? "no" : "more than one") + " column '"
                    + name + "'; the columns are " + Arrays.toString(schema.fieldNames()));
        }
        return found.get(0);
    }

    static Column quoted(StructField field) {
        return col("`" + field.name().replace("`", "``") + "`");
    }

    /** Returns the schema with a column of cluster numbers added. */
    static StructType withPrediction(StructType schema, String name) {
        if (!matches(schema, name).isEmpty()) {
            throw new IllegalArgumentException(
                    "column '" + name + "' already exists; drop it or choose another name with setPredictionCol");
        }
        return schema.add(name, DataTypes.IntegerType);
    }

    private static List<StructField> matches(StructType schema, String name) {
        boolean caseSensitive = SQLConf.get().caseSensitiveAnalysis();
        return Arrays.stream(schema.fields())
                .filter(field ->
                        caseSensitive ? field.name().equals(name) : field.name().equalsIgnoreCase(name))
                .toList();
    }
}
