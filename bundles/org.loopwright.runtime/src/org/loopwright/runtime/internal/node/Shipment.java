package org.loopwright.runtime.internal.node;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.field.Placement;
import org.loopwright.runtime.internal.run.Json;

/**
 * All that a node needs to run a loop. It is data alone. It is stored, so its names are a file format.
 *
 * @param name of the loop file
 * @param loop the file in Base64, with one deployment
 * @param files what the loop reads beside it, by name, in Base64
 * @param bundles those that it may need, by what they give
 */
public record Shipment(
        int format,
        String name,
        String loop,
        Map<String, String> files,
        Map<String, String> bundles,
        Optional<String> scenario,
        List<String> sets,
        double speed) {
    public static final int FORMAT = 1;

    /** @throws InputException if the loop or its deployment has errors */
    public static Shipment of(Setup setup, Library library) {
        Project project = setup.project();
        if (project.isLoneModel()) {
            throw new InputException("A model alone has no controller to deploy. Give a loop.");
        }
        Map<String, String> files = new TreeMap<>();
        Folder noting = new Folder() {
            @Override
            public byte[] bytes(String name) {
                byte[] whole = project.folder().bytes(name);
                byte[] bytes = InputException.at(
                        Location.of(label(name)),
                        () -> library.format(name)
                                .map(format -> format.withoutCode(whole))
                                .orElse(whole));
                files.put(name, Base64.getEncoder().encodeToString(bytes));
                return bytes;
            }

            @Override
            public String label(String name) {
                return project.folder().label(name);
            }
        };
        Placement placement = new Placement(project.loop(), setup.deployment(), Optional.of(""));
        try (LiveLoop checked = LiveLoop.prepare(
                new Project(project.loop(), noting, project.label(), project.file()),
                library,
                setup.options(),
                true,
                name -> true)) {
            new Bindings(checked, setup.deployment(), placement);
        }
        Loop copy = LoopFile.read(LoopFile.write(project.loop()), project.label());
        // Moving a block on the diagram must not make another revision.
        copy.eUnset(LoopPackage.Literals.LOOP__LAYOUT);
        copy.getDeployments().clear();
        copy.getDeployments().add(EcoreUtil.copy(setup.deployment()));
        return new Shipment(
                FORMAT,
                project.label().replaceFirst(".*[/\\\\]", ""),
                Base64.getEncoder().encodeToString(LoopFile.write(copy)),
                files,
                Needs.of(
                        setup,
                        files.keySet().stream()
                                .filter(file -> file.endsWith(".mo"))
                                .map(project.folder()::text)
                                .toList(),
                        library),
                setup.options().scenario(),
                setup.options().sets(),
                setup.speed());
    }

    /** The same for the same content. */
    public String revision() {
        try {
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(Json.write(this).getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash, 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    /** @throws InputException if this release cannot read it */
    public Setup open() {
        if (format != FORMAT) {
            throw new InputException("The deployment is in format " + format + ", but this node reads " + FORMAT
                    + ". Update Loopwright on it.");
        }
        if (!(speed > 0 && speed <= Emulator.FASTEST)) {
            throw new InputException(
                    Numbers.brief(speed) + " is no speed for a node. Give a number above 0 and up to a million.");
        }
        Folder folder = new Folder() {
            @Override
            public byte[] bytes(String file) {
                return Base64.getDecoder()
                        .decode(Optional.ofNullable(files.get(file))
                                .orElseThrow(() -> new InputException(
                                        "The deployment lacks the file " + Names.quote(file) + ". Deploy it again.")));
            }

            @Override
            public String label(String file) {
                return file;
            }
        };
        Loop read = LoopFile.read(Base64.getDecoder().decode(loop), name);
        Deployment deployment = Setup.deployment(read, Optional.empty())
                .orElseThrow(() -> new InputException("The loop that was sent has no deployment. Deploy it again."));
        RunOptions options =
                new RunOptions(scenario, Optional.empty(), Optional.empty(), sets, List.of(), OptionalDouble.empty());
        return new Setup(new Project(read, folder, name, Optional.empty()), deployment, options, speed);
    }
}
