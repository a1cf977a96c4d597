package org.loopwright.driver.opcua;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Words;

/** One caller's use of a {@link Link}. Values are polled, so a reading is never older than the call that gives it. */
final class OpcUaConnection implements Connection {
    private static final Reading UNREAD = new Reading(Double.NaN, Reading.Quality.BAD);

    private interface Work<T> {
        T run(Resolver resolver, Deadline deadline) throws UaException, IOException;
    }

    private final Link link;
    private final Runnable release;
    private final AtomicBoolean closed = new AtomicBoolean();
    private Optional<Resolver> latest = Optional.empty();

    OpcUaConnection(Link link, Runnable release) {
        this.link = link;
        this.release = release;
    }

    @Override
    public State state() {
        return closed.get() ? new State(0, "The connection to " + link.url() + " is closed.", false) : link.state();
    }

    @Override
    public State await(Duration deadline) {
        if (!closed.get()) {
            link.await(Deadline.in(deadline));
        }
        return state();
    }

    @Override
    public Survey survey(List<String> addresses, Duration deadline) throws IOException {
        return ask(deadline, (resolver, end) -> new Surveyor(resolver, end).survey(addresses));
    }

    @Override
    public List<Reading> read(List<String> addresses, Duration deadline) {
        try {
            return ask(deadline, (resolver, end) -> values(resolver, addresses, end)).stream()
                    .map(value -> quality(value.statusCode()) == Reading.Quality.BAD
                            ? UNREAD
                            : new Reading(Numeric.number(value.value().value()), quality(value.statusCode())))
                    .toList();
        } catch (IOException unanswered) {
            return Collections.nCopies(addresses.size(), UNREAD);
        }
    }

    @Override
    public List<Text> readText(List<String> addresses, Duration deadline) throws IOException {
        return ask(deadline, (resolver, end) -> {
            List<DataValue> values = values(resolver, addresses, end);
            return IntStream.range(0, values.size())
                    .mapToObj(i -> text(resolver.resolve(addresses.get(i)), values.get(i)))
                    .toList();
        });
    }

    @Override
    public List<Written> write(List<String> addresses, double[] values, Duration deadline) {
        if (addresses.size() != values.length) {
            throw new IllegalArgumentException(values.length + " values for " + addresses.size() + " addresses");
        }
        try {
            return ask(deadline, (resolver, end) -> Writes.numbers(resolver, addresses, values, end));
        } catch (IOException e) {
            return Collections.nCopies(
                    values.length, Writes.failed(Written.Result.NOT_SENT, String.valueOf(e.getMessage())));
        }
    }

    @Override
    public Written writeText(String address, String text, Duration deadline) throws IOException {
        return ask(deadline, (resolver, end) -> Writes.text(resolver, address, text, end));
    }

    @Override
    public Listing browse(String address, Duration deadline) throws IOException {
        return ask(
                deadline,
                (resolver, end) -> Browser.list(
                        resolver.space(), address.isBlank() ? NodeIds.ObjectsFolder : node(resolver, address), end));
    }

    @Override
    public String call(String owner, String method, String argument, Duration deadline) throws IOException {
        return ask(deadline, (resolver, end) -> {
            NodeId object = node(resolver, owner);
            try {
                return call(resolver.space(), object, method, argument, end);
            } catch (UaException e) {
                resolver.space().methods().clear();
                String status = Words.status(e.getStatusCode().value());
                if (status.matches("Bad_(UserAccessDenied|NotExecutable|SecurityModeInsufficient)")) {
                    throw new InputException(link.url() + " does not allow this user to call " + method + " (" + status
                            + "). Log in with --user as one who has the right.");
                }
                throw e;
            }
        });
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            release.run();
        }
    }

    private String call(Space space, NodeId object, String method, String argument, Deadline deadline)
            throws UaException, IOException {
        List<Object> key = List.of(object, method);
        NodeId id = space.methods().get(key);
        if (id == null) {
            id = Browser.children(space.session(), object, deadline).references().stream()
                    .filter(child -> child.getNodeClass() == NodeClass.Method
                            && Browser.name(child).equals(method))
                    .flatMap(child -> space.local(child.getNodeId()).stream())
                    .findFirst()
                    .orElseThrow(() -> new NoSuchAddress(link.url() + " has no method " + method + " at "
                            + space.address(object) + ". Check that it is the right server."));
            space.methods().put(key, id);
        }
        CallMethodResult result = space.session()
                .call(new CallMethodRequest(object, id, new Variant[] {new Variant(argument)}), deadline);
        if (!result.getStatusCode().isGood()) {
            throw new UaException(result.getStatusCode());
        }
        return Lists.ofNullable(result.getOutputArguments()).stream()
                .findFirst()
                .map(output -> Texts.show(output.value()))
                .orElse("");
    }

    private static NodeId node(Resolver resolver, String address) throws NoSuchAddress {
        Resolver.Target target = resolver.resolve(address);
        return target.node().orElseThrow(() -> new NoSuchAddress(target.defect()));
    }

    private static List<DataValue> values(Resolver resolver, List<String> addresses, Deadline deadline)
            throws UaException {
        List<NodeId> nodes = resolver.nodes(addresses);
        Iterator<DataValue> read = resolver.space()
                .session()
                .read(
                        nodes.stream()
                                .filter(NodeId::isNotNull)
                                .map(node -> Session.attribute(node, AttributeId.Value))
                                .toList(),
                        deadline)
                .iterator();
        var values = new ArrayList<DataValue>(nodes.size());
        nodes.forEach(node -> values.add(node.isNull() ? new DataValue(StatusCodes.Bad_NodeIdUnknown) : read.next()));
        return values;
    }

    /** By the two bits of severity. The reserved fourth counts as bad. */
    private static Reading.Quality quality(StatusCode status) {
        return status.isGood()
                ? Reading.Quality.GOOD
                : status.isUncertain() ? Reading.Quality.UNCERTAIN : Reading.Quality.BAD;
    }

    private static Text text(Resolver.Target target, DataValue value) {
        Reading.Quality quality = quality(value.statusCode());
        Object content = value.value().value();
        if (quality != Reading.Quality.BAD
                && content instanceof Number number
                && !Double.isFinite(number.doubleValue())) {
            return new Text(Texts.show(content), Reading.Quality.BAD, "It is not a finite number.", true);
        }
        String detail = target.node().isEmpty() ? target.defect() : Types.explain(value.statusCode());
        return new Text(
                quality == Reading.Quality.BAD ? "" : Texts.show(content),
                quality,
                quality == Reading.Quality.GOOD ? "" : detail,
                !isMissing(value.statusCode()));
    }

    private static boolean isMissing(StatusCode status) {
        return Words.status(status.value()).matches("Bad_(NodeIdUnknown|NodeIdInvalid|AttributeIdInvalid)");
    }

    private <T> T ask(Duration time, Work<T> work) throws IOException {
        Deadline deadline = Deadline.in(time);
        Resolver resolver = resolver().orElseThrow(() -> new IOException(state().detail()));
        try {
            return work.run(resolver, deadline);
        } catch (UaException e) {
            if (isMissing(e.getStatusCode())) {
                throw new NoSuchAddress(Types.explain(e.getStatusCode()));
            }
            throw new IOException(
                    e.getStatusCode().value() == StatusCodes.Bad_Timeout
                            ? link.url() + " did not answer in time. Check the server and the network."
                            : "A request to " + link.url() + " failed with "
                                    + Words.status(e.getStatusCode().value()) + ". See the server's log.",
                    e);
        }
    }

    private synchronized Optional<Resolver> resolver() {
        Optional<Space> space = closed.get() ? Optional.empty() : link.space();
        if (space.isEmpty()) {
            return Optional.empty();
        }
        if (latest.isEmpty() || latest.get().space().number() != space.get().number()) {
            latest = Optional.of(new Resolver(space.get(), latest));
        }
        return latest;
    }
}
