package io.github.symdirect.cli.input;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** What each kind of file offers; {@link Input} documents the methods. */
interface Content {
    Dataset read() throws IOException;

    List<String> locate(List<Input.Cell> cells) throws IOException;

    List<String> header();

    default Selection namedColumns() {
        return new Selection(null, null, null);
    }

    void forEachRow(Consumer<String[]> visitor) throws IOException;
}
