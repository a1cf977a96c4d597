package org.loopwright.driver.opcua;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Parameter;
import org.loopwright.opcua.ServerUrl;
import org.osgi.service.component.annotations.Component;

/** Connections with the same server and settings share one session. Milo is not loaded before the first is opened. */
@Component
public final class OpcUaDriver implements Driver {
    private record Shared(Link link, AtomicInteger users) {}

    private final Map<Settings, Shared> links = new HashMap<>();

    @Override
    public String scheme() {
        return ServerUrl.SCHEME;
    }

    @Override
    public String description() {
        return "OPC UA servers, such as PLCs and runtime nodes";
    }

    @Override
    public List<Parameter> settings() {
        return Settings.ALL;
    }

    @Override
    public Connection open(Endpoint endpoint) {
        Settings settings = Settings.of(endpoint);
        Settings key = settings.normalized();
        synchronized (links) {
            Shared shared = links.computeIfAbsent(key, absent -> new Shared(Link.start(settings), new AtomicInteger()));
            shared.users().incrementAndGet();
            shared.link().unsettle();
            return new OpcUaConnection(shared.link(), () -> release(key, shared));
        }
    }

    private void release(Settings key, Shared shared) {
        synchronized (links) {
            if (shared.users().decrementAndGet() > 0) {
                return;
            }
            links.remove(key);
        }
        shared.link().stop();
    }
}
