package io.github.symdirect.cli.input.column.rules;

/** Counts rows of one kind, and keeps the line of the first. */
public final class Tally {
    private long count;
    private long firstLine;

    public void add(long line) {
        firstLine = count++ == 0 ? line : firstLine;
    }

    /** Adds the rows of a later tally. */
    public void take(Tally later) {
        firstLine = count == 0 ? later.firstLine : firstLine;
        count += later.count;
    }

    public long count() {
        return count;
    }

    public long firstLine() {
        return firstLine;
    }

    /** Returns "line 7" or "line 7 and 2 more". */
    @Override
    public String toString() {
        return "line " + firstLine + (count > 1 ? " and " + (count - 1) + " more" : "");
    }
}
