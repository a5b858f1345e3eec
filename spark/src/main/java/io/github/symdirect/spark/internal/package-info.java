/** Clusters rows from summaries of them, and knows nothing of Spark. It is not public API, and may change. */
@NullMarked
package io.github.symdirect.spark.internal;

import org.jspecify.annotations.NullMarked;
