package io.github.symdirect.cli.minimize;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.github.symdirect.Evaluation;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.minimize.objective.Protocol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the file of {@code --warm-start}. It checks each row here, where the line's number is known. */
final class WarmStart {
    private static final int QUOTED_CHARACTERS = 40;

    private final Path path;
    private final int n;
    private final int constraints;

    private final int[] integers;

    WarmStart(Path path, ProblemOptions problem) {
        this.path = path;
        n = problem.n;
        constraints = problem.constraints;

        integers = problem.integers();
    }

    /** Returns the rows. A first row without any number is a header. */
    List<Evaluation> read() {
        List<Evaluation> evaluations = new ArrayList<>();
        try (CsvReader<CsvRecord> rows = CsvReader.builder()
                .detectBomHeader(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(path, UTF_8)) {
            boolean first = true;
            for (CsvRecord row : rows) {
                List<String> cells = row.getFields();
                if (cells.stream().allMatch(String::isBlank)) {
                    continue;
                }
                requireWidth(row);
                if (!first
                        || cells.stream().anyMatch(cell -> Protocol.number(cell).isPresent())) {
                    evaluations.add(evaluation(row));
                }
                first = false;
            }
        } catch (IOException e) {
            throw unreadable(e);
        } catch (UncheckedIOException | CsvParseException e) {
            throw unreadable(e.getCause() instanceof Exception cause ? cause : e);
        }
        return evaluations;
    }

    private void requireWidth(CsvRecord row) {
        if (row.getFieldCount() != n + 1 + constraints) {
            throw refusal(
                    row,
                    "a row needs " + (n + 1 + constraints) + " cells with commas between them (the point, then f"
                            + (constraints > 0 ? " and the constraint values" : "") + "), but this has "
                            + row.getFieldCount());
        }
    }

    private Evaluation evaluation(CsvRecord row) {
        double[] numbers = new double[row.getFieldCount()];
        Arrays.setAll(numbers, column -> number(row, column));
        for (int i = 0; i < n; i++) {
            if (Double.isNaN(numbers[i])) {
                throw refusal(
                        row, "variable " + (i + 1) + " is nan, but only f and the constraint values may be undefined");
            }
        }
        for (int variable : integers) {
            double value = numbers[variable - 1];
            if (value != Math.rint(value)) {
                throw refusal(row, "variable " + variable + " is " + Numbers.exact(value) + ", but must be an integer");
            }
        }
        return new Evaluation(
                Arrays.copyOf(numbers, n), numbers[n], Arrays.copyOfRange(numbers, n + 1, numbers.length));
    }

    private double number(CsvRecord row, int column) {
        String cell = row.getField(column);
        OptionalDouble number = Protocol.number(cell);
        if (number.isEmpty()) {
            throw refusal(
                    row,
                    "cell " + (column + 1) + " is '" + cell.substring(0, Math.min(cell.length(), QUOTED_CHARACTERS))
                            + "', not a number or nan");
        }
        return number.getAsDouble();
    }

    private IllegalArgumentException refusal(CsvRecord row, String why) {
        return new IllegalArgumentException(
                "--warm-start " + path + ", line " + row.getStartingLineNumber() + ": " + why);
    }

    private IllegalArgumentException unreadable(Exception cause) {
        return new IllegalArgumentException("cannot read --warm-start " + path + ": " + Failures.reason(cause), cause);
    }
}
