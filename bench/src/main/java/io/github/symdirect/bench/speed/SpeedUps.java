package io.github.symdirect.bench.speed;

import io.github.symdirect.bench.common.Work;

/** A table of what more cores gain on some work. */
interface SpeedUps {
    void begin(String title);

    void row(String name, Work work);
}
