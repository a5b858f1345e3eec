package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.bytes.ForeignFormats;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.bytes.ZipArchive;
import io.github.symdirect.cli.input.column.Content;
import io.github.symdirect.cli.input.column.table.TableInput;
import io.github.symdirect.cli.input.format.array.ArrayFiles;
import io.github.symdirect.cli.input.format.array.ArrayInput;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cli.input.format.json.JsonTables;
import io.github.symdirect.cli.input.format.parquet.ParquetTable;
import io.github.symdirect.cli.input.format.text.TextGrid;
import io.github.symdirect.cli.input.format.workbook.SheetGrid;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import java.io.IOException;
import java.util.function.Consumer;

/** Tells a file's format by its content, and opens it. */
final class Formats {
    private Formats() {}

    static Content open(Source source, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        return open(source, options, selection, warnings, false);
    }

    private static Content open(
            Source source, ReadOptions options, Selection selection, Consumer<String> warnings, boolean isMember)
            throws IOException {
        Tensor array = ArrayFiles.open(source, options.tensor);
        if (array == null && (source.startsWith("PK\3\4") || source.startsWith("PK\5\6"))) {
            ZipArchive zip = source.zip();
            Source member = ZipTable.member(source, zip, isMember);
            return member == null
                    ? new TableInput(new SheetGrid(zip, options, warnings), options, selection, warnings)
                    : open(member, options, selection, warnings, true);
        }
        if (options.sheet != null) {
            throw new IllegalArgumentException("it is not an .xlsx workbook; leave out --sheet");
        }
        if (array != null) {
            return new ArrayInput(source, array, options, selection, warnings);
        }
        if (isParquet(source)) {
            return new TableInput(new ParquetTable(source, options, selection), options, selection, warnings);
        }
        ForeignFormats.refuse(source);
        Records json = JsonTables.open(source, options, selection, warnings);
        return new TableInput(
                json != null ? json : new TextGrid(source, options, selection, warnings), options, selection, warnings);
    }

    /** A text table's first column may be called PAR1 too, but no control character follows it closely. */
    private static boolean isParquet(Source source) throws IOException {
        String head = source.head(64);
        return (head.startsWith("PAR1") || head.startsWith("PARE"))
                && head.chars().anyMatch(each -> each < ' ' && !Character.isWhitespace(each));
    }
}
