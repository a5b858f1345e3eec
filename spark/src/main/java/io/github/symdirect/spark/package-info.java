/**
 * Clustering and minimising on Apache Spark. {@link io.github.symdirect.spark.ColumnClustering} clusters a column,
 * whole or by groups, and {@link io.github.symdirect.spark.SparkObjective} evaluates a costly function on executors.
 */
@NullMarked
package io.github.symdirect.spark;

import org.jspecify.annotations.NullMarked;
