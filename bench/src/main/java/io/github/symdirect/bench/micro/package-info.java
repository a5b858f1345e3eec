/** The JMH benchmarks. */
@NullMarked
package io.github.symdirect.bench.micro;

import org.jspecify.annotations.NullMarked;
