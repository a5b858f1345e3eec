/** Tables in JSON, JSON Lines and GeoJSON. */
@NullMarked
package io.github.symdirect.cli.input.format.json;

import org.jspecify.annotations.NullMarked;
