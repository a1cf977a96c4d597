package org.loopwright.study.spark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.dropins.Contributor;
import org.loopwright.dropins.Dropins;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.namespace.HostNamespace;
import org.osgi.framework.wiring.BundleWiring;

/** The zip that each executor unpacks: this installation without its workbench, the loaded drop-ins, and the job. */
final class Cargo {
    static final String SCRIPT = "bin/loopwright";

    private static final String BUNDLES = "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info";
    private static final String DESKTOP =
            "(org\\.eclipse\\.(swt|jface|draw2d|ui|e4)|org\\.loopwright\\.(ui|icu))(\\..+)?";

    /** What is wanted although no bundle may be wired to it. */
    private static final String ROOTS =
            "org\\.loopwright\\..+|org\\.eclipse\\.(osgi|equinox\\.(launcher|simpleconfigurator))|org\\.apache\\.felix\\.scr";

    private final ZipOutputStream zip;

    private Cargo(ZipOutputStream zip) {
        this.zip = zip;
    }

    static void write(Path file, Path installation, Path job) throws IOException {
        try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.NO_COMPRESSION); // Nearly all of it is jars.
            var cargo = new Cargo(zip);
            List<Contributor> dropins = Dropins.found().stream()
                    .filter(it ->
                            it.state() == Contributor.State.LOADED || it.state() == Contributor.State.PARTLY_LOADED)
                    .toList();
            cargo.addProduct(installation, needed(dropins));
            // Their order decides who keeps a name that two of them claim.
            for (int i = 0; i < dropins.size(); i++) {
                cargo.add(
                        String.format(Locale.ROOT, "dropins/%04d.jar", i),
                        dropins.get(i).file().orElseThrow());
            }
            cargo.add("job", job);
        }
    }

    private void addProduct(Path installation, Set<String> needed) throws IOException {
        var kept = new StringBuilder();
        for (String line : Files.readAllLines(installation.resolve(BUNDLES))) {
            String[] fields =
                    line.split(","); // The name, the version, the file, the start level, and whether to start.
            if (line.startsWith("#")) {
                kept.append(line).append('\n');
            } else if (needed.contains(fields[0])) {
                Path bundle = installation.resolve(fields[2]);
                fields[2] = "plugins/" + bundle.getFileName();
                add("product/" + fields[2], bundle);
                kept.append(String.join(",", fields)).append('\n');
            }
        }
        zip.putNextEntry(new ZipEntry("product/" + BUNDLES));
        zip.write(kept.toString().getBytes(StandardCharsets.UTF_8));
        for (String name : List.of(SCRIPT, "configuration/config.ini")) {
            add("product/" + name, installation.resolve(name));
        }
    }

    /** The bundles that start the product or contribute to it, and all that they are wired to, short of the workbench. */
    private static Set<String> needed(List<Contributor> dropins) {
        Deque<Bundle> waiting = new ArrayDeque<>();
        for (Bundle bundle :
                FrameworkUtil.getBundle(Dropins.class).getBundleContext().getBundles()) {
            String name = String.valueOf(bundle.getSymbolicName());
            if (name.matches(ROOTS)
                    || bundle.getHeaders("").get("Service-Component") != null
                    || dropins.stream().anyMatch(it -> it.name().equals(name))) {
                waiting.add(bundle);
            }
        }
        Set<String> needed = new HashSet<>();
        while (!waiting.isEmpty()) {
            Bundle bundle = waiting.remove();
            String name = String.valueOf(bundle.getSymbolicName());
            BundleWiring wiring = bundle.adapt(BundleWiring.class);
            if (wiring != null && !name.matches(DESKTOP) && needed.add(name)) {
                wiring.getRequiredWires(null)
                        .forEach(wire -> waiting.add(wire.getProvider().getBundle()));
                wiring.getProvidedWires(HostNamespace.HOST_NAMESPACE)
                        .forEach(wire -> waiting.add(wire.getRequirer().getBundle()));
            }
        }
        return needed;
    }

    /** A file, or a folder with all that is in it. */
    private void add(String name, Path source) throws IOException {
        try (Stream<Path> all = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(file.equals(source) ? name : name + "/" + source.relativize(file)));
                Files.copy(file, zip);
            }
        }
    }
}
