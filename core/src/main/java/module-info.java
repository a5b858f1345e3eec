/** Global minimisation of symmetric functions, and one-dimensional clustering. Starts no thread. */
module io.github.symdirect.core {
    requires static org.jspecify;
    requires it.unimi.dsi.fastutil;

    exports io.github.symdirect;
    exports io.github.symdirect.problems;
    exports io.github.symdirect.cluster;
}
