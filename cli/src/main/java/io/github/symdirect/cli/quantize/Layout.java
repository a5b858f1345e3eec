package io.github.symdirect.cli.quantize;

import java.util.List;

/**
 * How a tensor divides into rows, groups and pieces. A piece is the work of one task: some whole rows, or whole groups
 * of one long row. It does not depend on the number of threads, so neither do the sums over pieces.
 */
final class Layout {
    /** A piece of so many values takes about 2 MB while it is worked on. */
    private static final int PIECE = 1 << 16;

    /** Rows up to this length are solved side by side, in about 25 MB for each thread; longer ones on all threads. */
    private static final int MAX_SHORT_ROW = 1 << 18;

    /** The {@code count} values from index {@code start} on, which lie in {@code rows} rows in equal numbers. */
    record Piece(long start, int count, int rows) {
        int rowLength() {
            return count / rows;
        }
    }

    final long rows;
    final long rowLength;
    final long codebooks;
    /** 0 without groups. */
    final int groupSize;

    final long groupsInRow;
    private final int rowsInPiece;
    /** The values of one row in a piece; fewer in the last piece of a long row. */
    private final int span;

    private final long piecesInRow;

    /** A vector or a single number is one row. */
    Layout(List<Long> shape, Scheme scheme) {
        rows = shape.size() < 2 ? 1 : shape.get(0);
        rowLength = shape.stream().reduce(1L, (a, b) -> a * b) / rows;
        codebooks = scheme.per == Scheme.Per.ROW ? rows : 1;
        groupSize = scheme.groupSize == null ? 0 : (int) Math.min(scheme.groupSize, rowLength);
        groupsInRow = groupSize == 0 ? 0 : ceilDiv(rowLength, groupSize);
        int unit = Math.max(1, groupSize);
        span = rowLength <= MAX_SHORT_ROW ? (int) rowLength : Math.max(1, PIECE / unit) * unit;
        piecesInRow = ceilDiv(rowLength, span);
        int held = codebooks == 1 ? span : Math.max(span, scheme.k);
        rowsInPiece = piecesInRow > 1 ? 1 : (int) Math.min(rows, Math.max(1, PIECE / held));
    }

    long size() {
        return rows * rowLength;
    }

    /** Returns whether each row has a codebook and lies in one piece. */
    boolean solvesWithinPieces() {
        return codebooks > 1 && piecesInRow == 1;
    }

    int pieces() {
        return Math.toIntExact(ceilDiv(rows, rowsInPiece) * piecesInRow);
    }

    /** Returns the most values in a piece. */
    int capacity() {
        return rowsInPiece * span;
    }

    Piece piece(int index) {
        long row = index / piecesInRow * rowsInPiece;
        long column = index % piecesInRow * span;
        int rowCount = (int) Math.min(rowsInPiece, rows - row);
        return new Piece(row * rowLength + column, rowCount * (int) Math.min(span, rowLength - column), rowCount);
    }

    /** Returns the index of a piece's first group among all of the tensor. */
    long firstGroup(Piece piece) {
        return piece.start / rowLength * groupsInRow + piece.start % rowLength / groupSize;
    }

    private static long ceilDiv(long count, long divisor) {
        return (count + divisor - 1) / divisor;
    }
}
