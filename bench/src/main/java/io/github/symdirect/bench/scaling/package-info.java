/** Strong and weak scaling, measured on this machine and projected for larger ones. */
@NullMarked
package io.github.symdirect.bench.scaling;

import org.jspecify.annotations.NullMarked;
