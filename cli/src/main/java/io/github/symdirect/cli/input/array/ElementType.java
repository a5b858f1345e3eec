package io.github.symdirect.cli.input.array;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the bits of an array's element stand for a number. */
public enum ElementType {
    INT8("I8", 1, 0, 0),
    INT16("I16", 2, 0, 0),
    INT32("I32", 4, 0, 0),
    INT64("I64", 8, 0, 0),
    UINT8("U8", 1, 0, 0),
    UINT16("U16", 2, 0, 0),
    UINT32("U32", 4, 0, 0),
    UINT64("U64", 8, 0, 0),
    /** Has no infinity: its highest exponent holds numbers too, but for one NaN of each sign. */
    FLOAT8_E4M3("F8_E4M3", 1, 4, 3),
    FLOAT8_E5M2("F8_E5M2", 1, 5, 2),
    /** The FNUZ types have no infinity, a bias that is higher by one, and their only NaN in the place of -0. */
    FLOAT8_E4M3FNUZ("F8_E4M3FNUZ", 1, 4, 3),
    FLOAT8_E5M2FNUZ("F8_E5M2FNUZ", 1, 5, 2),
    /** Powers of two, with no sign and no zero. The highest pattern is NaN. */
    FLOAT8_E8M0("F8_E8M0", 1, 8, 0),
    FLOAT16("F16", 2, 5, 10),
    BFLOAT16("BF16", 2, 8, 7),
    FLOAT32("F32", 4, 8, 23),
    FLOAT64("F64", 8, 11, 52);

    /** Turns the first {@code count} elements of a buffer into doubles, from {@code values[at]} on. */
    @FunctionalInterface
    interface Decoder {
        void decode(ByteBuffer bytes, double[] values, int at, int count);
    }

    private static final Map<ElementType, float[]> TABLES = new ConcurrentHashMap<>();

    public final int bytes;
    private final String dtype;
    /** 0 for an integer. */
    private final int exponentBits;

    private final int fractionBits;

    ElementType(String dtype, int bytes, int exponentBits, int fractionBits) {
        this.dtype = dtype;
        this.bytes = bytes;
        this.exponentBits = exponentBits;
        this.fractionBits = fractionBits;
    }

    /** Returns the type that safetensors calls so, or null if that is none of these. */
    static @Nullable ElementType ofDtype(String dtype) {
        return Stream.of(values())
                .filter(type -> type.dtype.equals(dtype))
                .findAny()
                .orElse(null);
    }

    /** Returns the type's name in safetensors. */
    public String dtype() {
        return dtype;
    }

    public boolean isFloat() {
        return exponentBits > 0;
    }

    /** Returns a decoder that any number of threads may use. Types of 16 bits or fewer are looked up in a table. */
    Decoder decoder() {
        float[] table = table();
        return switch (this) {
            case FLOAT64 ->
                (buffer, values, at, count) -> buffer.asDoubleBuffer().get(values, at, count);
            case FLOAT32 -> ElementType::decodeFloats;
            case INT32, UINT32, INT64, UINT64 -> this::decodeIntegers;
            case INT16, UINT16, FLOAT16, BFLOAT16 ->
                (buffer, values, at, count) -> {
                    for (int i = 0; i < count; i++) {
                        values[at + i] = table[buffer.getChar(2 * i)];
                    }
                };
            case INT8, UINT8, FLOAT8_E4M3, FLOAT8_E5M2, FLOAT8_E4M3FNUZ, FLOAT8_E5M2FNUZ, FLOAT8_E8M0 ->
                (buffer, values, at, count) -> {
                    for (int i = 0; i < count; i++) {
                        values[at + i] = table[Byte.toUnsignedInt(buffer.get(i))];
                    }
                };
        };
    }

    /** Returns what a float type stores for a number, as float16 stores -10000 for -9999. */
    public double round(double number) {
        if (exponentBits == 0 || !Double.isFinite(number)) {
            return number;
        }
        int lastBit = Math.max(Math.getExponent(number), minExponent()) - fractionBits;
        return Math.scalb(Math.rint(Math.scalb(number, -lastBit)), lastBit);
    }

    /**
     * Appends {@code count} finite values to a buffer as elements of this float type, and replaces each by what was
     * stored. That is the nearest finite element, so nothing overflows.
     */
    public void encode(double[] values, int count, ByteBuffer buffer) {
        if (this == FLOAT64) {
            buffer.asDoubleBuffer().put(values, 0, count);
            buffer.position(buffer.position() + count * bytes);
        } else if (this == FLOAT32) {
            for (int i = 0; i < count; i++) {
                float stored = (float) values[i];
                stored = Float.isInfinite(stored) ? Math.copySign(Float.MAX_VALUE, stored) : stored;
                buffer.putFloat(stored);
                values[i] = stored;
            }
        } else {
            encodeNarrow(values, count, buffer);
        }
    }

    private void encodeNarrow(double[] values, int count, ByteBuffer buffer) {
        float[] table = table();
        int largest = (1 << (exponentBits + fractionBits)) - 1;
        while (!Float.isFinite(table[largest])) {
            largest--;
        }
        int minExponent = minExponent();
        for (int i = 0; i < count; i++) {
            double magnitude = Math.abs(values[i]);
            int sign = (int) (Double.doubleToRawLongBits(values[i]) >>> 63);
            int exponent = Math.max(Math.getExponent(magnitude), minExponent);
            double toSignificand =
                    Double.longBitsToDouble((long) (Double.MAX_EXPONENT + fractionBits - exponent) << 52);
            // The leading bit of a normal significand, and a carry out of its rounding, add to the exponent's field.
            int bits = ((exponent - minExponent) << fractionBits) + (int) Math.rint(magnitude * toSignificand);
            if (this == FLOAT8_E8M0) {
                bits = sign == 1 ? 0 : Math.max(0, Math.min(bits - 1, largest));
            } else if (bits > 0 || !isFnuz()) {
                bits = Math.min(bits, largest) | sign << (exponentBits + fractionBits);
            }
            if (bytes == 1) {
                buffer.put((byte) bits);
            } else {
                buffer.putChar((char) bits);
            }
            values[i] = table[bits];
        }
    }

    /** Returns the value of each pattern of bits, or nothing for a type of more than 16 bits. */
    float[] table() {
        return TABLES.computeIfAbsent(this, type -> {
            float[] table = new float[bytes > 2 ? 0 : 1 << (8 * bytes)];
            for (int bits = 0; bits < table.length; bits++) {
                table[bits] = narrow(bits);
            }
            return table;
        });
    }

    private static void decodeFloats(ByteBuffer buffer, double[] values, int at, int count) {
        for (int i = 0; i < count; i++) {
            values[at + i] = buffer.getFloat(4 * i);
        }
    }

    private void decodeIntegers(ByteBuffer buffer, double[] values, int at, int count) {
        for (int i = 0; i < count; i++) {
            long bits = bytes == 4 ? buffer.getInt(4 * i) : buffer.getLong(8 * i);
            if (this == UINT32) {
                values[at + i] = Integer.toUnsignedLong((int) bits);
            } else {
                // Halving keeps the lowest bit, which decides how a tie rounds.
                values[at + i] = this == UINT64 && bits < 0 ? 2.0 * ((bits >>> 1) | (bits & 1)) : (double) bits;
            }
        }
    }

    /** Decodes an element of 16 bits or fewer. Its floats are laid out as in IEEE 754: sign, exponent, fraction. */
    public float narrow(int bits) {
        if (exponentBits == 0) {
            return this == INT8 ? (byte) bits : this == INT16 ? (short) bits : bits;
        }
        if (this == FLOAT8_E8M0) {
            return bits == 0xFF ? Float.NaN : Math.scalb(1f, bits - bias());
        }
        if (isFnuz() && bits == 0x80) {
            return Float.NaN;
        }
        int highestExponent = (1 << exponentBits) - 1;
        int exponent = (bits >> fractionBits) & highestExponent;
        int one = 1 << fractionBits;
        int fraction = bits & (one - 1);
        float magnitude;
        if (exponent == highestExponent && !isFnuz() && (this != FLOAT8_E4M3 || fraction == one - 1)) {
            magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        } else {
            float significand = exponent == 0 ? 2 * fraction : one + fraction;
            magnitude = Math.scalb(significand, exponent - bias() - fractionBits);
        }
        return bits >> (exponentBits + fractionBits) == 0 ? magnitude : -magnitude;
    }

    private int bias() {
        return (1 << (exponentBits - 1)) - (isFnuz() ? 0 : 1);
    }

    /** Returns the exponent of the least normal number. */
    private int minExponent() {
        return this == FLOAT8_E8M0 ? -bias() : 1 - bias();
    }

    private boolean isFnuz() {
        return this == FLOAT8_E4M3FNUZ || this == FLOAT8_E5M2FNUZ;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
