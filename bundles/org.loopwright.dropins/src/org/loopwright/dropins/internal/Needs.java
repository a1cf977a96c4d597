package org.loopwright.dropins.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words why a bundle does not resolve. */
final class Needs {
    private static final Pattern WORKBENCH =
            Pattern.compile("org\\.(loopwright\\.ui|eclipse\\.(swt|jface|draw2d|ui|e4|nebula))(\\..+)?");
    private static final Pattern BOUND = Pattern.compile("(!\\()?(?:bundle-)?version([<>]?=)([^)]+)");

    private final BundleContext context;
    private final FrameworkWiring wiring;

    Needs(BundleContext context, FrameworkWiring wiring) {
        this.context = context;
        this.wiring = wiring;
    }

    /** Whether it needs the workbench or its toolkit, be it through another drop-in. */
    boolean workbench(Bundle bundle) {
        var reached = new ArrayList<>(List.of(bundle));
        for (int i = 0; i < reached.size(); i++) {
            for (BundleRequirement need : mandatory(reached.get(i))) {
                if (WORKBENCH.matcher(name(need)).matches()) {
                    return true;
                }
                providers(need).stream()
                        .filter(provider -> Dropin.isOne(provider) && !reached.contains(provider))
                        .forEach(reached::add);
            }
        }
        return false;
    }

    String explain(Bundle bundle) {
        var missing = new LinkedHashSet<String>();
        var indirect = new LinkedHashSet<String>();
        for (BundleRequirement need : mandatory(bundle)) {
            List<Bundle> providers = providers(need);
            if (providers.isEmpty()) {
                missing.add(missing(need));
            } else if (!providers.contains(bundle)
                    && providers.stream().allMatch(it -> it.getState() == Bundle.INSTALLED)) {
                indirect.add("It needs " + providers.get(0).getSymbolicName()
                        + ", which is not loaded either. Mend that first.");
            }
        }
        Set<String> causes = missing.isEmpty() ? indirect : missing;
        if (causes.isEmpty()) {
            return "It needs two versions of one library at once. Ask its author for a build for this Loopwright."
                    + resolversWords(bundle);
        }
        return causes.stream().limit(3).collect(Collectors.joining(" "))
                + (causes.size() > 3 ? " It lacks " + (causes.size() - 3) + " more." : "");
    }

    private static String resolversWords(Bundle bundle) {
        try {
            bundle.start(Bundle.START_TRANSIENT);
            return "";
        } catch (BundleException e) {
            return " The resolver says: " + String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
        }
    }

    private String missing(BundleRequirement need) {
        String filter = filter(need);
        return switch (need.getNamespace()) {
            case BundleRevision.PACKAGE_NAMESPACE -> absent("the Java package ", need, "version");
            case BundleRevision.BUNDLE_NAMESPACE, BundleRevision.HOST_NAMESPACE ->
                absent("the bundle ", need, "bundle-version");
            case "osgi.ee" ->
                Archive.newerJava(BOUND.matcher(filter)
                        .results()
                        .map(it -> it.group(3))
                        .findFirst()
                        .orElse(filter)
                        .replaceFirst("(\\.0)+$", ""));
            case "osgi.native" ->
                "It has no native library for " + System.getProperty("os.name") + " on " + System.getProperty("os.arch")
                        + ". Ask its author for one.";
            default ->
                "It needs " + need.getNamespace() + " " + filter
                        + ", which nothing installed provides. Ask its author which other bundles belong with it.";
        };
    }

    private String absent(String what, BundleRequirement need, String versionAttribute) {
        String name = name(need);
        var versions = new TreeSet<String>();
        for (Bundle bundle : context.getBundles()) {
            for (BundleCapability offer :
                    bundle.adapt(BundleRevision.class).getDeclaredCapabilities(need.getNamespace())) {
                if (name.equals(offer.getAttributes().get(need.getNamespace()))) {
                    versions.add(String.valueOf(offer.getAttributes().get(versionAttribute)));
                }
            }
        }
        String needs = "It needs " + what + name;
        String remedy = name.startsWith("org.loopwright.")
                ? "Ask its author for a build for this version of Loopwright."
                : "Put a bundle that provides it among the drop-ins.";
        return versions.isEmpty()
                ? needs + ", which is not installed. " + remedy
                : needs + " in version " + range(filter(need)) + ", but " + String.join(" and ", versions)
                        + " is installed. " + remedy;
    }

    private static String range(String filter) {
        var bounds = new ArrayList<String>();
        for (Matcher bound = BOUND.matcher(filter); bound.find(); ) {
            boolean negated = bound.group().startsWith("!");
            String version = bound.group(3);
            bounds.add(
                    switch (bound.group(2)) {
                        case ">=" -> negated ? "below " + version : version + " or later";
                        case "<=" -> negated ? "above " + version : "at most " + version;
                        default -> version;
                    });
        }
        return bounds.isEmpty() ? filter : String.join(" and ", bounds);
    }

    private List<Bundle> providers(BundleRequirement need) {
        return wiring.findProviders(need).stream()
                .map(offer -> offer.getRevision().getBundle())
                .toList();
    }

    private static List<BundleRequirement> mandatory(Bundle bundle) {
        return bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(need -> need.getDirectives()
                        .getOrDefault(Constants.RESOLUTION_DIRECTIVE, "mandatory")
                        .equals("mandatory"))
                .filter(need -> need.getDirectives()
                        .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, "resolve")
                        .equals("resolve"))
                .toList();
    }

    private static String filter(BundleRequirement need) {
        return need.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, "");
    }

    private static String name(BundleRequirement need) {
        Matcher name =
                Pattern.compile(Pattern.quote(need.getNamespace()) + "=([^)]+)").matcher(filter(need));
        return name.find() ? name.group(1) : "";
    }
}
