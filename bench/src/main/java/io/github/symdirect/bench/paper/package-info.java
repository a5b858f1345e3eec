/** The experiments of the paper's section 5. */
@NullMarked
package io.github.symdirect.bench.paper;

import org.jspecify.annotations.NullMarked;
