package org.loopwright.driver.opcua;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.loopwright.base.Names;
import org.loopwright.opcua.stack.Words;

/** Turns one connection's addresses into the node ids of one {@link Space}. Any thread may call it. */
final class Resolver {
    private static final int MOST_REMEMBERED = 200_000;

    /** @param defect why there is no node, with the remedy */
    record Target(Optional<NodeId> node, String defect) {}

    private final Space space;
    private final List<String> meant;
    private final Map<String, Target> targets = new ConcurrentHashMap<>();

    /** An index goes on meaning the namespace that it meant when the connection first saw it, wherever that is now. */
    Resolver(Space space, Optional<Resolver> earlier) {
        this.space = space;
        var known = new ArrayList<>(earlier.map(it -> it.meant).orElse(List.of()));
        space.namespaces().stream().skip(known.size()).forEach(known::add);
        this.meant = List.copyOf(known);
    }

    Space space() {
        return space;
    }

    Target resolve(String address) {
        Target known = targets.get(address);
        if (known != null) {
            return known;
        }
        Target found = Address.parse(address)
                .map(this::find)
                .orElseGet(
                        () -> missing(
                                Names.quote(address)
                                        + " is not a node id. Write it as nsu=URI;s=NAME or ns=2;i=7, as 'loopwright opcua browse' prints them."));
        if (targets.size() < MOST_REMEMBERED) {
            targets.put(address, found);
        }
        return found;
    }

    /** The null node id for each that has a defect. No server has such a node. */
    List<NodeId> nodes(List<String> addresses) {
        return addresses.stream()
                .map(address -> resolve(address).node().orElse(NodeId.NULL_VALUE))
                .toList();
    }

    private Target find(Address address) {
        List<String> namespaces = space.namespaces();
        if (address.uri().isPresent()) {
            String uri = address.uri().get();
            int index = namespaces.contains(uri)
                    ? namespaces.indexOf(uri)
                    : namespaces.indexOf(uri.replaceAll("(?i)%3B", ";").replace("%25", "%"));
            return index < 0
                    ? missing("The server has no namespace " + Names.quote(uri) + ". " + offered())
                    : at(index, address);
        }
        if (address.index() >= meant.size()) {
            return missing("The server has no namespace " + address.index() + ". " + offered());
        }
        String uri = meant.get(address.index());
        if (address.index() == 0
                || address.index() < namespaces.size()
                        && namespaces.get(address.index()).equals(uri)) {
            return at(address.index(), address);
        }
        return namespaces.contains(uri)
                ? at(namespaces.indexOf(uri), address)
                : missing("Namespace " + address.index() + " was '" + Words.foreign(uri)
                        + "', which the server no longer has. " + offered());
    }

    private String offered() {
        return "Use one of " + Words.foreign(String.join(", ", space.namespaces())) + ".";
    }

    private static Target at(int index, Address address) {
        return new Target(Optional.of(Address.node(index, address.identifier())), "");
    }

    private static Target missing(String defect) {
        return new Target(Optional.empty(), defect);
    }
}
