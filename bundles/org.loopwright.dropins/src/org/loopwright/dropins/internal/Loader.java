package org.loopwright.dropins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.spi.IDynamicExtensionRegistry;
import org.loopwright.base.InputException;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Takes drop-ins through their stages: read, install, resolve, start, and admit their services. */
public final class Loader {
    private static final long STOP_MILLIS = 10_000;
    private static final long STOP_MILLIS_AFTER_A_HANG = 500;

    private final BundleContext context;
    private final FrameworkWiring wiring;
    private final Needs needs;
    private final Components components;
    private final Gate gate;
    private final List<Dropin> all = new ArrayList<>();
    private final Map<Bundle, Dropin> installed = new TreeMap<>();
    private final Set<ServiceReference<?>> asked = ConcurrentHashMap.newKeySet();

    public Loader(BundleContext context) {
        this.context = context;
        wiring = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
        needs = new Needs(context, wiring);
        components = new Components(context);
        gate = new Gate(context);
    }

    public List<Contributor> contributors() {
        return all.stream().map(Dropin::report).toList();
    }

    public void load(List<Path> files) {
        context.registerService(FindHook.class, gate, null);
        wiring.getBundle().getBundleContext().addBundleListener((SynchronousBundleListener) Loader::boundTheStop);
        for (Path file : files) {
            var dropin = new Dropin(file);
            all.add(dropin);
            try {
                dropin.read();
            } catch (InputException e) {
                dropin.refuse(e.problems().get(0).message());
            }
        }
        all.stream()
                .filter(Dropin::isLoaded)
                .sorted(Comparator.comparing((Dropin it) -> it.archive().version())
                        .reversed())
                .forEach(dropin -> clash(dropin.archive()).ifPresentOrElse(dropin::refuse, () -> install(dropin)));
        resolve();
        start();
        installed.values().removeIf(dropin -> !dropin.isLoaded());
        context.addServiceListener(this::admitLatecomer);
        admit(installed.keySet());
        installed.forEach((bundle, dropin) -> {
            components.faults(bundle).values().forEach(dropin::loseAPart);
            noteExtensions(bundle, dropin);
        });
    }

    private Dropin dropin(Bundle bundle) {
        return Optional.ofNullable(installed.get(bundle)).orElseThrow();
    }

    private Optional<String> clash(Archive archive) {
        for (Bundle bundle : context.getBundles()) {
            String name = bundle.getSymbolicName();
            if (installed.containsKey(bundle)) {
                if (archive.name().equals(name)) {
                    return Optional.of("Version " + bundle.getVersion() + " of the same bundle is taken from "
                            + dropin(bundle).file() + ". Remove one of the two.");
                }
            } else if (archive.name().equals(name)) {
                return Optional.of(name + " " + bundle.getVersion()
                        + " is a part of Loopwright, which a drop-in cannot replace. Remove the file.");
            } else if (patches(archive, bundle)) {
                return Optional.of("It would change or stand in for the code of " + name
                        + ", which is a part of Loopwright. Ask its author for a bundle that imports that code.");
            }
        }
        return Optional.empty();
    }

    private static boolean patches(Archive archive, Bundle ours) {
        String name = ours.getSymbolicName();
        if (archive.host()
                .filter(host -> host.equals(name) || host.equals("system.bundle") && ours.getBundleId() == 0)
                .isPresent()) {
            return true;
        }
        for (BundleCapability export :
                ours.adapt(BundleRevision.class).getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
            String exported = String.valueOf(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE));
            if (exported.startsWith("org.loopwright.") && archive.exports().contains(exported)) {
                return true;
            }
        }
        return false;
    }

    /** Equinox takes a copy, so the file can be replaced while this process runs. */
    private void install(Dropin dropin) {
        try (InputStream in = Files.newInputStream(dropin.file())) {
            installed.put(context.installBundle(dropin.location(), in), dropin);
        } catch (IOException | BundleException | IllegalArgumentException e) {
            boolean copying = e instanceof IOException
                    || e instanceof BundleException refusal && refusal.getType() == BundleException.READ_ERROR;
            dropin.refuse(
                    copying
                            ? "It could not be copied to the cache (" + e.getMessage() + "). Free some space there."
                            : Archive.wrongManifest(e));
        }
    }

    private void resolve() {
        wiring.resolveBundles(installed.keySet());
        boolean headless = Platform.getBundle("org.loopwright.ui") == null;
        installed.forEach((bundle, dropin) -> {
            if (bundle.getState() == Bundle.INSTALLED) {
                if (headless && needs.workbench(bundle)) {
                    dropin.leaveToTheWorkbench();
                } else {
                    dropin.refuse(needs.explain(bundle));
                }
            }
        });
    }

    private void start() {
        var starts = new TreeMap<Bundle, Attempt<Bundle>>();
        installed.forEach((bundle, dropin) -> {
            if (dropin.isLoaded() && dropin.archive().host().isEmpty()) {
                // An editor's activator may expect a window, so it can ask to wait until the editor is used.
                int options = Bundle.START_TRANSIENT | (needs.workbench(bundle) ? Bundle.START_ACTIVATION_POLICY : 0);
                starts.put(bundle, new Attempt<>(bundle.getSymbolicName(), () -> {
                    bundle.start(options);
                    return bundle;
                }));
            }
        });
        starts.forEach((bundle, start) -> {
            try {
                start.result();
            } catch (Attempt.Failure e) {
                dropin(bundle).refuse("When it was started, it " + e.getMessage());
                if (!e.hung()) {
                    uninstall(bundle);
                }
            }
        });
    }

    /** This withdraws its extensions. A bundle that hangs cannot be uninstalled; its services stay behind the gate. */
    private void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException e) {
            dropin(bundle).refuse("Its editors may still be shown (" + e.getMessage() + "). Remove the file.");
        }
    }

    private void admit(Collection<Bundle> bundles) {
        var candidates = new ArrayList<Gate.Candidate>();
        for (Bundle bundle : bundles) {
            for (ServiceReference<?> service : Inventory.services(bundle)) {
                if (!Kind.of(service).isEmpty() && asked.add(service)) {
                    candidates.add(gate.ask(bundle, service));
                }
            }
        }
        candidates.forEach(candidate -> gate.decide(candidate, dropin(candidate.bundle()), components));
    }

    private void admitLatecomer(ServiceEvent event) {
        Bundle bundle = event.getServiceReference().getBundle();
        if (event.getType() == ServiceEvent.REGISTERED && bundle != null && installed.containsKey(bundle)) {
            CompletableFuture.runAsync(() -> admit(List.of(bundle)));
        }
    }

    private static void noteExtensions(Bundle bundle, Dropin dropin) {
        List<Contribution> extensions = Inventory.extensions(bundle);
        extensions.forEach(dropin::add);
        if (extensions.isEmpty() && bundle.getEntry("plugin.xml") != null) {
            if (!bundle.getHeaders().get(Constants.BUNDLE_SYMBOLICNAME).matches(".*singleton\\s*:?=\\s*\"?true.*")) {
                dropin.loseAPart("Its plugin.xml is ignored, because its Bundle-SymbolicName lacks ';singleton:=true'."
                        + " Tell its author.");
            } else if (Platform.getExtensionRegistry() instanceof IDynamicExtensionRegistry registry
                    && !registry.hasContributor(ContributorFactoryOSGi.createContributor(bundle))) {
                dropin.loseAPart("Its plugin.xml is ignored, because it is not well-formed. Tell its author.");
            }
        }
    }

    /** Equinox would wait for ever for a bundle that hangs, once the application has ended. */
    private static void boundTheStop(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPING && event.getBundle().getBundleId() == 0) {
            CompletableFuture.delayedExecutor(
                            Attempt.anyHung() ? STOP_MILLIS_AFTER_A_HANG : STOP_MILLIS, TimeUnit.MILLISECONDS)
                    .execute(() -> System.exit(Integer.getInteger("eclipse.exitcode", 1)));
        }
    }
}
