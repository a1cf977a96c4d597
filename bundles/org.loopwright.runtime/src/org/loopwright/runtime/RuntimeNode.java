package org.loopwright.runtime;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.loopwright.engine.Library;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.node.AddressSpace;
import org.loopwright.runtime.internal.node.AlarmConditions;
import org.loopwright.runtime.internal.node.Alarms;
import org.loopwright.runtime.internal.node.Controls;
import org.loopwright.runtime.internal.node.Deployments;
import org.loopwright.runtime.internal.node.Historian;
import org.loopwright.runtime.internal.node.Host;
import org.loopwright.runtime.internal.node.Methods;
import org.loopwright.runtime.internal.node.Store;
import org.loopwright.runtime.internal.run.Link;

/** A headless service that runs what is deployed to it, serves it over OPC UA, and resumes it after a restart. */
public final class RuntimeNode implements AutoCloseable {
    private final Store store;
    private final Journal journal;
    private final Historian historian;
    private final Alarms alarms;
    private final Host host;
    private final Deployments deployments;
    private final Server server;

    /**
     * @param bind the address to listen on
     * @param port 0 picks a free one
     * @param home the folder with its certificate, trust decisions, accounts and passwords
     * @param data the folder with its checkpoint and its deployments
     * @param confirmationTime after which it undoes a deployment that has not been confirmed
     * @param history where it records; empty for nowhere
     */
    public record Options(
            String bind,
            int port,
            Path home,
            Path data,
            Duration confirmationTime,
            Optional<Recorder.Options> history) {
        public Options(String bind, int port, Path home, Path data) {
            this(bind, port, home, data, Duration.ofSeconds(60));
        }

        /** It records in its data folder. */
        public Options(String bind, int port, Path home, Path data, Duration confirmationTime) {
            this(
                    bind,
                    port,
                    home,
                    data,
                    confirmationTime,
                    Optional.of(new Recorder.Options(Place.in(data), Recorder.Options.KEEP)));
        }

        public Options recording(Optional<Recorder.Options> other) {
            return new Options(bind, port, home, data, confirmationTime, other);
        }
    }

    /**
     * Listens, and resumes what was running.
     *
     * @param log gets every event, on a thread of its own
     * @throws InputException if it cannot listen, or cannot use its folders
     */
    public RuntimeNode(Options options, Library library, Consumer<Event> log) {
        Journal events = new Journal(log);
        journal = events;
        store = new Store(options.data());
        historian = new Historian(options.history(), events);
        Alarms raised = new Alarms(store, events);
        alarms = raised;
        Host loops = new Host(store, new Field.Access(library, "node", options.home()), events, historian, raised);
        raised.watch(loops);
        host = loops;
        deployments = new Deployments(loops, store, events, options.confirmationTime());
        Controls controls = new Controls(loops, events);
        List<Method> methods = new Methods(loops, deployments, controls, events).all();
        Server listening;
        try {
            ServerOptions listen =
                    new ServerOptions("node", Link.NAMESPACE, options.bind(), options.port(), false, options.home());
            // Nothing may be deployed before the checkpoint has been read.
            synchronized (loops) {
                listening = Server.start(
                        listen,
                        AddressSpace.of(loops, controls),
                        methods,
                        Optional.of(new AlarmConditions(raised)),
                        line -> events.accept(Event.warning("", line)));
                loops.resume(() -> listening.publish(AddressSpace.of(loops, controls), methods));
            }
        } catch (RuntimeException e) {
            historian.close();
            store.close();
            events.close();
            throw e;
        }
        server = listening;
        raised.start(changed -> listening.announce(AlarmConditions.of(changed)));
    }

    public String url() {
        return server.url();
    }

    public Overview overview() {
        return host.overview();
    }

    /** The internal error on which its cycle has ended. The outputs have been left as the loop declares; a restart resumes. */
    public Optional<String> crash() {
        return Optional.of(host.crash().getNow("")).filter(message -> !message.isEmpty());
    }

    /** Leaves the outputs as the loop declares. The next start resumes. */
    @Override
    public void close() {
        alarms.stop();
        host.close();
        deployments.close();
        server.close();
        alarms.save();
        historian.close();
        store.close();
        journal.close();
    }
}
