package org.loopwright.dropins.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtension;
import org.eclipse.core.runtime.Platform;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Reads what bundles have registered. */
public final class Inventory {
    private static final Map<String, String> POINTS = Map.of(
            "org.loopwright.ui.pages", "Editor page",
            "org.loopwright.ui.blockEditors", "Block editor",
            "org.loopwright.ui.diagram.figures", "Figure",
            "org.loopwright.ui.trends.renderers", "Trend renderer",
            "org.eclipse.ui.views", "View");

    private Inventory() {}

    public static List<Contributor> builtIn(BundleContext context) {
        var all = new ArrayList<Contributor>();
        for (Bundle bundle : context.getBundles()) {
            if (!Dropin.isOne(bundle) && bundle.getSymbolicName().startsWith("org.loopwright.")) {
                var contributions = new ArrayList<Contribution>();
                for (ServiceReference<?> reference : services(bundle)) {
                    for (Kind<?> kind : Kind.of(reference)) {
                        Optional.ofNullable(context.getService(reference))
                                .ifPresent(service -> contributions.add(kind.describe(service)));
                    }
                }
                contributions.addAll(extensions(bundle));
                if (!contributions.isEmpty()) {
                    all.add(new Contributor(
                            bundle.getSymbolicName(),
                            bundle.getVersion().toString(),
                            Optional.empty(),
                            Contributor.State.BUILT_IN,
                            sorted(contributions),
                            List.of()));
                }
            }
        }
        all.sort(Comparator.comparing(Contributor::name));
        return all;
    }

    static List<Contribution> sorted(List<Contribution> contributions) {
        return contributions.stream()
                .distinct()
                .sorted(Comparator.comparing(Contribution::kind).thenComparing(Contribution::name))
                .toList();
    }

    static List<ServiceReference<?>> services(Bundle bundle) {
        ServiceReference<?>[] services = bundle.getRegisteredServices();
        return services == null ? List.of() : List.of(services);
    }

    /** The product's own menus, keys and the like are left out. */
    static List<Contribution> extensions(Bundle bundle) {
        var all = new ArrayList<Contribution>();
        for (IExtension extension :
                Platform.getExtensionRegistry().getExtensions(ContributorFactoryOSGi.createContributor(bundle))) {
            String point = extension.getExtensionPointUniqueIdentifier();
            if (Dropin.isOne(bundle) || POINTS.containsKey(point) || point.startsWith("org.loopwright.")) {
                for (IConfigurationElement element : extension.getConfigurationElements()) {
                    all.add(new Contribution(
                            POINTS.getOrDefault(point, "Extension"), name(element), "Extends " + point + "."));
                }
            }
        }
        return all;
    }

    private static String name(IConfigurationElement element) {
        for (String attribute : List.of("name", "label", "type", "symbol", "id", "class")) {
            String value = element.getAttribute(attribute);
            if (value != null) {
                return value;
            }
        }
        return element.getName();
    }
}
