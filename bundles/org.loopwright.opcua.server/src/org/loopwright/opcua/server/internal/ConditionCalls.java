package org.loopwright.opcua.server.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.loopwright.opcua.server.Conditions;
import org.loopwright.opcua.server.User;

/** Reads a call of one of the standard's methods on alarms. */
record ConditionCalls(CallMethodRequest call) {
    private static final Set<NodeId> SHELVE =
            Set.of(NodeIds.ShelvedStateMachineType_TimedShelve, NodeIds.AlarmConditionType_ShelvingState_TimedShelve);
    private static final Set<NodeId> UNSHELVE =
            Set.of(NodeIds.ShelvedStateMachineType_Unshelve, NodeIds.AlarmConditionType_ShelvingState_Unshelve);

    /** @param refused the status if the work throws an InputException */
    record Action(long refused, Consumer<User> work) {}

    boolean isRefresh() {
        return NodeIds.ConditionType.equals(call.getObjectId())
                && (NodeIds.ConditionType_ConditionRefresh.equals(call.getMethodId())
                        || NodeIds.ConditionType_ConditionRefresh2.equals(call.getMethodId()));
    }

    void refresh(Events events, Session session) throws Refusal {
        boolean one = NodeIds.ConditionType_ConditionRefresh2.equals(call.getMethodId());
        List<Variant> given = arguments(one ? 2 : 1);
        long status = events.refresh(
                session,
                as(given.get(0), UInteger.class),
                one ? Optional.of(as(given.get(1), UInteger.class)) : Optional.empty());
        if (status != 0) {
            throw new Refusal(status, "The session has no such subscription to events.");
        }
    }

    Action action(Conditions conditions, String name) throws Refusal {
        Conditions.State state = conditions
                .find(name)
                .orElseThrow(() -> new Refusal(StatusCodes.Bad_NodeIdInvalid, "There is no such alarm."));
        NodeId method = call.getMethodId();
        if (method.equals(NodeIds.AcknowledgeableConditionType_Acknowledge)) {
            return acknowledgement(conditions, state);
        }
        if (SHELVE.contains(method)) {
            double millis = as(arguments(1).get(0), Double.class);
            return new Action(
                    StatusCodes.Bad_ShelvingTimeOutOfRange,
                    user -> conditions.shelve(user, name, Duration.ofMillis((long) millis)));
        }
        if (UNSHELVE.contains(method)) {
            return new Action(StatusCodes.Bad_ConditionNotShelved, user -> conditions.unshelve(user, name));
        }
        if (method.equals(NodeIds.AlarmConditionType_Reset)) {
            return new Action(StatusCodes.Bad_InvalidState, user -> conditions.reset(user, state));
        }
        throw new Refusal(
                StatusCodes.Bad_MethodInvalid,
                "An alarm can be acknowledged, reset, shelved for a time and unshelved.");
    }

    private Action acknowledgement(Conditions conditions, Conditions.State state) throws Refusal {
        List<Variant> given = arguments(2);
        if (EventNode.raised(as(given.get(0), ByteString.class)) != state.raised()) {
            throw new Refusal(StatusCodes.Bad_EventIdUnknown, "That event is not of the alarm as it stands now.");
        }
        String comment = given.get(1).isNull()
                ? ""
                : Objects.toString(as(given.get(1), LocalizedText.class).text(), "");
        return new Action(
                state.acknowledged() ? StatusCodes.Bad_ConditionBranchAlreadyAcked : StatusCodes.Bad_InvalidArgument,
                user -> conditions.acknowledge(user, state, comment));
    }

    private List<Variant> arguments(int count) throws Refusal {
        Variant[] given = call.getInputArguments();
        if (given == null || given.length != count) {
            throw new Refusal(
                    given == null || given.length < count
                            ? StatusCodes.Bad_ArgumentsMissing
                            : StatusCodes.Bad_TooManyArguments,
                    "The number of its arguments is " + count + ".");
        }
        return List.of(given);
    }

    private static <T> T as(Variant argument, Class<T> type) throws Refusal {
        return Optional.ofNullable(argument.value())
                .filter(type::isInstance)
                .map(type::cast)
                .orElseThrow(() ->
                        new Refusal(StatusCodes.Bad_TypeMismatch, "An argument is no " + type.getSimpleName() + "."));
    }
}
