package io.github.symdirect.cli.input.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.input.format.array.ElementType;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.MissingNumbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** What the stored values of a column mean. Only a numeric type gives numbers; a date, for one, gives its text. */
record CellType(boolean isNumeric, Decoder decoder) {
    /** Adds the next value as a cell. */
    @FunctionalInterface
    interface Decoder {
        void add(ValuesReader values, Row row);
    }

    /** A double holds every integer up to this. A larger one is kept as text, so that labels and groups are exact. */
    private static final long MAX_EXACT = 1L << 53;

    private static final int MAX_DECIMAL_DIGITS = 1000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Of a narrow float type, the value nearest to one of the {@code missing} numbers is missing. */
    static CellType of(SchemaElement field, MissingNumbers missing) {
        LogicalType logical = field.isSetLogicalType() ? field.logicalType : new LogicalType();
        String converted = String.valueOf(field.converted_type);
        if (logical.isSetDECIMAL() || converted.equals("DECIMAL")) {
            return decimal(field.type, logical.isSetDECIMAL() ? logical.getDECIMAL().scale : field.scale);
        }
        if (logical.isSetFLOAT16()) {
            MissingNumbers stored = missing.storedAs(ElementType.FLOAT16::round);
            return numbers((values, row) -> addUnless(stored, float16(values.readBytes()), row));
        }
        boolean isUnsigned = logical.isSetINTEGER() ? !logical.getINTEGER().isSigned : converted.startsWith("UINT");
        return switch (field.type) {
            case DOUBLE -> numbers((values, row) -> row.add(values.readDouble()));
            case FLOAT -> {
                MissingNumbers stored = missing.storedAs(ElementType.FLOAT32::round);
                yield numbers((values, row) -> addUnless(stored, values.readFloat(), row));
            }
            case INT32, INT64 -> {
                LongFunction<String> time = time(logical, converted);
                yield time == null
                        ? integer(field.type, isUnsigned)
                        : text(values -> time.apply(read(field.type, values)));
            }
            case BOOLEAN -> text(values -> String.valueOf(values.readBoolean()));
            case INT96 -> text(values -> legacyTimestamp(values.readBytes()));
            case BYTE_ARRAY -> text(values -> string(values.readBytes()));
            case FIXED_LEN_BYTE_ARRAY ->
                text(values -> logical.isSetUUID() ? uuid(values.readBytes()) : string(values.readBytes()));
        };
    }

    private static CellType numbers(Decoder decoder) {
        return new CellType(true, decoder);
    }

    private static CellType text(Function<ValuesReader, String> text) {
        return new CellType(false, (values, row) -> row.add(text.apply(values), Row.Form.QUOTED));
    }

    private static void addUnless(MissingNumbers missing, double number, Row row) {
        row.add(missing.contain(number) ? Double.NaN : number);
    }

    private static long read(Type type, ValuesReader values) {
        return type == Type.INT32 ? values.readInteger() : values.readLong();
    }

    private static CellType integer(Type type, boolean isUnsigned) {
        if (type == Type.INT32) {
            long mask = isUnsigned ? 0xFFFF_FFFFL : -1;
            return numbers((values, row) -> row.add((double) (values.readInteger() & mask)));
        }
        return numbers((values, row) -> {
            long value = values.readLong();
            if (value <= MAX_EXACT && value >= (isUnsigned ? 0 : -MAX_EXACT)) {
                row.add((double) value);
            } else {
                row.add(isUnsigned ? Long.toUnsignedString(value) : Long.toString(value), Row.Form.TYPED);
            }
        });
    }

    private static CellType decimal(Type type, int scale) {
        if (Math.abs((long) scale) > MAX_DECIMAL_DIGITS) {
            throw ParquetFile.overLimit(MAX_DECIMAL_DIGITS + " digits in a decimal");
        }
        boolean isInteger = type == Type.INT32 || type == Type.INT64;
        return numbers((values, row) -> {
            BigDecimal value = isInteger
                    ? BigDecimal.valueOf(read(type, values), scale)
                    : new BigDecimal(unscaled(values.readBytes()), scale);
            row.add(value.toPlainString(), Row.Form.TYPED);
        });
    }

    private static BigInteger unscaled(Binary bytes) {
        if (bytes.length() > MAX_DECIMAL_DIGITS / 2) {
            throw ParquetFile.overLimit(MAX_DECIMAL_DIGITS + " digits in a decimal");
        }
        return new BigInteger(bytes.getBytesUnsafe());
    }

    private static double float16(Binary bytes) {
        return ElementType.FLOAT16.narrow(Short.toUnsignedInt(bytes.get2BytesLittleEndian()));
    }

    /** Returns how to print a date, time or timestamp as ISO 8601 does, or null if the type is none of these. */
    private static @Nullable LongFunction<String> time(LogicalType logical, String converted) {
        if (logical.isSetDATE() || converted.equals("DATE")) {
            return days -> LocalDate.ofEpochDay(days).toString();
        }
        long convertedTicks = converted.endsWith("MILLIS") ? 1000 : 1_000_000;
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP")) {
            long perSecond = logical.isSetTIMESTAMP() ? ticks(logical.getTIMESTAMP().unit) : convertedTicks;
            boolean isUtc = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isAdjustedToUTC;
            return ticks -> isUtc ? instant(ticks, perSecond).toString() : local(instant(ticks, perSecond));
        }
        if (logical.isSetTIME() || converted.startsWith("TIME")) {
            long perSecond = logical.isSetTIME() ? ticks(logical.getTIME().unit) : convertedTicks;
            return ticks -> LocalTime.ofInstant(instant(ticks, perSecond), ZoneOffset.UTC)
                    .toString();
        }
        return null;
    }

    private static long ticks(TimeUnit unit) {
        return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS_PER_SECOND;
    }

    private static Instant instant(long ticks, long perSecond) {
        return Instant.ofEpochSecond(ticks / perSecond, ticks % perSecond * (NANOS_PER_SECOND / perSecond));
    }

    private static String local(Instant instant) {
        return instant.toString().replace("Z", "");
    }

    /** Impala and Spark store the nanoseconds of the day, and then the Julian day. */
    private static String legacyTimestamp(Binary bytes) {
        ByteBuffer parts = ByteBuffer.wrap(bytes.getBytesUnsafe()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = parts.getLong();
        return local(Instant.ofEpochSecond((parts.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos));
    }

    private static String uuid(Binary bytes) {
        ByteBuffer halves = ByteBuffer.wrap(bytes.getBytesUnsafe());
        return new UUID(halves.getLong(), halves.getLong()).toString();
    }

    /** Older writers do not mark strings as such. Bytes that are no text are shown in hexadecimal. */
    private static String string(Binary binary) {
        byte[] bytes = binary.getBytesUnsafe();
        String text = new String(bytes, UTF_8);
        boolean isText =
                text.indexOf('\0') < 0 && (text.indexOf('\ufffd') < 0 || Arrays.equals(bytes, text.getBytes(UTF_8)));
        return isText ? text : "\\x" + HexFormat.of().formatHex(bytes);
    }
}
