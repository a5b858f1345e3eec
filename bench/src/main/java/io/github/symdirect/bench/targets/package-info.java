/** The project's speed and memory targets, each measured beside its reference. */
@NullMarked
package io.github.symdirect.bench.targets;

import org.jspecify.annotations.NullMarked;
