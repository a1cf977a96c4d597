package org.loopwright.dropins.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Names;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.service.FindHook;

/** Hides each type, example and driver of a drop-in until it has described itself under a name that is free. */
final class Gate implements FindHook {
    private final BundleContext context;
    private final Set<ServiceReference<?>> admitted = ConcurrentHashMap.newKeySet();
    private final Map<String, String> owners = new HashMap<>();

    /** A service that is being asked to describe itself. */
    record Candidate(ServiceReference<?> service, Bundle bundle, Attempt<List<Contribution>> answer) {}

    Gate(BundleContext context) {
        this.context = context;
        for (Contributor ours : Inventory.builtIn(context)) {
            ours.contributions().forEach(contribution -> owners.put(key(contribution), ours.name()));
        }
    }

    @Override
    @NonNullByDefault({})
    public void find(
            BundleContext asker, String name, String filter, boolean all, Collection<ServiceReference<?>> found) {
        found.removeIf(service -> {
            Bundle owner = service.getBundle();
            return owner != null
                    && Dropin.isOne(owner)
                    && !Dropin.isOne(asker.getBundle())
                    && !Kind.of(service).isEmpty()
                    && !admitted.contains(service);
        });
    }

    Candidate ask(Bundle bundle, ServiceReference<?> service) {
        return new Candidate(service, bundle, new Attempt<>(bundle.getSymbolicName(), () -> {
            Object made = context.getService(service);
            return made == null
                    ? List.of()
                    : Kind.of(service).stream().map(kind -> kind.examine(made)).toList();
        }));
    }

    synchronized void decide(Candidate candidate, Dropin dropin, Components components) {
        String part = String.valueOf(Optional.ofNullable(candidate.service().getProperty("component.name"))
                .orElse(Kind.of(candidate.service()).get(0).type().getSimpleName()));
        try {
            List<Contribution> offers = candidate.answer().result();
            if (offers.isEmpty()) {
                dropin.loseAPart(components.whyNotMade(candidate.bundle(), part));
                return;
            }
            for (Contribution offer : offers) {
                if (owners.containsKey(key(offer))) {
                    dropin.loseAPart("Its " + offer.kind().toLowerCase(Locale.ROOT) + " " + Names.quote(offer.name())
                            + " is left out, because " + owners.get(key(offer))
                            + " has one of that name. Ask its author to rename it.");
                    return;
                }
            }
            for (Contribution offer : offers) {
                owners.put(key(offer), candidate.bundle().getSymbolicName());
                dropin.add(offer);
            }
            admitted.add(candidate.service());
        } catch (Attempt.Failure e) {
            dropin.loseAPart(Components.leftOut(part, String.valueOf(e.getMessage())));
        }
    }

    /** A driver's scheme is matched in any letter case, and other names that differ only so would mislead. */
    private static String key(Contribution contribution) {
        return contribution.kind() + " " + contribution.name().toLowerCase(Locale.ROOT);
    }
}
