/** Runs the engine and clustering on a ForkJoin pool. */
module io.github.symdirect.parallel {
    requires static org.jspecify;
    requires transitive io.github.symdirect.core;
    requires org.jctools.core;

    exports io.github.symdirect.parallel;
}
