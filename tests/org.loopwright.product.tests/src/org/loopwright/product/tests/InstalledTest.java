package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The archives, unpacked read-only under a name with a space, and used by an ordinary user in a German locale. */
class InstalledTest extends InFolder {
    private static final String GERMAN = "de_DE.UTF-8";
    /** The start script changes a UTF-8 locale for the command line, so only this one lets Java itself speak German there. */
    private static final String OLD_GERMAN = "de_DE.ISO-8859-15";

    private static final String NOBODY = "65534";

    private final List<String> asUser = new ArrayList<>();
    private Path desk;
    private Shell user;
    private Path home;

    private void install(String archive) throws Exception {
        home = Archives.unpack(archive, folder.resolve("Meine Programme"));
        desk = Files.createDirectory(folder.resolve("Eigene Dateien"));
        Files.createDirectory(folder.resolve("locales"));
        for (String locale : List.of(GERMAN, OLD_GERMAN)) {
            shell.run("localedef", "-i", "de_DE", "-f", locale.split("\\.")[1], "locales/" + locale)
                    .expect(0);
        }
        shell.run("sh", "-c", "chmod -R a+rX . && chmod -R a-w 'Meine Programme'")
                .expect(0);
        if (shell.run("id", "-u").out().strip().equals("0")) {
            shell.run("chown", NOBODY + ":" + NOBODY, desk.toString()).expect(0);
            asUser.addAll(List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups"));
        }
        // Nothing of the build's own environment is left.
        asUser.addAll(List.of(
                "env",
                "-i",
                "PATH=/usr/bin:/bin",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "HOME=" + desk,
                "LOCPATH=" + folder.resolve("locales"),
                "LANG=" + GERMAN,
                "LOOPWRIGHT_PASSWORD=" + Live.PASSWORD));
        user = new Shell(desk);
        assertEquals(",\n", start("locale", "decimal_point").finish().expect(0).out());
        assertEquals(
                1,
                start("touch", home.resolve("configuration/probe").toString())
                        .finish()
                        .status());
    }

    /** The command may begin with variables. */
    private Shell.Running start(String... command) throws IOException {
        return user.start(Stream.concat(asUser.stream(), Stream.of(command)).toArray(String[]::new));
    }

    private Shell.Running loopwright(String variable, String arguments) throws IOException {
        return start(Stream.concat(
                        Stream.of(variable, home.resolve("bin/loopwright").toString()), Stream.of(arguments.split(" ")))
                .toArray(String[]::new));
    }

    private Shell.Running loopwright(String arguments) throws IOException {
        return loopwright("LANG=" + GERMAN, arguments);
    }

    /** The arguments of the README's first command that matches. In a checkout it runs a copy of {@link Shell#PRODUCT}. */
    private static String readme(String pattern) throws IOException {
        Matcher command = Pattern.compile("(?m)^ +releng/loopwright (" + pattern + ") *(#.*)?$")
                .matcher(Files.readString(Shell.CHECKOUT.resolve("README.md")));
        assertTrue(command.find(), pattern);
        return command.group(1);
    }

    @Test
    void theReadmesFirstCommandsGiveWhatTheyGiveInACheckout() throws Exception {
        install(Archives.LINUX);
        compareResults(readme("simulate .*?") + " --duration 2d --out run.csv");
        compareWindows(readme(".+?"));
    }

    private void compareResults(String arguments) throws Exception {
        String java = System.getProperty("java.home") + "/bin/java";
        start("LANG=" + OLD_GERMAN, java, "-XshowSettings:properties", "-version")
                .finish()
                .expect(0, "user.language = de");
        String summary = shell.loopwright(arguments.split(" ")).expect(0).err();
        Pictures.assertPlot(folder.resolve("run.png"));
        for (String locale : List.of(GERMAN, OLD_GERMAN)) {
            assertEquals(
                    withoutTimes(summary),
                    withoutTimes(loopwright("LANG=" + locale, arguments)
                            .finish()
                            .expect(0)
                            .err()));
            for (String result : List.of("run.csv", "run.png")) {
                assertEquals(
                        -1, Files.mismatch(folder.resolve(result), desk.resolve(result)), result + " in " + locale);
                Files.delete(desk.resolve(result));
            }
        }
    }

    private static String withoutTimes(String summary) {
        return summary.replaceAll("[\\d.e-]+ m?s\\b", "a time");
    }

    private void compareWindows(String loop) throws Exception {
        try (var here = Screen.open(folder);
                var there = Screen.open(Files.createDirectory(folder.resolve("screen")));
                var checkout = shell.with("DISPLAY", here.display())
                        .with("XDG_STATE_HOME", folder.toString())
                        .startLoopwright(loop);
                var installed = loopwright("DISPLAY=" + there.display(), loop)) {
            checkout.await("the window", () -> !here.window(loop).isEmpty());
            installed.await("the window", () -> !there.window(loop).isEmpty());
            installed.await("the same diagram on both screens", () -> showTheSame(here.pixels(), there.pixels()));
        }
    }

    /** A diagram has far more colour than the icons around it. */
    private static boolean showTheSame(int[] a, int[] b) {
        return Arrays.equals(a, b)
                && Arrays.stream(a).filter(Pictures::isColoured).count() > 5000;
    }

    @Test
    void theRuntimeRunsALoopOnANodeAndRecordsIt() throws Exception {
        install(Archives.RUNTIME);
        loopwright("melissa").finish().expectRefusal("the runtime alone");
        start(
                        "sh",
                        "-c",
                        "echo $LOOPWRIGHT_PASSWORD | \"$0\" user add anna --role engineer && \"$0\" trust --own",
                        home.resolve("bin/loopwright").toString())
                .finish()
                .expect(0);
        try (var plant = loopwright("emulate heater --port 0 --tags io.csv --speed 20 --insecure");
                var node = loopwright("node --port 0 --data data")) {
            String deploy = "deploy heater --node " + Live.url(node) + " --user anna --endpoint " + Live.url(plant)
                    + " --tags io.csv --insecure --speed 20 --closed-loop --yes";
            // On a busy machine the first connection can take longer than the command waits.
            node.await("a deployment", () -> {
                Shell.Result result = loopwright(deploy).finish();
                assertTrue(result.status() != 2, result.err());
                return result.status() == 0;
            });
            Pattern heating = Pattern.compile("(?m),[1-9]\\d*\\.\\d+,good$");
            node.await(
                    "recorded moves",
                    () -> heating.matcher(loopwright("history --data data signals pi.output")
                                    .finish()
                                    .out())
                            .find());
        }
    }
}
