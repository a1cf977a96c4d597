package org.loopwright.runtime.internal.run;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;

/** The text form of what nodes store and send. Numbers keep every bit, and may be NaN or infinite. */
public final class Json {
    private static final Gson GSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(Optional.class, new Optionals())
            .create();

    private Json() {}

    public static String write(Object value) {
        return GSON.toJson(value);
    }

    /** @throws InputException if the text is not of that type, or lacks a part */
    public static <T> T read(String text, Class<T> type) {
        try {
            return Optional.ofNullable(GSON.fromJson(text, type))
                    .filter(value -> isWhole(GSON.toJsonTree(value)))
                    .orElseThrow();
        } catch (RuntimeException e) {
            throw new InputException(
                    "It is damaged, or of a later release of Loopwright (" + type.getSimpleName() + ").");
        }
    }

    /** What the text lacks has become null. */
    private static boolean isWhole(JsonElement element) {
        if (element.isJsonObject()) {
            return element.getAsJsonObject().asMap().values().stream().allMatch(Json::isWhole);
        }
        return element.isJsonArray()
                ? element.getAsJsonArray().asList().stream().allMatch(Json::isWhole)
                : !element.isJsonNull();
    }

    /** An optional value is a list of at most one. */
    private static final class Optionals implements JsonSerializer<Optional<?>>, JsonDeserializer<Optional<?>> {
        @Override
        @NonNullByDefault({})
        public JsonElement serialize(Optional<?> value, Type type, JsonSerializationContext context) {
            JsonArray list = new JsonArray();
            value.ifPresent(present ->
                    list.add(context.serialize(present, ((ParameterizedType) type).getActualTypeArguments()[0])));
            return list;
        }

        @Override
        @NonNullByDefault({})
        public @NonNull Optional<?> deserialize(JsonElement list, Type type, JsonDeserializationContext context) {
            return list.getAsJsonArray().asList().stream()
                    .findFirst()
                    .map(present ->
                            context.deserialize(present, ((ParameterizedType) type).getActualTypeArguments()[0]));
        }
    }
}
