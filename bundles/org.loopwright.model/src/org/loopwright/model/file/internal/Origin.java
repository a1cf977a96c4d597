package org.loopwright.model.file.internal;

import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Location;

/** Ties a model element to the text it was read from. It stays with the element through removal and undo. */
public final class Origin extends AdapterImpl {
    final Node node;
    /** The element's canonical attributes when it was read. */
    final Map<String, String> values;

    Origin(Node node, Map<String, String> values) {
        this.node = node;
        this.values = values;
    }

    static Optional<Origin> of(EObject element) {
        return attached(element, Origin.class);
    }

    static <T> Optional<T> attached(EObject element, Class<T> type) {
        for (Object adapter : element.eAdapters()) {
            if (type.isInstance(adapter)) {
                return Optional.of(type.cast(adapter));
            }
        }
        return Optional.empty();
    }

    public static Location locate(EObject element) {
        for (EObject at = element; at != null; at = at.eContainer()) {
            Optional<Origin> origin = of(at);
            if (origin.isPresent()) {
                return origin.get().node.location;
            }
            Optional<Place> place = attached(at, Place.class);
            if (place.isPresent()) {
                return place.get().location;
            }
        }
        return Location.NONE;
    }

    public static void place(EObject element, Location location) {
        element.eAdapters().add(0, new Place(location));
    }

    private static final class Place extends AdapterImpl {
        final Location location;

        Place(Location location) {
            this.location = location;
        }
    }
}
