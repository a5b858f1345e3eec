/** The commands cluster and assign, and what they print and save. */
@NullMarked
package io.github.symdirect.cli.cluster;

import org.jspecify.annotations.NullMarked;
