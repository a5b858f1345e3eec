package io.github.symdirect.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;

import io.github.symdirect.spark.internal.Chunk;
import io.github.symdirect.spark.internal.ColumnSolver;
import io.github.symdirect.spark.internal.Rows;
import io.github.symdirect.spark.internal.Summary;
import java.util.Iterator;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** One clustering for each key, solved by the executor that the key's rows are shuffled to. */
final class Groups {
    private static final StructType FIGURES = StructType.fromDDL(
            "n bigint, skipped bigint, k int, objective double, optimal boolean, centers array<double>,"
                    + " sizes array<bigint>, breaks array<double>");

    private Groups() {}

    static Dataset<Row> cluster(Dataset<?> dataset, Column keys, Column values, Column weights, ColumnSolver solver) {
        Dataset<Row> rows = dataset.select(keys.as("group"), values.as("value"), weights.as("weight"));
        StructType key = new StructType().add("group", rows.schema().fields()[0].dataType());
        StructType solved = key.add("json", DataTypes.StringType).add("error", DataTypes.StringType);
        MapGroupsFunction<Row, Row, Row> solve = (group, members) -> solve(group, members, solver);
        return rows.groupBy("group")
                .as(Encoders.row(key), Encoders.row(rows.schema()))
                .mapGroups(solve, Encoders.row(solved))
                .withColumn("figures", from_json(col("json"), FIGURES))
                .select("group", "figures.*", "json", "error");
    }

    private static Row solve(Row group, Iterator<Row> members, ColumnSolver solver) {
        // With no cap on distinct values the solver makes one pass, which is all that an iterator allows.
        Rows once = new Rows() {
            @Override
            public <S extends Summary<S>> S summarize(Summary.Factory<S> empty) {
                return Chunk.feed(
                        members, (row, chunk) -> chunk.put(row.getDouble(1), row.getDouble(2)), empty.create());
            }
        };
        try {
            return RowFactory.create(
                    group.get(0), solver.solve(once, Integer.MAX_VALUE).toString(), null);
        } catch (IllegalArgumentException e) {
            return RowFactory.create(group.get(0), null, e.getMessage());
        }
    }
}
