package org.loopwright.opcua.server.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.loopwright.api.Reading;
import org.loopwright.opcua.server.Item;

/** Answers the reads of one request, or of one round of sampling. */
final class Reads {
    private final Catalogue catalogue;
    private final @Nullable DateTime sourceTime;
    private final @Nullable DateTime serverTime;
    private final Supplier<Optional<Caller>> identify;
    private final Refusals refusals;
    private Optional<Caller> caller = Optional.empty();

    /** {@code identify} looks at the disk, so it is asked only about rights. */
    Reads(Catalogue catalogue, TimestampsToReturn stamps, Supplier<Optional<Caller>> identify, Refusals refusals) {
        this.catalogue = catalogue;
        this.identify = identify;
        this.refusals = refusals;
        DateTime now = DateTime.now();
        sourceTime = stamps == TimestampsToReturn.Source || stamps == TimestampsToReturn.Both ? now : null;
        serverTime = stamps == TimestampsToReturn.Server || stamps == TimestampsToReturn.Both ? now : null;
    }

    DataValue read(ReadValueId id) {
        Catalogue.Entry entry = catalogue.entry(id.getNodeId());
        if (entry == null) {
            return bad(StatusCodes.Bad_NodeIdUnknown);
        }
        boolean isValue = AttributeId.Value.isEqual(id.getAttributeId());
        String part = id.getIndexRange();
        if (part != null && !part.isEmpty()) {
            return bad(StatusCodes.Bad_IndexRangeNoData);
        }
        if (isValue && entry.item().isPresent()) {
            return value(entry.item().get());
        }
        return AttributeId.from(id.getAttributeId())
                .flatMap(attribute -> attribute(entry, attribute))
                .map(value -> new DataValue(value, StatusCode.GOOD, isValue ? sourceTime : null, serverTime))
                .orElseGet(() -> bad(StatusCodes.Bad_AttributeIdInvalid));
    }

    private Optional<Variant> attribute(Catalogue.Entry entry, AttributeId attribute) {
        if (attribute == AttributeId.UserExecutable) {
            return entry.method().map(method -> new Variant(may(who -> who.whyNotCall(method.least()))));
        }
        if (attribute == AttributeId.UserAccessLevel && entry.fixed().containsKey(AttributeId.AccessLevel)) {
            return Optional.of(Catalogue.access(
                    entry.item()
                            .flatMap(Item::writer)
                            .filter(writer -> may(who -> who.whyNotWrite(writer.least())))
                            .isPresent(),
                    entry.item().flatMap(Item::past).isPresent()));
        }
        return Optional.ofNullable(entry.fixed().get(attribute));
    }

    private boolean may(Function<Caller, String> objection) {
        caller = caller.or(identify);
        return caller.map(objection).filter(String::isEmpty).isPresent();
    }

    private DataValue value(Item item) {
        try {
            if (item instanceof Item.Text text) {
                return value(text.value().get(), StatusCode.GOOD);
            }
            Reading reading = ((Item.Numeric) item).value().get();
            return switch (reading.quality()) {
                case GOOD -> value(reading.value(), StatusCode.GOOD);
                case UNCERTAIN -> value(reading.value(), StatusCode.UNCERTAIN);
                case BAD -> bad(StatusCode.BAD.value());
            };
        } catch (RuntimeException e) {
            // Thrown further, it would end the sampling of every subscription.
            refusals.add("Could not read " + Refusals.quote(item.id()) + ": " + e);
            return bad(StatusCodes.Bad_InternalError);
        }
    }

    private DataValue value(Object value, StatusCode status) {
        return new DataValue(new Variant(value), status, sourceTime, serverTime);
    }

    private DataValue bad(long status) {
        return new DataValue(Variant.NULL_VALUE, new StatusCode(status), null, serverTime);
    }
}
