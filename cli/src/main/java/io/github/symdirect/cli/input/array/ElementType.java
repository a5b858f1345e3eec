package io.github.symdirect.cli.input.array;

import java.nio.ByteBuffer;
import java.util.Locale;

/** How the bits of an array's element stand for a number. */
public enum ElementType {
    INT8(1, 0, 0),
    INT16(2, 0, 0),
    INT32(4, 0, 0),
    INT64(8, 0, 0),
    UINT8(1, 0, 0),
    UINT16(2, 0, 0),
    UINT32(4, 0, 0),
    UINT64(8, 0, 0),
    /** Has no infinity: its highest exponent holds numbers too, but for one NaN of each sign. */
    FLOAT8_E4M3(1, 4, 3),
    FLOAT8_E5M2(1, 5, 2),
    FLOAT16(2, 5, 10),
    BFLOAT16(2, 8, 7),
    FLOAT32(4, 8, 23),
    FLOAT64(8, 11, 52);

    /** Turns the first {@code count} elements of a buffer into doubles, from {@code values[at]} on. */
    @FunctionalInterface
    interface Decoder {
        void decode(ByteBuffer bytes, double[] values, int at, int count);
    }

    final int bytes;
    /** 0 for an integer. */
    private final int exponentBits;

    private final int fractionBits;

    ElementType(int bytes, int exponentBits, int fractionBits) {
        this.bytes = bytes;
        this.exponentBits = exponentBits;
        this.fractionBits = fractionBits;
    }

    /** Returns a decoder that any number of threads may use. Types of 16 bits or fewer are looked up in a table. */
    Decoder decoder() {
        float[] table = new float[bytes > 2 ? 0 : 1 << (8 * bytes)];
        for (int bits = 0; bits < table.length; bits++) {
            table[bits] = narrow(bits);
        }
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
            case INT8, UINT8, FLOAT8_E4M3, FLOAT8_E5M2 ->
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
        int lastBit = Math.max(Math.getExponent(number), 1 - bias()) - fractionBits;
        return Math.scalb(Math.rint(Math.scalb(number, -lastBit)), lastBit);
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
        int highestExponent = (1 << exponentBits) - 1;
        int exponent = (bits >> fractionBits) & highestExponent;
        int one = 1 << fractionBits;
        int fraction = bits & (one - 1);
        float magnitude;
        if (exponent == highestExponent && (this != FLOAT8_E4M3 || fraction == one - 1)) {
            magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        } else {
            float significand = exponent == 0 ? 2 * fraction : one + fraction;
            magnitude = Math.scalb(significand, exponent - bias() - fractionBits);
        }
        return bits >> (exponentBits + fractionBits) == 0 ? magnitude : -magnitude;
    }

    private int bias() {
        return (1 << (exponentBits - 1)) - 1;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
