package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what separates the cells of a text, by trying each delimiter on its first lines. */
final class DelimiterGuess {
    /** The comma and the space come last because they also occur inside numbers and words. */
    private static final List<Delimiter> CANDIDATES = List.of(
            Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.PIPE, Delimiter.BOX_LINE, Delimiter.COMMA, Delimiter.SPACE);

    /** So many rows numbered 1, 2, 3 are no accident, while 1,5 2,5 3,5 is an ordinary column. */
    private static final int ROW_NUMBERS_BEFORE_COMMAS = 10;

    /** While the table's width is unknown, a number up to this is a column's; a larger one, such as a year, is a name. */
    private static final int LARGEST_COLUMN_NUMBER = 999;

    private final String text;
    private final Function<Delimiter, Sample> samples;
    private final @Nullable DecimalMark decimal;
    private final Selection selection;

    DelimiterGuess(
            String text, Function<Delimiter, Sample> samples, @Nullable DecimalMark decimal, Selection selection) {
        this.text = text;
        this.samples = samples;
        this.decimal = decimal;
        this.selection = selection;
    }

    Delimiter guess() {
        List<Delimiter> splitting = CANDIDATES.stream()
                .filter(candidate -> text.indexOf(candidate.symbol()) >= 0)
                .filter(this::splits)
                .toList();
        long most = splitting.stream().mapToLong(this::rowsWithNumbers).max().orElse(0);
        List<Delimiter> numeric = leastBreaking(splitting.stream()
                .filter(candidate -> 2 * rowsWithNumbers(candidate) > most
                        || (isNamed(candidate) && (most == 0 || holdsItsHeader(candidate))))
                .toList());
        if (numeric.isEmpty()) {
            return splitting.stream()
                    .filter(candidate -> !candidate.equals(Delimiter.SPACE))
                    .findFirst()
                    .orElse(Delimiter.NONE);
        }
        Delimiter best = numeric.stream()
                .filter(candidate -> header(candidate).isPresent())
                .findFirst()
                .orElseGet(() -> withoutHeader(numeric));
        boolean occursInNumbers = best.equals(Delimiter.COMMA) || best.equals(Delimiter.SPACE);
        return occursInNumbers && eachLineIsANumber(best) && isOneColumn(best) ? Delimiter.NONE : best;
    }

    /** In a plain list, or under a header that was asked for, even a few lines with several cells count. */
    private boolean splits(Delimiter candidate) {
        Sample sample = samples.apply(candidate);
        if (sample.width() > 1) {
            return true;
        }
        boolean isList = sample.rows().stream().noneMatch(row -> row.kinds().contains(CellKind.TEXT));
        return isList ? sample.rows().stream().anyMatch(row -> row.size() > 1) : isNamed(candidate);
    }

    private boolean isNamed(Delimiter candidate) {
        return !candidate.equals(Delimiter.SPACE)
                && samples.apply(candidate).rows().stream().anyMatch(row -> row.size() > 1 && isNamedIn(row));
    }

    /** Names may be set apart by tabs where the rows have spaces. */
    private boolean holdsItsHeader(Delimiter candidate) {
        Sample sample = samples.apply(candidate);
        return rowsWithNumbers(candidate) > 0
                || sample.rows().stream().anyMatch(row -> isNamedIn(row) && row.filled() <= sample.width());
    }

    private boolean isNamedIn(SampleRow row) {
        return selection.isNamedIn(row.cells(), Math.max(row.size(), LARGEST_COLUMN_NUMBER));
    }

    private long rowsWithNumbers(Delimiter candidate) {
        Sample sample = samples.apply(candidate);
        return sample.rows().stream()
                .filter(row -> sample.has(row, CellKind.NUMBER))
                .count();
    }

    /** A delimiter that lies inside the real cells breaks their quotes. */
    private List<Delimiter> leastBreaking(List<Delimiter> candidates) {
        ToIntFunction<Delimiter> broken = candidate -> (int) samples.apply(candidate).rows().stream()
                .filter(row -> !row.startsWithHash() && row.hasBrokenQuotes())
                .count();
        int least = candidates.stream().mapToInt(broken).min().orElse(0);
        return candidates.stream()
                .filter(candidate -> broken.applyAsInt(candidate) == least)
                .toList();
    }

    private Optional<SampleRow> header(Delimiter candidate) {
        Sample sample = samples.apply(candidate);
        long firstData = sample.body().get(0).line();
        return sample.rows().stream()
                .filter(row -> row.line() <= firstData && row.size() > 1)
                .filter(row -> isNamedIn(row)
                        || (sample.couldBeHeader(row)
                                && !row.startsWithHash()
                                && (!candidate.equals(Delimiter.SPACE) || !sample.standsApart(row))))
                .findFirst();
    }

    /** Spaces rival commas only if they leave every comma inside a number, as in "a 1,5 2,5". */
    private Delimiter withoutHeader(List<Delimiter> numeric) {
        if (!numeric.equals(List.of(Delimiter.COMMA, Delimiter.SPACE))
                || eachLineIsANumber(Delimiter.COMMA)
                || !samples.apply(Delimiter.SPACE).body().stream().allMatch(DelimiterGuess::hasCommasInNumbersOnly)) {
            return numeric.get(0);
        }
        Sample spaced = samples.apply(Delimiter.SPACE);
        Sample commas = samples.apply(Delimiter.COMMA);
        if (decimal == DecimalMark.COMMA
                || commas.body().stream().anyMatch(row -> row.size() != 2)
                || spaced.body().stream().noneMatch(row -> row.kinds().contains(CellKind.TEXT))) {
            return Delimiter.SPACE;
        }
        throw new IllegalArgumentException("line " + commas.body().get(0).line()
                + " may be split at its comma or at its" + " spaces; give --delimiter comma or --delimiter space");
    }

    private static boolean hasCommasInNumbersOnly(SampleRow row) {
        return IntStream.range(0, row.size())
                .allMatch(i -> row.kind(i) == CellKind.NUMBER
                        || !row.cell(i).contains(",")
                        || row.cell(i).contains(" "));
    }

    private boolean eachLineIsANumber(Delimiter candidate) {
        List<SampleRow> body = samples.apply(candidate).body();
        Set<Long> numberLines = numberLines();
        // One bad cell must not turn a column of decimal commas into two columns.
        long fitting =
                body.stream().filter(row -> numberLines.contains(row.line())).count();
        boolean othersHoldText = body.stream()
                .allMatch(row -> numberLines.contains(row.line()) || row.kinds().contains(CellKind.TEXT));
        return othersHoldText && 2 * fitting > body.size();
    }

    private Set<Long> numberLines() {
        return samples.apply(Delimiter.NONE).rows().stream()
                .filter(row -> row.kind(0) == CellKind.NUMBER)
                .filter(row -> decimal == null || row.marks().get(0) != decimal.other())
                .map(SampleRow::line)
                .collect(Collectors.toSet());
    }

    /** Lines such as "1,5" or "1 234" are one number or two. Decides which, or asks. */
    private boolean isOneColumn(Delimiter candidate) {
        Sample split = samples.apply(candidate);
        List<SampleRow> lines = samples.apply(Delimiter.NONE).rows();
        boolean isComma = candidate.equals(Delimiter.COMMA);
        if (lines.stream().anyMatch(this::isNamedIn) || (isComma && decimal == DecimalMark.COMMA)) {
            return true;
        }
        if (asksForSeveralColumns(split) || (lines.size() == 1 && split.width() > 2)) {
            return false;
        }
        Set<Long> numberLines = numberLines();
        List<SampleRow> numbers = split.rows().stream()
                .filter(row -> numberLines.contains(row.line()))
                .toList();
        boolean uneven = numbers.stream().anyMatch(row -> row.size() != split.width());
        boolean broken = numbers.stream().anyMatch(DelimiterGuess::showsABrokenNumber);
        Optional<SampleRow> header = header(candidate);
        if (header.isPresent()) {
            // "Weight, kg" and "Annual income" are single names, and "x,y" is two.
            String line = lines.stream()
                    .filter(row -> row.line() == header.get().line())
                    .findFirst()
                    .map(row -> row.cell(0))
                    .orElse("");
            return (!isComma || line.contains(", ")) && (uneven || broken);
        }
        boolean hasName = split.rows().stream().anyMatch(row -> row.kind(0) == CellKind.TEXT && !row.startsWithHash());
        if (uneven || broken || decimal != null || (hasName && !countsRows(split, isComma))) {
            return true;
        }
        SampleRow example = samples.apply(Delimiter.NONE).body().get(0);
        throw new IllegalArgumentException("line " + example.line() + ": " + Wording.quote(example.cell(0))
                + " may be one number or several columns; give "
                + (isComma
                        ? "--decimal comma (as in 1,5), --decimal point (as in 1,000) or --delimiter comma"
                        : "--delimiter none or --delimiter space"));
    }

    private boolean asksForSeveralColumns(Sample split) {
        return selection.all().size() > 1
                || selection.all().stream().anyMatch(name -> Names.position(name, split.width()) > 0)
                || split.rows().stream().anyMatch(this::isNamedIn);
    }

    /** A piece such as the 05 of 1,05 or the € of 5 € is no cell of its own. */
    private static boolean showsABrokenNumber(SampleRow row) {
        return row.kinds().contains(CellKind.TEXT)
                || row.cells().stream().skip(1).anyMatch(cell -> cell.matches("0\\d+"));
    }

    /** R writes the row numbers before each value, and no name above them. */
    private static boolean countsRows(Sample split, boolean isComma) {
        List<SampleRow> rows = split.rows().stream()
                .filter(row -> row.kind(0) == CellKind.NUMBER)
                .toList();
        return rows.size() >= (isComma ? ROW_NUMBERS_BEFORE_COMMAS : 2)
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals(String.valueOf(i + 1)));
    }
}
