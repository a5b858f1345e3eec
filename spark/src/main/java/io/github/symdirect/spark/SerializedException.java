package io.github.symdirect.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationException;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** An exception that is sent to the driver. One that cannot be serialised arrives as the text of its stack trace. */
final class SerializedException implements Serializable {
    private static final long serialVersionUID = 1;

    private final String trace;
    private final byte[] bytes;

    SerializedException(Throwable exception) {
        trace = ExceptionUtils.getStackTrace(exception);
        bytes = serialize(exception);
    }

    Throwable deserialize(ClassLoader loader) {
        try (ObjectInputStream in = new ClassLoaderObjectInputStream(loader, new ByteArrayInputStream(bytes))) {
            return (Throwable) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            return new RuntimeException(trace);
        }
    }

    private static byte[] serialize(Throwable exception) {
        try {
            return SerializationUtils.serialize(exception);
        } catch (SerializationException e) {
            return new byte[0];
        }
    }
}
