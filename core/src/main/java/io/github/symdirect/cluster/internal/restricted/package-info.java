/** The proven optimum under restrictions on sizes, centers and breaks: a shortest path over the allowed cuts. */
@NullMarked
package io.github.symdirect.cluster.internal.restricted;

import org.jspecify.annotations.NullMarked;
