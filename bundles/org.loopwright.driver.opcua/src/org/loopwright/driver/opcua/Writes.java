package org.loopwright.driver.opcua;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Connection.Written.Result;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Wire;
import org.loopwright.opcua.stack.Words;

/** Converts values to their variables' types and writes them, without timestamps or status, which many servers refuse. */
final class Writes {
    private Writes() {}

    static Written failed(Result result, String detail) {
        return new Written(result, Double.NaN, detail);
    }

    static List<Written> numbers(Resolver resolver, List<String> addresses, double[] values, Deadline deadline)
            throws UaException {
        List<NodeId> nodes = resolver.nodes(addresses);
        List<Types.Type> types = resolver.space().types().of(nodes, deadline);
        var results = new ArrayList<Written>(Collections.nCopies(values.length, failed(Result.NOT_SENT, "")));
        var places = new ArrayList<Integer>();
        var writes = new ArrayList<WriteValue>();
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            Optional<Object> converted = types.get(i).numeric().flatMap(numeric -> numeric.convert(value));
            if (converted.isPresent()) {
                places.add(i);
                writes.add(request(nodes.get(i), converted.get()));
            } else {
                resolver.space().types().forget(nodes.get(i));
                results.set(i, failed(Result.REFUSED, whyNot(resolver.resolve(addresses.get(i)), types.get(i), value)));
            }
        }
        List<Written> outcomes = send(resolver.space(), writes, deadline);
        for (int i = 0; i < places.size(); i++) {
            results.set(places.get(i), outcomes.get(i));
        }
        return results;
    }

    /** @throws InputException if there is no such variable, or the text is no value of its type */
    static Written text(Resolver resolver, String address, String text, Deadline deadline) throws UaException {
        Resolver.Target target = resolver.resolve(address);
        NodeId node = target.node().orElseThrow(() -> new InputException(target.defect()));
        Types.Type type = resolver.space().types().of(List.of(node), deadline).get(0);
        return send(resolver.space(), List.of(request(node, Texts.parse(type, text))), deadline)
                .get(0);
    }

    private static String whyNot(Resolver.Target target, Types.Type type, double value) {
        if (target.node().isEmpty()) {
            return target.defect();
        }
        return type.numeric()
                .map(numeric -> Double.isFinite(value)
                        ? Numbers.format(value, 10) + numeric.misfit()
                        : value + " is not a finite number.")
                .orElseGet(type::whyNoNumber);
    }

    private static WriteValue request(NodeId node, Object value) {
        return new WriteValue(node, AttributeId.Value.uid(), null, DataValue.valueOnly(new Variant(value)));
    }

    private static List<Written> send(Space space, List<WriteValue> writes, Deadline deadline) {
        var statuses = new ArrayList<StatusCode>(writes.size());
        var lastPart = new AtomicInteger();
        var unanswered = new ArrayList<Written>();
        try {
            space.session().write(writes, statuses, lastPart::set, deadline);
        } catch (UaException e) {
            unanswered.addAll(Collections.nCopies(lastPart.get(), outcome(e)));
            unanswered.addAll(Collections.nCopies(
                    writes.size() - statuses.size() - lastPart.get(),
                    failed(Result.NOT_SENT, "It was not sent, since an earlier part of the write failed.")));
        }
        var results = new ArrayList<Written>(writes.size());
        for (int i = 0; i < statuses.size(); i++) {
            StatusCode status = statuses.get(i);
            if (status.isGood()) {
                results.add(new Written(
                        Result.ACCEPTED,
                        Numeric.number(writes.get(i).getValue().value().value()),
                        ""));
            } else {
                space.types().forget(writes.get(i).getNodeId());
                results.add(failed(isRefusal(status) ? Result.REFUSED : Result.UNKNOWN, Types.explain(status)));
            }
        }
        results.addAll(unanswered);
        return results;
    }

    private static Written outcome(UaException failure) {
        String status = " (" + Words.status(failure.getStatusCode().value()) + ").";
        if (failure instanceof Wire.Unsent) {
            return failed(Result.NOT_SENT, "It was not sent, since the server does not answer" + status);
        }
        return failure instanceof UaServiceFaultException && isRefusal(failure.getStatusCode())
                ? failed(Result.REFUSED, Types.explain(failure.getStatusCode()))
                : failed(Result.UNKNOWN, "It was sent, but the server did not confirm it" + status);
    }

    /** A gateway that gives up waiting for its device does not know what became of the value. */
    private static boolean isRefusal(StatusCode status) {
        return status.isBad()
                && !Words.status(status.value())
                        .matches("Bad_(Timeout|RequestTimeout|CommunicationError|ResponseTooLarge)");
    }
}
