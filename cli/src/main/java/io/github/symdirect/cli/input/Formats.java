package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayInput;
import io.github.symdirect.cli.input.bytes.ForeignFormats;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.data.Content;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.table.TableInput;
import io.github.symdirect.cli.input.text.TextGrid;
import io.github.symdirect.cli.input.workbook.SheetGrid;
import java.io.IOException;
import java.util.function.Consumer;

/** Tells a file's format by its content, and opens it. */
final class Formats {
    private Formats() {}

    static Content open(
            Source source,
            InputOptions given,
            io.github.symdirect.cli.input.request.Selection selection,
            Consumer<String> warnings)
            throws IOException {
        ReadOptions options = given.read;
        ArrayInput array = ArrayInput.open(source, given.array, options, selection, warnings);
        if (array == null && source.startsWith("PK\u0003\u0004")) {
            return TableInput.of(new SheetGrid(source.asFile(), options, warnings), options, selection, warnings);
        }
        if (options.sheet != null) {
            throw new IllegalArgumentException("it is not an .xlsx workbook; leave out --sheet");
        }
        if (array != null) {
            return array;
        }
        ForeignFormats.refuse(source);
        return TableInput.of(new TextGrid(source, options, selection, warnings), options, selection, warnings);
    }
}
