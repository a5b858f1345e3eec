package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes files of arrays. */
public final class ArrayBytes {
    private ArrayBytes() {}

    /** The arguments are the Python texts of the header's fields, the shape without its brackets. */
    public static byte[] npy(int version, String type, String fortran, String shape, byte[] data) {
        String header = "{'descr': " + type + ", 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }  \n";
        String length =
                (char) (header.length() & 0xFF) + "" + (char) (header.length() >> 8) + (version == 1 ? "" : "\0\0");
        return ("\u0093NUMPY" + (char) version + "\0" + length + header + new String(data, ISO_8859_1))
                .getBytes(ISO_8859_1);
    }

    /** Returns a row-major .npy file of float32 values. */
    public static byte[] npy(String shape, float... values) {
        return npy(1, "'<f4'", "False", shape, floats(values));
    }

    public static byte[] floats(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    /** Single quotes in the header stand for double ones. */
    public static byte[] safetensors(String header, byte[] data) {
        byte[] json = header.replace('\'', '"').getBytes(UTF_8);
        return ByteBuffer.allocate(8 + json.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(json.length)
                .put(json)
                .put(data)
                .array();
    }

    /** Zips .npy files in the order of their names, by a method of {@link ZipEntry}. */
    public static byte[] npz(int method, Map<String, byte[]> arrays) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                CRC32 checksum = new CRC32();
                checksum.update(array.getValue());
                entry.setMethod(method);
                entry.setTime(1_000_000_000_000L);
                entry.setSize(array.getValue().length);
                entry.setCrc(checksum.getValue());
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
