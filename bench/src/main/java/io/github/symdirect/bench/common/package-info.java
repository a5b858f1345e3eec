/** What the experiments share: workloads, repeated measurements, tables and charts. */
@NullMarked
package io.github.symdirect.bench.common;

import org.jspecify.annotations.NullMarked;
