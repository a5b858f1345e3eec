package io.github.symdirect.internal.local;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.DoublePredicate;

/** Calls a predicate in a way that the JIT compiler cannot inline. */
final class OpaquePredicate {
    private static final MethodHandle TEST = findTest();

    /** The compiler sees through a handle in a static field, but not through one in an instance's. */
    private final MethodHandle test;

    private final DoublePredicate predicate;

    OpaquePredicate(DoublePredicate predicate) {
        this.predicate = predicate;
        test = TEST;
    }

    boolean test(double value) {
        try {
            return (boolean) test.invokeExact(predicate, value);
        } catch (Throwable thrown) {
            throw OpaquePredicate.<RuntimeException>rethrow(thrown);
        }
    }

    @SuppressWarnings("unchecked") // Code in other JVM languages throws checked exceptions without declaring them.
    private static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static MethodHandle findTest() {
        try {
            return MethodHandles.publicLookup()
                    .findVirtual(DoublePredicate.class, "test", MethodType.methodType(boolean.class, double.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("DoublePredicate has no method test", e);
        }
    }
}
