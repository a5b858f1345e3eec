package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.input.bytes.Bytes;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.number.MissingNumbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An array of any rank that stays in its file, and is read as doubles by any number of threads. An index counts the
 * elements in row-major order, and a position in the order in which they are stored.
 */
public final class Tensor {
    /** What the clustering of large arrays takes, rounded down. */
    static final long MAX_SIZE = 100_000_000_000L;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int SCANNED_AT_ONCE = 1 << 19;

    /** A file is read straight into a direct buffer, with no further copy. */
    private static final ThreadLocal<ByteBuffer> BUFFERS =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER_BYTES));

    private final Header header;
    private final Bytes bytes;
    private final long offset;
    private final long[] sides;
    private final ElementType.Decoder decoder;
    private final long size;
    private MissingNumbers missing = MissingNumbers.NONE;
    private @Nullable Bytes transposed;

    /** The bytes must hold all elements from {@code offset} on. */
    Tensor(Header header, Bytes bytes, long offset) {
        this.header = header;
        this.bytes = bytes;
        this.offset = offset;
        sides = header.shape().stream().mapToLong(side -> side).toArray();
        size = header.size();
        decoder = header.type().decoder();
    }

    /** Makes the elements that stand for these numbers read as NaN. */
    void markMissing(MissingNumbers numbers) {
        missing = numbers.storedAs(header.type()::round);
    }

    public List<Long> shape() {
        return header.shape();
    }

    public ElementType type() {
        return header.type();
    }

    public long size() {
        return size;
    }

    /** Puts {@code count} elements, from index {@code start} on, at the beginning of {@code values}. */
    public void read(long start, double[] values, int count) {
        if (header.isColumnMajor()) {
            read(transposed(), start * header.type().bytes, values, count);
        } else {
            readStored(start, values, count);
        }
    }

    /** Does the same from a position. It never needs a copy of the array, so it suits work to which order is nothing. */
    public void readStored(long start, double[] values, int count) {
        read(bytes, offset + start * header.type().bytes, values, count);
    }

    /** Passes on all elements, row-major and little-endian, in borrowed buffers, each with the bytes before it. */
    public void copyTo(ObjLongConsumer<ByteBuffer> sink) {
        Bytes from = header.isColumnMajor() ? transposed() : bytes;
        long start = header.isColumnMajor() ? 0 : offset;
        int width = header.type().bytes;
        for (long done = 0; done < header.bytes(); done += BUFFER_BYTES) {
            ByteBuffer buffer = fill(from, start + done, (int) Math.min(BUFFER_BYTES, header.bytes() - done));
            for (int at = 0; header.order() == ByteOrder.BIG_ENDIAN && at < buffer.limit(); at += width) {
                for (int low = at, high = at + width - 1; low < high; low++, high--) {
                    byte first = buffer.get(low);
                    buffer.put(low, buffer.get(high)).put(high, first);
                }
            }
            sink.accept(buffer, done);
        }
    }

    /** Returns whether indices and positions differ. */
    public boolean isColumnMajor() {
        return header.isColumnMajor();
    }

    /** Returns the index of the element at a position of a column-major array. */
    private long indexOf(long position) {
        long index = 0;
        long rest = position;
        for (long side : sides) {
            index = index * side + rest % side;
            rest /= side;
        }
        return index;
    }

    /** Returns {@code count} elements from index {@code start} on, in memory. */
    public double[] load(long start, long count) {
        if (count > Limits.VALUES) {
            throw new IllegalArgumentException(
                    "these options need all " + count + " values in memory, and the limit is " + Limits.VALUES
                            + "; leave out --weights, --column and --plot, and write --labels as .npy");
        }
        double[] values = new double[(int) count];
        read(start, values, values.length);
        return values;
    }

    /** Returns the index of the first stored element that is NaN or lies outside the bounds, or -1 if there is none. */
    public long firstOutside(double low, double high, Workers workers) {
        AtomicLong first = new AtomicLong(size);
        workers.run((int) ((size + SCANNED_AT_ONCE - 1) / SCANNED_AT_ONCE), (task, worker) -> {
            long start = (long) task * SCANNED_AT_ONCE;
            long end = Math.min(start + SCANNED_AT_ONCE, first.get());
            double[] chunk = new double[(int) Math.min(size, BUFFER_BYTES / Double.BYTES)];
            for (; start < end; start += chunk.length) {
                int count = (int) Math.min(chunk.length, end - start);
                readStored(start, chunk, count);
                int within = countWithin(chunk, count, low, high);
                if (within < count) {
                    first.accumulateAndGet(start + within, Math::min);
                    return;
                }
            }
        });
        long position = first.get();
        return position == size ? -1 : isColumnMajor() ? indexOf(position) : position;
    }

    private static int countWithin(double[] values, int count, double low, double high) {
        int i = 0;
        while (i < count && values[i] >= low && values[i] <= high) {
            i++;
        }
        return i;
    }

    /** Returns whether the elements have 16 bits or fewer, so that they can be counted by their bits. */
    public boolean isNarrow() {
        return header.type().bytes <= 2;
    }

    /** Returns the value of each pattern of bits of a narrow element. */
    public double[] patterns() {
        double[] values = new double[1 << (8 * header.type().bytes)];
        float[] table = header.type().table();
        Arrays.setAll(values, bits -> table[bits]);
        missing.replace(values, 0, values.length);
        return values;
    }

    /** Returns how many of {@code length} narrow elements, from position {@code start} on, have each pattern. */
    public long[] countPatterns(long start, long length, Workers workers) {
        int width = header.type().bytes;
        long[][] counts = new long[workers.parallelism()][];
        workers.run((int) ((length + SCANNED_AT_ONCE - 1) / SCANNED_AT_ONCE), (task, worker) -> {
            if (counts[worker] == null) {
                counts[worker] = new long[1 << (8 * width)];
            }
            long first = offset + (start + (long) task * SCANNED_AT_ONCE) * width;
            long end = Math.min(first + (long) SCANNED_AT_ONCE * width, offset + (start + length) * width);
            for (; first < end; first += BUFFER_BYTES) {
                count(fill(bytes, first, (int) Math.min(BUFFER_BYTES, end - first)), width, counts[worker]);
            }
        });
        long[] total = new long[1 << (8 * width)];
        for (long[] ofWorker : counts) {
            for (int bits = 0; ofWorker != null && bits < total.length; bits++) {
                total[bits] += ofWorker[bits];
            }
        }
        return total;
    }

    private static void count(ByteBuffer buffer, int width, long[] counts) {
        int count = buffer.limit() / width;
        for (int i = 0; i < count; i++) {
            counts[width == 2 ? buffer.getChar(2 * i) : Byte.toUnsignedInt(buffer.get(i))]++;
        }
    }

    /** Returns an index as Python writes it, such as "[2, 0, 7]". */
    public String subscript(long index) {
        long[] subscript = new long[sides.length];
        long rest = index;
        for (int axis = sides.length - 1; axis >= 0; axis--) {
            subscript[axis] = rest % sides[axis];
            rest /= sides[axis];
        }
        return Arrays.toString(subscript);
    }

    private void read(Bytes from, long firstByte, double[] values, int count) {
        int width = header.type().bytes;
        for (int done = 0; done < count; ) {
            int length = Math.min(count - done, BUFFER_BYTES / width);
            decoder.decode(fill(from, firstByte + (long) done * width, length * width), values, done, length);
            done += length;
        }
        missing.replace(values, 0, count);
    }

    private ByteBuffer fill(Bytes from, long firstByte, int length) {
        ByteBuffer buffer = BUFFERS.get().clear().limit(length).order(header.order());
        try {
            from.read(firstByte, buffer);
        } catch (IOException e) {
            throw new IllegalStateException("cannot read the array: " + Failures.reason(e), e);
        }
        return buffer.flip();
    }

    /** Returns the elements' bytes in row-major order, copied into memory on first use. */
    private synchronized Bytes transposed() {
        if (transposed == null) {
            if (header.bytes() > Limits.VALUES) {
                throw new IllegalArgumentException("an array in Fortran order of more than 2 GB can only be clustered"
                        + " with --list and without --labels; save it with numpy.ascontiguousarray");
            }
            byte[] copy = new byte[(int) header.bytes()];
            int width = header.type().bytes;
            for (long first = 0; first < copy.length; first += BUFFER_BYTES) {
                ByteBuffer buffer = fill(bytes, offset + first, (int) Math.min(BUFFER_BYTES, copy.length - first));
                for (long position = first / width; buffer.hasRemaining(); position++) {
                    int at = (int) indexOf(position) * width;
                    for (int i = 0; i < width; i++) {
                        copy[at + i] = buffer.get();
                    }
                }
            }
            transposed = new Bytes(copy);
        }
        return transposed;
    }
}
