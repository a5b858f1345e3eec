package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The Parquet or CSV input of {@link ClusterJob}. */
final class InputTable {
    enum Format {
        PARQUET,
        CSV;

        static Format of(String path) {
            return path.matches("(?i).*\\.csv(\\.gz)?/*") ? CSV : PARQUET;
        }
    }

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Set<String> MISSING = Set.of("", "na", "nan", "null", "#n/a");

    private final Format format;
    private Dataset<Row> rows;

    InputTable(SparkSession spark, String path, Format format, Map<String, String> options) {
        this.format = format;
        rows = format == Format.CSV
                ? readCsv(spark, path, options)
                : spark.read().options(options).parquet(path);
        if (rows.schema().isEmpty()) {
            throw new IllegalArgumentException(path + " is empty");
        }
    }

    Dataset<Row> rows() {
        return rows;
    }

    /** Makes the column with this name or number numeric if it is CSV text, and returns its name. */
    String select(@Nullable String nameOrNumber) {
        StructField field = find(nameOrNumber);
        String name = field.name();
        if (format == Format.CSV && field.dataType().equals(DataTypes.StringType)) {
            Column parsed = udf((UDF1<String, Double>) cell -> parse(cell, name), DataTypes.DoubleType)
                    .apply(Columns.quoted(field));
            rows = rows.withColumn(name, parsed);
        }
        return name;
    }

    private StructField find(@Nullable String nameOrNumber) {
        StructField[] fields = rows.schema().fields();
        if (nameOrNumber == null) {
            if (fields.length != 1) {
                throw new IllegalArgumentException(
                        "choose one of the columns " + Arrays.toString(rows.columns()) + " with --column");
            }
            return fields[0];
        }
        boolean isName = Arrays.asList(rows.columns()).contains(nameOrNumber);
        int number = !isName && nameOrNumber.matches("\\d{1,9}") ? Integer.parseInt(nameOrNumber) : 0;
        return number >= 1 && number <= fields.length ? fields[number - 1] : Columns.find(rows.schema(), nameOrNumber);
    }

    private static Dataset<Row> readCsv(SparkSession spark, String path, Map<String, String> options) {
        // Spark would otherwise drop surplus cells without a word, and read the decimal comma in 1,5 as 1.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        DataFrameReader reader = spark.read()
                .option("mode", "FAILFAST")
                .option("escape", "\"")
                .option("enforceSchema", false)
                .options(options);
        if (options.keySet().stream().noneMatch("header"::equalsIgnoreCase)) {
            Dataset<Row> named = reader.option("header", true).csv(path);
            if (Arrays.stream(named.columns())
                    .noneMatch(name -> NUMBER.matcher(name.strip()).matches())) {
                return named;
            }
            throw new IllegalArgumentException("the first line of " + path + " holds a number, so it may be data; "
                    + "say which with --option header=false or --option header=true");
        }
        return reader.csv(path);
    }

    /** Stricter than Spark's cast, which reads 3d and 2f as numbers or, outside ANSI mode, any text as null. */
    private static double parse(@Nullable String cell, String column) {
        String text = cell == null ? "" : cell.strip();
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        throw new IllegalArgumentException("column '" + column + "' holds '" + text
                + "', which is not a number; correct the cell, or skip such cells with --option nullValue=TEXT");
    }
}
