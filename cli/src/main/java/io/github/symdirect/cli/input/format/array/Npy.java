package io.github.symdirect.cli.input.format.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy format, versions 1 to 3: a Python dictionary that describes one array, and then its elements. */
public final class Npy {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final int ALIGNMENT = 64;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL, ]*)\\)");
    private static final Pattern NUMERIC_TYPE = Pattern.compile("[<>](f[248]|[iu][248])|[<>|][iu]1");
    /** The types that are no real numbers but can be copied, with their names in safetensors. */
    private static final Map<String, String> OTHER_TYPES = Map.of("|b1", "BOOL", "<c8", "C64");

    final Entry entry;
    final Header header;
    /** The number of bytes before the first element. */
    final int offset;

    /** Reads a stream up to the first element. */
    Npy(InputStream in) throws IOException {
        ByteBuffer start = readFully(in, MAGIC.length() + 2);
        if (!ISO_8859_1.decode(start).toString().startsWith(MAGIC)) {
            throw new IllegalArgumentException("it is not an .npy file");
        }
        int version = Byte.toUnsignedInt(start.get(MAGIC.length()));
        if (version < 1 || version > 3) {
            throw new IllegalArgumentException("its .npy format is " + version + ", and only 1 to 3 can be read");
        }
        ByteBuffer field = readFully(in, version == 1 ? 2 : 4);
        long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
        if (length > MAX_HEADER_BYTES) {
            throw damaged("its header claims " + length + " bytes, above the limit of " + MAX_HEADER_BYTES);
        }
        offset = start.capacity() + field.capacity() + (int) length;
        String text = new String(readFully(in, (int) length).array(), ISO_8859_1);
        String code = typeCode(text);
        header = parse(text, code);
        entry = new Entry(OTHER_TYPES.getOrDefault(code, header.type().dtype()), header.shape(), header.bytes());
    }

    /** Returns a file as an archive of one array. */
    static Archive archive(Source source, String name) {
        return new Archive() {
            @Override
            public List<String> names() {
                return List.of(name);
            }

            @Override
            public Entry entry(String only) throws IOException {
                try (InputStream in = source.open()) {
                    return new Npy(in).entry;
                }
            }

            @Override
            public Tensor openStored(String only) throws IOException {
                return Npy.openStored(source);
            }
        };
    }

    static Tensor open(Source source) throws IOException {
        return archive(source, "").open("");
    }

    static Tensor openStored(Source source) throws IOException {
        try (InputStream in = source.open()) {
            Npy npy = new Npy(in);
            npy.checkLength(source.bytes().size);
            return new Tensor(npy.header, source.bytes(), npy.offset);
        }
    }

    /** Returns the start of a file for a row-major array; {@code type} is NumPy's code, such as "|i1". */
    public static byte[] header(String type, List<Long> shape) {
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + Entry.describe(shape) + ", }";
        int before = MAGIC.length() + 4;
        text += " ".repeat(Math.floorMod(-(before + text.length() + 1), ALIGNMENT)) + "\n";
        return (MAGIC + "\1\0" + (char) (text.length() & 0xFF) + (char) (text.length() >> 8) + text)
                .getBytes(ISO_8859_1);
    }

    /** Refuses a file of this many bytes unless the array ends where it does. */
    void checkLength(long length) {
        if (length < offset + header.bytes()) {
            throw damaged("it is cut short");
        }
        if (length > offset + header.bytes()) {
            throw damaged("more data follows the " + header.size() + " values of its shape");
        }
    }

    private static String typeCode(String text) {
        String code = field(TYPE, text, "descr").group(1);
        if (code == null || !(NUMERIC_TYPE.matcher(code).matches() || OTHER_TYPES.containsKey(code))) {
            String held = code == null
                    ? "records with named fields"
                    : code.startsWith("|O")
                            ? "Python objects (an object array)"
                            : "values of type " + Wording.quote(code);
            throw new IllegalArgumentException("it holds " + held
                    + ", and only integers and floats of up to 64 bits can be read; save it with astype(float)");
        }
        return code;
    }

    private static Header parse(String text, String code) {
        String family = code.charAt(1) == 'f' ? "FLOAT" : code.charAt(1) == 'i' ? "INT" : "UINT";
        List<Long> shape = Pattern.compile("\\d+")
                .matcher(field(SHAPE, text, "shape").group(1))
                .results()
                .limit(Header.MAX_RANK + 1)
                .map(side -> (long) Double.parseDouble(side.group()))
                .toList();
        // With one long axis at most, both orders are the same.
        boolean isColumnMajor = field(ORDER, text, "fortran_order").group(1).equals("True")
                && shape.stream().filter(side -> side > 1).count() > 1;
        return new Header(
                ElementType.valueOf(family + 8 * (code.charAt(2) - '0')),
                code.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                shape,
                isColumnMajor);
    }

    private static Matcher field(Pattern pattern, String text, String key) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw damaged("its header has no valid '" + key + "'");
        }
        return matcher;
    }

    private static ByteBuffer readFully(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw damaged("it is cut short");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException("the .npy file is damaged: " + how + "; save it again");
    }
}
