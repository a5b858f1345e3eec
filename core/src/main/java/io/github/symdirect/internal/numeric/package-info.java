/** Operations on doubles that the search engine and clustering share. */
@NullMarked
package io.github.symdirect.internal.numeric;

import org.jspecify.annotations.NullMarked;
