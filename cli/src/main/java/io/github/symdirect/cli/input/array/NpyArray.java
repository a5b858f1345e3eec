package io.github.symdirect.cli.input.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.data.DoubleList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An array of one or two dimensions from a NumPy .npy file, format 1 to 3, as doubles in row-major order. */
final class NpyArray {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL, ]*)\\)");
    private static final Pattern NUMERIC_TYPE = Pattern.compile("[<>](f[248]|[iu][248])|[<>|][iu]1");

    final boolean isMatrix;
    /** 1 for a vector. */
    final int rows;

    final int columns;
    final double[] values;

    private NpyArray(boolean isMatrix, int rows, int columns, double[] values) {
        this.isMatrix = isMatrix;
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    static NpyArray read(Source source) throws IOException {
        try (InputStream in = source.open()) {
            String header = readHeader(in);
            String type = type(header);
            int[] shape = shape(header);
            boolean columnMajor = field(ORDER, header, "fortran_order").group(1).equals("True");
            int rows = shape.length == 2 ? shape[0] : 1;
            int columns = shape[shape.length - 1];
            double[] values = readValues(in, type, rows * columns);
            return new NpyArray(shape.length == 2, rows, columns, columnMajor ? transposed(values, rows) : values);
        }
    }

    String shape() {
        return isMatrix ? "(" + rows + ", " + columns + ")" : "(" + columns + ",)";
    }

    private static String readHeader(InputStream in) throws IOException {
        ByteBuffer start = readFully(in, MAGIC.length() + 2);
        if (!ISO_8859_1.decode(start).toString().startsWith(MAGIC)) {
            throw new IllegalArgumentException("it is not an .npy file");
        }
        int version = Byte.toUnsignedInt(start.get(MAGIC.length()));
        if (version < 1 || version > 3) {
            throw new IllegalArgumentException("its .npy format is " + version + ", and only 1 to 3 can be read");
        }
        long length = version == 1
                ? Short.toUnsignedInt(readFully(in, 2).getShort())
                : Integer.toUnsignedLong(readFully(in, 4).getInt());
        if (length > MAX_HEADER_BYTES) {
            throw damaged("its header claims " + length + " bytes");
        }
        return new String(readFully(in, (int) length).array(), ISO_8859_1);
    }

    private static String type(String header) {
        String type = field(TYPE, header, "descr").group(1);
        if (type != null && NUMERIC_TYPE.matcher(type).matches()) {
            return type;
        }
        String held = type == null
                ? "records with named fields"
                : type.startsWith("|O") ? "Python objects (an object array)" : "values of type " + Wording.quote(type);
        throw new IllegalArgumentException("it holds " + held
                + ", and only integers and floats of up to 64 bits can be read; save it with astype(float)");
    }

    private static int[] shape(String header) {
        String text = field(SHAPE, header, "shape").group(1);
        double[] sides = Pattern.compile("\\d+")
                .matcher(text)
                .results()
                .mapToDouble(side -> Double.parseDouble(side.group()))
                .toArray();
        String shape = "its shape is " + Wording.quote("(" + text + ")");
        if (sides.length < 1 || sides.length > 2) {
            throw new IllegalArgumentException(shape + "; reshape it to one dimension, or to a row for each problem");
        }
        double count = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        if (!(count >= 1 && count <= Limits.VALUES)) {
            throw new IllegalArgumentException(
                    shape + (count > 1 ? ", above the limit of " + Limits.VALUES + " values" : ", so it is empty"));
        }
        return Arrays.stream(sides).mapToInt(side -> (int) side).toArray();
    }

    /** Memory grows with the bytes that are there, not with those that the header promises. */
    private static double[] readValues(InputStream in, String type, int count) throws IOException {
        char kind = type.charAt(1);
        int size = type.charAt(2) - '0';
        DoubleList values = new DoubleList();
        while (values.size() < count) {
            ByteBuffer bytes = readFully(in, (int) Math.min(BUFFER_BYTES, (long) (count - values.size()) * size));
            bytes.order(type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            while (bytes.hasRemaining()) {
                values.add(next(bytes, kind, size));
            }
        }
        if (in.read() >= 0) {
            throw damaged("more data follows the " + count + " values of its shape");
        }
        return values.toArray();
    }

    private static double next(ByteBuffer bytes, char kind, int size) {
        long bits = switch (size) {
            case 1 -> bytes.get();
            case 2 -> bytes.getShort();
            case 4 -> bytes.getInt();
            default -> bytes.getLong();
        };
        if (kind == 'f') {
            return size == 8
                    ? Double.longBitsToDouble(bits)
                    : size == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
        }
        if (kind == 'i' || bits >= 0) {
            return (double) bits;
        }
        // Halving keeps the lowest bit, which decides how a tie rounds.
        return size == 8 ? 2.0 * ((bits >>> 1) | (bits & 1)) : (double) (bits + (1L << (8 * size)));
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }

    private static double[] transposed(double[] columnMajor, int rows) {
        int columns = columnMajor.length / rows;
        double[] rowMajor = new double[columnMajor.length];
        Arrays.setAll(rowMajor, i -> columnMajor[i % columns * rows + i / columns]);
        return rowMajor;
    }

    private static Matcher field(Pattern pattern, String header, String key) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw damaged("its header has no valid '" + key + "'");
        }
        return matcher;
    }

    private static ByteBuffer readFully(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw damaged("it is cut short");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException("the .npy file is damaged: " + how + "; save it again");
    }
}
