package io.github.symdirect.spark;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/** The parameters that {@link ColumnClustering} and its model share. */
public sealed interface ClusteringParams extends Params permits ColumnClustering, ColumnClusteringModel {
    /** The numeric column to cluster. Required. */
    default Param<String> inputCol() {
        return new Param<>(uid(), "inputCol", "numeric column to cluster");
    }

    /** The numeric column of the rows' weights. The default, an empty name, gives every row weight 1. */
    default Param<String> weightCol() {
        return new Param<>(uid(), "weightCol", "numeric column of weights, or empty for none");
    }

    /** The column of cluster numbers that the model adds; {@code prediction} by default. */
    default Param<String> predictionCol() {
        return new Param<>(uid(), "predictionCol", "column of cluster numbers to add");
    }

    /** The number of clusters. Required. */
    default IntParam k() {
        return new IntParam(uid(), "k", "number of clusters (>= 1)", ParamValidators.gtEq(1));
    }

    /** The distance, named as on the command line; {@code l2} by default. */
    default Param<String> distance() {
        return new Param<>(uid(), "distance", "l2, l1, kl, itakura-saito, huber:D or capped:D");
    }

    /** The most distinct values that the driver solves as they are, and not in bins; 1,000,000 by default. */
    default IntParam maxDistinct() {
        return new IntParam(
                uid(), "maxDistinct", "most distinct values solved without bins (>= 1)", ParamValidators.gtEq(1));
    }

    /** Returns the value of {@link #inputCol()}. */
    default String getInputCol() {
        return getOrDefault(inputCol());
    }

    /** Returns the value of {@link #weightCol()}. */
    default String getWeightCol() {
        return getOrDefault(weightCol());
    }

    /** Returns the value of {@link #predictionCol()}. */
    default String getPredictionCol() {
        return getOrDefault(predictionCol());
    }

    /** Returns the value of {@link #k()}. */
    default int getK() {
        return (Integer) getOrDefault(k());
    }

    /** Returns the value of {@link #distance()}. */
    default String getDistance() {
        return getOrDefault(distance());
    }

    /** Returns the value of {@link #maxDistinct()}. */
    default int getMaxDistinct() {
        return (Integer) getOrDefault(maxDistinct());
    }
}
