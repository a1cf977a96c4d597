package org.loopwright.dropins.internal;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Asks Declarative Services what is wrong with a bundle's components. */
final class Components {
    private final ServiceComponentRuntime runtime;

    Components(BundleContext context) {
        runtime = context.getService(context.getServiceReference(ServiceComponentRuntime.class));
    }

    static String leftOut(String part, String why) {
        return "Its part " + part + " is left out: it " + why;
    }

    String whyNotMade(Bundle bundle, String part) {
        return faults(bundle)
                .getOrDefault(
                        part,
                        leftOut(
                                part,
                                "could not be made: its class is missing, lacks a public"
                                        + " constructor or needs a package that the manifest does not import. Tell its author."));
    }

    /** By the components' names. */
    Map<String, String> faults(Bundle bundle) {
        var faults = new TreeMap<String, String>();
        Collection<ComponentDescriptionDTO> components = runtime.getComponentDescriptionDTOs(bundle);
        if (components.isEmpty() && bundle.getHeaders().get("Service-Component") != null) {
            faults.put("", "The files that its Service-Component header names are missing or wrong. Tell its author.");
        }
        for (ComponentDescriptionDTO component : components) {
            for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
                if (state.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
                    faults.put(component.name, leftOut(component.name, Attempt.failedWith(rootCause(state.failure))));
                } else if (state.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
                    faults.put(
                            component.name,
                            leftOut(
                                    component.name,
                                    "needs the service " + awaited(state)
                                            + ", which no bundle provides. Put one that does among the drop-ins."));
                }
            }
        }
        return faults;
    }

    private static String awaited(ComponentConfigurationDTO state) {
        return Stream.of(state.description.references)
                .filter(reference ->
                        Stream.of(state.unsatisfiedReferences).anyMatch(it -> it.name.equals(reference.name)))
                .map(reference -> reference.interfaceName)
                .collect(Collectors.joining(" and "));
    }

    private static String rootCause(String trace) {
        String[] causes = trace.split("\\RCaused by: ");
        return causes[causes.length - 1].lines().findFirst().orElse("");
    }
}
