package org.loopwright.opcua.server.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.loopwright.base.InputException;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Role;

/** Checks and carries out the writes or calls of one request. */
final class Orders {
    private final Catalogue catalogue;
    private final Caller caller;
    private final boolean room;
    /** By status, so that a request for thousands of tags makes few lines. */
    private final Map<Long, List<String>> refused = new LinkedHashMap<>();

    /** @param room false if the session has too many requests under way, and all are to be refused */
    Orders(Catalogue catalogue, Caller caller, boolean room) {
        this.catalogue = catalogue;
        this.caller = caller;
        this.room = room;
    }

    StatusCode write(WriteValue write) {
        try {
            Item item = target(write);
            Object value = write.getValue().value().value();
            if (item instanceof Item.Numeric numeric) {
                hand(permit(numeric.writer()), number(numeric, value));
            } else {
                hand(permit(((Item.Text) item).writer()), text(value));
            }
            return StatusCode.GOOD;
        } catch (Refusal e) {
            return note("a write to", write.getNodeId(), e);
        }
    }

    CallMethodResult call(CallMethodRequest call, Events events, Session session) {
        ConditionCalls standard = new ConditionCalls(call);
        Optional<String> alarm = events.conditions().flatMap(any -> Events.name(call.getObjectId()));
        try {
            if (standard.isRefresh()) {
                standard.refresh(events, session);
            } else if (alarm.isPresent()) {
                deny(caller.whyNotWrite(Role.OPERATOR));
                ConditionCalls.Action action =
                        standard.action(events.conditions().orElseThrow(), alarm.get());
                run(action.refused(), () -> {
                    action.work().accept(caller.user());
                    return "";
                });
            } else {
                return call(call);
            }
            return new CallMethodResult(StatusCode.GOOD, null, null, null);
        } catch (Refusal e) {
            return new CallMethodResult(note("a call on", call.getObjectId(), e), null, null, null);
        }
    }

    private CallMethodResult call(CallMethodRequest call) {
        try {
            Method method = target(call);
            Variant[] arguments = call.getInputArguments();
            if (arguments == null || arguments.length != 1) {
                throw new Refusal(
                        arguments == null || arguments.length == 0
                                ? StatusCodes.Bad_ArgumentsMissing
                                : StatusCodes.Bad_TooManyArguments,
                        "It takes one text.");
            }
            // Some stacks send an empty text as null.
            String argument = arguments[0].isNull() ? "" : text(arguments[0].value());
            String result =
                    run(StatusCodes.Bad_InvalidArgument, () -> method.handler().apply(caller.user(), argument));
            return new CallMethodResult(StatusCode.GOOD, null, null, new Variant[] {new Variant(result)});
        } catch (Refusal e) {
            Variant[] why =
                    e.status == StatusCodes.Bad_InvalidArgument ? new Variant[] {new Variant(e.getMessage())} : null;
            return new CallMethodResult(note("a call of", call.getMethodId(), e), null, null, why);
        }
    }

    void report(Refusals refusals) {
        refused.values()
                .forEach(lines -> refusals.add(lines.get(0)
                        + (lines.size() == 1 ? "" : " (" + (lines.size() - 1) + " more in that request)")));
    }

    private Item target(WriteValue write) throws Refusal {
        Catalogue.Entry entry = catalogue.entry(write.getNodeId());
        if (entry == null) {
            throw new Refusal(StatusCodes.Bad_NodeIdUnknown, "There is no such node.");
        }
        if (!AttributeId.Value.isEqual(write.getAttributeId()) || entry.item().isEmpty()) {
            throw new Refusal(StatusCodes.Bad_NotWritable, "Only the values of variables can be written.");
        }
        String part = write.getIndexRange();
        if (part != null && !part.isEmpty() || !write.getValue().statusCode().isGood()) {
            throw new Refusal(StatusCodes.Bad_WriteNotSupported, "Only a whole value of good quality can be written.");
        }
        return entry.item().get();
    }

    private Method target(CallMethodRequest call) throws Refusal {
        Catalogue.Entry entry = catalogue.entry(call.getMethodId());
        if (entry == null
                || entry.method().isEmpty()
                || !catalogue.methodOwner().equals(call.getObjectId())) {
            throw new Refusal(StatusCodes.Bad_MethodInvalid, "That object has no such method.");
        }
        Method method = entry.method().get();
        deny(caller.whyNotCall(method.least()));
        return method;
    }

    private <T> Item.Writer<T> permit(Optional<Item.Writer<T>> writer) throws Refusal {
        if (writer.isEmpty()) {
            throw new Refusal(StatusCodes.Bad_NotWritable, "It is read-only.");
        }
        deny(caller.whyNotWrite(writer.get().least()));
        return writer.get();
    }

    private static void deny(String objection) throws Refusal {
        if (!objection.isEmpty()) {
            throw new Refusal(StatusCodes.Bad_UserAccessDenied, objection);
        }
    }

    private static double number(Item.Numeric item, @Nullable Object value) throws Refusal {
        if (!(value instanceof Number given)) {
            throw new Refusal(StatusCodes.Bad_TypeMismatch, "It takes one number.");
        }
        // By its digits: a Float of 0.1, merely widened, would lie above a limit of 0.1.
        double number = given instanceof Double ? given.doubleValue() : Double.parseDouble(given.toString());
        if (!Double.isFinite(number)) {
            throw new Refusal(StatusCodes.Bad_OutOfRange, number + " is not a finite number.");
        }
        if (!item.range().contains(number)) {
            throw new Refusal(
                    StatusCodes.Bad_OutOfRange,
                    number + " is out of range. " + item.range().remedy(item.unit()));
        }
        return number;
    }

    private static String text(@Nullable Object value) throws Refusal {
        if (value instanceof String text) {
            return text;
        }
        throw new Refusal(StatusCodes.Bad_TypeMismatch, "It takes one text.");
    }

    private <T> void hand(Item.Writer<T> writer, T value) throws Refusal {
        run(StatusCodes.Bad_RequestNotAllowed, () -> {
            writer.handler().accept(caller.user(), value);
            return "";
        });
    }

    private String run(long status, Supplier<String> handler) throws Refusal {
        if (!room) {
            throw new Refusal(StatusCodes.Bad_ResourceUnavailable, "The session has too many requests under way.");
        }
        try {
            return handler.get();
        } catch (InputException e) {
            throw new Refusal(status, words(e));
        } catch (RuntimeException | StackOverflowError e) {
            throw new Refusal(StatusCodes.Bad_InternalError, "It failed with " + e);
        }
    }

    /** Without the "error:" that a lone sentence does not need. */
    static String words(InputException e) {
        return e.problems().stream()
                .map(problem -> problem.toString().replaceFirst("^error: ", ""))
                .collect(Collectors.joining("\n"));
    }

    private StatusCode note(String what, NodeId node, Refusal refusal) {
        refused.computeIfAbsent(refusal.status, status -> new ArrayList<>())
                .add("Refused " + what + " " + Refusals.quote(String.valueOf(node.getIdentifier())) + " by " + caller
                        + ". " + refusal.getMessage());
        return new StatusCode(refusal.status);
    }
}
