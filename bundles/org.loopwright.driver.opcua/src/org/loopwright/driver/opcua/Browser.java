package org.loopwright.driver.opcua;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.loopwright.api.Connection;
import org.loopwright.base.Numbers;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Words;

/** Lists a node's children, following the server's continuation points. */
final class Browser {
    private static final int PAGE = 1000;
    private static final int MOST_CHILDREN = 200_000;

    /** @param gap why the list is incomplete, if it is */
    record Found(List<ReferenceDescription> references, Optional<String> gap) {}

    private Browser() {}

    /** @throws UaException if not even the first of them can be had */
    static Found children(Session session, NodeId node, Deadline deadline) throws UaException {
        var what = new BrowseDescription(
                node,
                BrowseDirection.Forward,
                NodeIds.HierarchicalReferences,
                true,
                UInteger.MIN,
                UInteger.valueOf(BrowseResultMask.All.getValue()));
        BrowseResult page = session.browse(what, PAGE, deadline);
        if (page.getStatusCode().value() == StatusCodes.Bad_NoContinuationPoints) {
            page = session.browse(what, 0, deadline);
        }
        var references = new ArrayList<>(Lists.ofNullable(checked(page).getReferences()));
        while (!page.getContinuationPoint().isNullOrEmpty()) {
            ByteString point = page.getContinuationPoint();
            try {
                if (references.size() >= MOST_CHILDREN) {
                    throw new UaException(StatusCodes.Bad_TooManyMatches);
                }
                page = checked(session.browseOn(point, deadline));
                references.addAll(Lists.ofNullable(page.getReferences()));
            } catch (UaException e) {
                session.release(point);
                return new Found(
                        references,
                        Optional.of("The list ends after " + Numbers.count(references.size(), "entry", "entries") + " ("
                                + Words.status(e.getStatusCode().value()) + "). Try again, or type the node ids."));
            }
        }
        return new Found(
                references,
                page.getStatusCode().isGood()
                        ? Optional.empty()
                        : Optional.of("The server says that the list may be incomplete ("
                                + Words.status(page.getStatusCode().value()) + ")."));
    }

    static Connection.Listing list(Space space, NodeId node, Deadline deadline) throws UaException {
        Found found = children(space.session(), node, deadline);
        // A child may be referred to in more than one way.
        List<Connection.Child> children = found.references().stream()
                .map(reference -> new Connection.Child(
                        name(reference),
                        space.local(reference.getNodeId())
                                .map(space::address)
                                .orElseGet(reference.getNodeId()::toParseableString),
                        reference.getNodeClass() == NodeClass.Variable))
                .distinct()
                .toList();
        return new Connection.Listing(children, found.gap());
    }

    static String name(ReferenceDescription reference) {
        return Optional.ofNullable(reference.getBrowseName().name())
                .orElseGet(() -> Texts.show(reference.getDisplayName()));
    }

    private static BrowseResult checked(BrowseResult page) throws UaException {
        if (page.getStatusCode().isBad()) {
            throw new UaException(page.getStatusCode());
        }
        return page;
    }
}
