package io.github.symdirect.cli.input.format.parquet;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.number.MissingNumbers;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. Each row group is a part, and only the columns that are asked for are read. */
public final class ParquetTable implements Records {
    /** Stands for a list, map or struct. An empty cell would say that the value is null. */
    private static final String NESTED = "nested";

    private final ParquetFile file;
    private final List<Column> columns;
    /** Null for a nested column. */
    private final @Nullable CellType[] types;

    private final List<RowGroup> groups;
    private final long[] rowsBefore;

    /** Opens a file that starts as Parquet does. */
    public ParquetTable(Source source, ReadOptions options, Selection selection) throws IOException {
        file = new ParquetFile(source.bytes());
        FileMetaData footer = source.startsWith("PARE") ? null : file.footer();
        if (footer == null || footer.isSetEncryption_algorithm()) {
            throw new IllegalArgumentException("it is an encrypted Parquet file; write the table without encryption");
        }
        columns = Column.of(footer.schema, selection.wanted());
        MissingNumbers missing = options.cellRules().missingNumbers();
        types = columns.stream()
                .map(column -> column.isNested() ? null : CellType.of(column.element(), missing))
                .toArray(CellType[]::new);
        groups = footer.row_groups.stream().filter(group -> group.num_rows != 0).toList();
        rowsBefore = new long[groups.size() + 1];
        for (int i = 0; i < groups.size(); i++) {
            check(groups.get(i));
            rowsBefore[i + 1] = rowsBefore[i] + groups.get(i).num_rows;
        }
        // A few bytes can hold a run of any length, and reading would fail only after minutes.
        long wanted = Math.min(rowsBefore[groups.size()], options.dataLines().last())
                - Math.max(options.skip, options.dataLines().first() - 1);
        Limits.checkValues(wanted);
        if (wanted > Runtime.getRuntime().maxMemory() / Double.BYTES) {
            throw new IllegalArgumentException("it states " + wanted
                    + " rows, above the limit that the Java heap sets; raise that with JAVA_OPTS=-Xmx"
                    + ((wanted >> 25) + 1) + "g, or read a part with --lines A..B");
        }
        checkFlat(selection);
    }

    private void check(RowGroup group) {
        if (group.num_rows < 0 || group.num_rows > Limits.VALUES) {
            throw ParquetFile.damaged("a row group claims " + group.num_rows + " rows");
        }
        for (Column column : columns) {
            if (column.isNested()) {
                continue;
            }
            ColumnChunk chunk = column.leaf() < group.columns.size() ? group.columns.get(column.leaf()) : null;
            if (chunk != null && chunk.isSetFile_path() && !chunk.file_path.isEmpty()) {
                throw new IllegalArgumentException("it only describes other Parquet files, such as "
                        + Wording.quote(chunk.file_path) + "; give one of those");
            }
            if (chunk == null
                    || !chunk.isSetMeta_data()
                    || chunk.meta_data.type != column.element().type
                    || chunk.meta_data.num_values != group.num_rows) {
                throw ParquetFile.damaged("column " + Wording.quote(column.name()) + " does not match its row group");
            }
        }
    }

    private void checkFlat(Selection selection) {
        List<String> names = names();
        Names lookup = new Names(names);
        for (String wanted : selection.all()) {
            List<Integer> matches = lookup.matches(wanted);
            int index = matches.isEmpty() ? Names.position(wanted, names.size()) : matches.get(0);
            if (index >= 0 && columns.get(index).isNested()) {
                throw nested(index);
            }
        }
        if (!columns.isEmpty() && columns.stream().allMatch(Column::isNested)) {
            throw nested(0);
        }
    }

    private IllegalArgumentException nested(int index) {
        return new IllegalArgumentException(
                "column " + Wording.quote(columns.get(index).name())
                        + " is nested; name a field of a struct as STRUCT.FIELD, or write a list or map as rows of its own");
    }

    @Override
    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    @Override
    public boolean isNumeric(int column) {
        CellType type = types[column];
        return type != null && type.isNumeric();
    }

    @Override
    public int parts() {
        return groups.size();
    }

    @Override
    public RowReader open(int part, BitSet wanted) {
        @Nullable ChunkReader[] readers = new ChunkReader[Math.min(wanted.length(), columns.size())];
        for (int i = 0; i < readers.length; i++) {
            CellType type = types[i];
            if (wanted.get(i) && type != null) {
                Column column = columns.get(i);
                readers[i] = new ChunkReader(
                        file, column, type, groups.get(part).columns.get(column.leaf()).meta_data);
            }
        }
        return new RowReader() {
            private final Row row = new Row();
            private long number = rowsBefore[part];

            @Override
            public @Nullable Row next() throws IOException {
                if (number == rowsBefore[part + 1]) {
                    return null;
                }
                row.reset(++number);
                for (int i = 0; i < readers.length; i++) {
                    ChunkReader reader = readers[i];
                    if (reader != null) {
                        reader.addTo(row);
                    } else if (wanted.get(i)) {
                        row.add(NESTED, Row.Form.QUOTED);
                    } else {
                        row.addEmpty();
                    }
                }
                return row;
            }
        };
    }
}
