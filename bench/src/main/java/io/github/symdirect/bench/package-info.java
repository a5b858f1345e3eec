/** Benchmarks and experiments, one subcommand each. */
@NullMarked
package io.github.symdirect.bench;

import org.jspecify.annotations.NullMarked;
