package io.github.symdirect;

import java.util.function.IntConsumer;

enum SequentialWorkers implements Workers {
    INSTANCE;

    @Override
    public int parallelism() {
        return 1;
    }

    @Override
    public void run(int count, Task task, IntConsumer onDone) {
        for (int index = 0; index < count; index++) {
            task.run(index, 0);
            onDone.accept(index);
        }
    }
}
