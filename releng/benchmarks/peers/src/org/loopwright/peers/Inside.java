package org.loopwright.peers;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.equations.graph.Node;

/** Reaches what the product has built and keeps to itself, so that it needs no hooks. It goes by types, not by names. */
public final class Inside {
    private Inside() {}

    /** The objects of a type that the root leads to, nearest first. */
    public static <T> List<T> all(Object root, Class<T> type) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> reached = new ArrayList<>(List.of(root));
        for (int i = 0; i < reached.size(); i++) {
            parts(reached.get(i))
                    .filter(part -> part != null && !(part instanceof Node) && seen.add(part))
                    .forEach(reached::add);
        }
        return reached.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public static <T> T nearest(Object root, Class<T> type) {
        return all(root, type).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(root.getClass() + " leads to no " + type));
    }

    /** The value of the owner's one field of this type. */
    public static <T> T get(Object owner, Class<T> type) {
        return type.cast(read(field(owner, type), owner));
    }

    public static <T> void set(Object owner, Class<T> type, T value) {
        try {
            field(owner, type).set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field field(Object owner, Class<?> type) {
        List<Field> found =
                fields(owner).filter(field -> field.getType() == type).toList();
        if (found.size() != 1) {
            throw new IllegalStateException(owner.getClass() + " has " + found.size() + " fields of " + type);
        }
        return found.get(0);
    }

    private static Stream<?> parts(Object whole) {
        if (whole.getClass().getName().startsWith("org.loopwright.")) {
            return fields(whole).filter(field -> !field.getType().isPrimitive()).map(field -> read(field, whole));
        } else if (whole instanceof Collection<?> collection) {
            return collection.stream();
        } else if (whole instanceof Optional<?> optional) {
            return optional.stream();
        }
        return whole instanceof Object[] array ? Arrays.stream(array) : Stream.empty();
    }

    private static Stream<Field> fields(Object owner) {
        return Arrays.stream(owner.getClass().getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
    }

    private static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
