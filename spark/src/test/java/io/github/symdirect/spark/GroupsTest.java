package io.github.symdirect.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class GroupsTest {
    private final SparkSession spark = Sessions.local();
    private final ColumnClustering clustering =
            new ColumnClustering().setInputCol("x").setK(2);

    @Test
    void eachGroupEqualsOneMachineForAnyPartitioning() {
        Dataset<Row> table = spark.range(9000).selectExpr("id % 3 as `shop.id`", "id * id % 1009 as x", "id % 7 as w");
        clustering.setK(5).setWeightCol("w").setDistance("l1");
        for (int partitions : new int[] {1, 7}) {
            List<Row> groups = clustering
                    .fitGroups(table.repartition(partitions), "shop.id")
                    .collectAsList();
            assertEquals(3, groups.size());
            for (Row group : groups) {
                int[] ids = IntStream.range(0, 9000)
                        .filter(id -> id % 3 == group.getLong(0))
                        .toArray();
                double[] values =
                        IntStream.of(ids).mapToDouble(id -> id * id % 1009).toArray();
                double[] weights = IntStream.of(ids).mapToDouble(id -> id % 7).toArray();
                assertEquals(Results.localJson(values, weights, 5, "l1"), group.getAs("json"));
            }
        }
    }

    @Test
    void aBadGroupIsReportedByKeyAndNullIsAKey() {
        Dataset<Row> table = spark.sql("values (null, 1), (null, 2), (null, 9), (null, null), ('bad', double('inf')),"
                + " ('empty', null), ('one', 4) as t(k, x)");
        List<Row> groups = clustering.fitGroups(table, "k").orderBy("group").collectAsList();
        Row unnamed = groups.get(0);
        assertEquals(
                "[null,3,1,2,0.5,true]",
                clustering
                        .fitGroups(table.where("k is null"), "k")
                        .select("group", "n", "skipped", "k", "objective", "optimal")
                        .first()
                        .toString());
        assertEquals(List.of(1.5, 9.0), unnamed.getList(unnamed.fieldIndex("centers")));
        assertEquals(List.of(2L, 1L), unnamed.getList(unnamed.fieldIndex("sizes")));
        assertEquals(List.of(5.25), unnamed.getList(unnamed.fieldIndex("breaks")));
        assertNull(unnamed.getAs("error"));
        assertTrue(groups.get(1).<String>getAs("error").contains("Infinity"));
        assertNull(groups.get(1).getAs("centers"));
        assertTrue(groups.get(2).<String>getAs("error").contains("no values"));
        assertEquals(1, groups.get(3).<Integer>getAs("k"));
    }

    @Test
    void keysAreEqualAsInGroupBy() {
        Dataset<Row> table = spark.sql("select struct(a, date'2020-01-01' as day) as key, x from values"
                + " (0.0d, 1), (-0.0d, 2), (double('nan'), 3), (double('nan'), 4) as t(a, x)");
        assertEquals(
                List.of(2L, 2L),
                clustering.fitGroups(table, "key").collectAsList().stream()
                        .map(group -> group.getAs("n"))
                        .toList());
    }
}
