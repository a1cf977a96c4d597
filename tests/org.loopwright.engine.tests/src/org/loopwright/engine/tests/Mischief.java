package org.loopwright.engine.tests;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Connection;
import org.loopwright.api.Controller;

/** Makes one method of a contribution, or of what that makes, go wrong. Closing it ends the calls that hang. */
final class Mischief implements AutoCloseable {
    enum Way {
        EXCEPTION("IllegalStateException"),
        MISSING_CLASS("NoClassDefFoundError"),
        RECURSION("StackOverflowError"),
        ASSERTION("AssertionError"),
        NO_MEMORY("OutOfMemoryError"),
        OWN_ERROR("Unspeakable"),
        HANG("did not return");

        final String sign;

        Way(String sign) {
            this.sign = sign;
        }
    }

    private static final class Unspeakable extends Error {
        private static final long serialVersionUID = 1L;

        @Override
        public String getMessage() {
            throw new IllegalStateException();
        }
    }

    final AtomicInteger strikes = new AtomicInteger();
    final AtomicInteger hanging = new AtomicInteger();
    private final String method;
    private final Way way;
    private final AtomicInteger spared = new AtomicInteger();
    private volatile boolean over;

    Mischief(String method, Way way) {
        this(method, way, 0);
    }

    /** @param spare how many calls pass first */
    Mischief(String method, Way way, int spare) {
        this.method = method;
        this.way = way;
        spared.set(spare);
    }

    <T> T on(Class<T> type, Object sound) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, called, arguments) -> {
                    if (called.getName().equals("equals")) {
                        return proxy == arguments[0];
                    }
                    if (called.getName().equals(method) && !over && spared.getAndDecrement() <= 0) {
                        strike();
                    }
                    try {
                        Object result = called.invoke(sound, arguments);
                        boolean made = Set.of(Controller.class, ComputedPlant.class, Connection.class)
                                .contains(called.getReturnType());
                        return made ? on(called.getReturnType(), result) : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private void strike() {
        strikes.incrementAndGet();
        switch (way) {
            case EXCEPTION -> throw new IllegalStateException();
            case MISSING_CLASS -> throw new NoClassDefFoundError("acme/Missing");
            case RECURSION -> recurse(0);
            case ASSERTION -> throw new AssertionError();
            case NO_MEMORY -> throw new OutOfMemoryError();
            case OWN_ERROR -> throw new Unspeakable();
            case HANG -> hang();
        }
    }

    private static int recurse(int depth) {
        return depth < 0 ? 0 : recurse(depth + 1) + 1;
    }

    /** Deaf to interrupts. */
    private void hang() {
        hanging.incrementAndGet();
        while (!over) {
            Thread.interrupted();
            LockSupport.parkNanos(5_000_000);
        }
        hanging.decrementAndGet();
    }

    @Override
    public void close() {
        over = true;
        while (hanging.get() > 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }
}
