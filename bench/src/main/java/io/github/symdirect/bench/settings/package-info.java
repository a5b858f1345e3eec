/** Imports nothing of the project, so that benchmarks within its packages can use it without a cycle. */
@NullMarked
package io.github.symdirect.bench.settings;

import org.jspecify.annotations.NullMarked;
