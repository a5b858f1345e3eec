package io.github.symdirect.cli.common;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes results as JSON whose numbers read back exactly. Jackson only escapes the texts: for many small results, the
 * JIT compiler took longer over its generator than printing did. See {@code bench speed arrays}.
 */
public final class Json {
    private static final int BUFFER_CHARS = 1 << 13;

    private final StringBuilder buffer = new StringBuilder();
    private final PrintWriter out;

    private Json(PrintWriter out) {
        this.out = out;
    }

    /**
     * Returns the object on one line, without a line end. Values are maps, lists, {@code double[]}, numbers, booleans,
     * null or text. JSON has no NaN or infinity, so these become null.
     */
    public static String line(Map<String, ?> object) {
        StringWriter text = new StringWriter();
        print(object, new PrintWriter(text));
        return text.toString();
    }

    /** Writes the same {@link #line} without holding it in memory. */
    public static void print(Map<String, ?> object, PrintWriter out) {
        Json json = new Json(out);
        json.writeObject(object);
        json.flush();
    }

    private void write(@Nullable Object value) {
        if (value instanceof Double number) {
            writeNumber(number);
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            buffer.append(value);
        } else if (value instanceof Map<?, ?> map) {
            writeObject(map);
        } else if (value instanceof DoubleList numbers) {
            writeNumbers(numbers);
        } else if (value instanceof Iterable<?> items) {
            writeArray(items);
        } else if (value instanceof double[] numbers) {
            writeNumbers(DoubleArrayList.wrap(numbers));
        } else {
            writeText(value.toString());
        }
    }

    private void writeObject(Map<?, ?> map) {
        buffer.append('{');
        String separator = "";
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            buffer.append(separator);
            writeText(String.valueOf(entry.getKey()));
            buffer.append(':');
            write(entry.getValue());
            separator = ",";
        }
        buffer.append('}');
    }

    private void writeArray(Iterable<?> items) {
        buffer.append('[');
        String separator = "";
        for (Object item : items) {
            buffer.append(separator);
            write(item);
            separator = ",";
            flushIfFull();
        }
        buffer.append(']');
    }

    /** Most of the time goes here, so this loop stays apart from the recursion and boxes nothing. */
    private void writeNumbers(DoubleList numbers) {
        buffer.append('[');
        for (int i = 0; i < numbers.size(); i++) {
            buffer.append(i == 0 ? "" : ",");
            writeNumber(numbers.getDouble(i));
            flushIfFull();
        }
        buffer.append(']');
    }

    private void writeNumber(double number) {
        buffer.append(Double.isFinite(number) ? Numbers.exact(number) : "null");
    }

    private void writeText(String text) {
        JsonStringEncoder.getInstance().quoteAsString(text, buffer.append('"'));
        buffer.append('"');
    }

    private void flushIfFull() {
        if (buffer.length() > BUFFER_CHARS) {
            flush();
        }
    }

    private void flush() {
        out.append(buffer);
        buffer.setLength(0);
    }
}
