/** Multicore {@link io.github.symdirect.Workers}: ForkJoin tasks that report back through a lock-free queue. */
@NullMarked
package io.github.symdirect.parallel;

import org.jspecify.annotations.NullMarked;
