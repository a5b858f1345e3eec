/** What the commands share: options, standard streams, JSON, output files and charts. */
@NullMarked
package io.github.symdirect.cli.common;

import org.jspecify.annotations.NullMarked;
