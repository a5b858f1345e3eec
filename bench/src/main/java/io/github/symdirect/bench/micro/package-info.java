/** JMH benchmarks that need only the public API. */
@NullMarked
package io.github.symdirect.bench.micro;

import org.jspecify.annotations.NullMarked;
