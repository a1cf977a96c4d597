package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.base.Folder;

/** Builds FMUs from the C sources in this bundle, and lets a test damage them. */
final class Fmus {
    private static final Map<String, byte[]> BINARIES = new HashMap<>();
    private static final String PROCESSOR = System.getProperty("os.arch").replace("amd64", "x86_64");

    final Map<String, byte[]> files = new LinkedHashMap<>();
    private final int version;

    /** @param variables each as "Type name reference attributes", with the type names of FMI 3 */
    private Fmus(String model, int version, String head, String structure, List<String> variables) {
        this.version = version;
        String xml = "<?xml version='1.0' encoding='UTF-8'?>\n<fmiModelDescription fmiVersion='" + version
                + ".0' modelName='" + model + "' "
                + (version == 2
                        ? "guid='{test}' numberOfEventIndicators='" + (model.equals("ball") ? 1 : 0) + "'"
                        : "instantiationToken='{test}'")
                + ">\n<ModelExchange modelIdentifier='m'/>\n"
                + "<CoSimulation modelIdentifier='m' canHandleVariableCommunicationStepSize='true'"
                + (version == 3 ? " hasEventMode='true'" : "") + "/>\n" + head + "\n<ModelVariables>\n"
                + variables.stream().map(this::variable).collect(Collectors.joining("\n"))
                + "\n</ModelVariables>\n<ModelStructure>" + structure + "</ModelStructure>\n</fmiModelDescription>\n";
        files.put("modelDescription.xml", xml.getBytes(StandardCharsets.UTF_8));
        files.put(binary(), compile(model));
    }

    String binary() {
        return "binaries/" + (version == 2 ? "linux64" : PROCESSOR + "-linux") + "/m.so";
    }

    private String variable(String line) {
        String[] parts = (line + " ").split(" ", 4);
        String common = " name='" + parts[1] + "' valueReference='" + parts[2] + "' ";
        if (version == 3) {
            return "<" + parts[0] + common + parts[3] + (parts[3].contains(">") ? "</" + parts[0] + ">" : "/>");
        }
        String outer = "(causality|variability|initial)='\\w+'";
        return "<ScalarVariable" + common
                + Pattern.compile(outer)
                        .matcher(parts[3])
                        .results()
                        .map(found -> found.group())
                        .collect(Collectors.joining(" "))
                + "><" + parts[0].replace("Float64", "Real").replace("Int32", "Integer") + " "
                + parts[3].replaceAll(outer, "") + "/></ScalarVariable>";
    }

    /** The variables are listed in the order of their references, so the index of FMI 2 is one more. */
    private static String unknowns(int version, String list, String tag, int... references) {
        String each = Arrays.stream(references)
                .mapToObj(at -> version == 2
                        ? "<Unknown index='" + (at + 1) + "'/>"
                        : "<" + tag + " valueReference='" + at + "'/>")
                .collect(Collectors.joining());
        return version == 2 ? "<" + list + ">" + each + "</" + list + ">" : each;
    }

    static Fmus tank(int version) {
        String parameter = "causality='parameter' variability='fixed' ";
        return new Fmus(
                "tank",
                version,
                "<UnitDefinitions><Unit name='m'><BaseUnit m='1'/></Unit>"
                        + "<Unit name='cubes'><BaseUnit m='3' s='-1'/></Unit></UnitDefinitions><TypeDefinitions>"
                        + (version == 2
                                ? "<SimpleType name='Level'><Real unit='m' min='0'/></SimpleType>"
                                : "<Float64Type name='Level' unit='m' min='0'/>")
                        + "</TypeDefinitions><DefaultExperiment startTime='0' stopTime='4' stepSize='0.5'/>",
                unknowns(version, "Outputs", "Output", 0, 6)
                        + unknowns(version, "Derivatives", "ContinuousStateDerivative", 1),
                List.of(
                        "Float64 h 0 causality='output' initial='exact' declaredType='Level' start='1'",
                        "Float64 der(h) 1 unit='m/s' derivative='" + (version == 2 ? 1 : 0) + "'",
                        "Float64 feed.q[1] 2 causality='input' unit='cubes' start='0'",
                        "Float64 tank.k 3 " + parameter + "unit='m2/s' start='0.5' min='0'",
                        "Float64 area 4 " + parameter + "unit='m2' start='2' min='0.1'",
                        "Float64 direct 5 " + parameter + "unit='s/m2' start='0'",
                        "Float64 y 6 causality='output' declaredType='Level'",
                        "Int32 trick 40 " + parameter + "start='0'"));
    }

    static Fmus ball(int version) {
        String count = " causality='output' variability='discrete'";
        return new Fmus(
                "ball",
                version,
                "",
                unknowns(version, "Outputs", "Output", 0, 1)
                        + unknowns(version, "Derivatives", "ContinuousStateDerivative", 2, 3)
                        + (version == 3 ? "<EventIndicator valueReference='0'/>" : ""),
                List.of(
                        "Float64 h 0 causality='output' initial='exact' start='1'",
                        "Float64 v 1 causality='output' initial='exact' start='0'",
                        "Float64 der(h) 2",
                        "Float64 der(v) 3",
                        "Float64 e 4 causality='parameter' variability='fixed' start='0.8'",
                        "Int32 bounces 40" + count,
                        "Int32 ticks 41" + count,
                        "Int32 lastTick 42 causality='parameter' variability='fixed' start='1000'",
                        "Boolean rose 43" + count,
                        "Boolean held 44 causality='input' variability='discrete' start='false'"));
    }

    /** @param scalars the types that get an input and an output */
    static Fmus types(List<String> scalars) {
        String parameter = "causality='parameter' variability='fixed' ";
        String columns = "<Dimension valueReference='40'/>";
        List<String> variables = new ArrayList<>(List.of(
                "Float64 A 0 " + parameter + "start='1 0 0 1'><Dimension start='2'/>" + columns + "<Alias name='B'/>",
                "Float64 u 10 causality='input' start='1 2'>" + columns,
                "Float64 y 20 causality='output'><Dimension start='2'/><Alias name='z'/>",
                "UInt64 n 40 causality='structuralParameter' variability='fixed' start='2' max='4'",
                "UInt64 big 41 " + parameter + "start='0'",
                "String text 42 " + parameter + "><Start value=''/>",
                "Binary bytes 43 causality='input'><Start value='00'/>",
                "Int32 length 44",
                "Int32 lastByte 45",
                "Int32 odd 46",
                "Enumeration speed 47 " + parameter + "declaredType='Speed' start='1'"));
        for (int i = 0; i < scalars.size(); i++) {
            String type = scalars.get(i);
            variables.add(type + " in" + type + " " + (50 + i) + " causality='input' start='0'");
            variables.add(type + " out" + type + " " + (70 + i) + " causality='output'");
        }
        return new Fmus(
                "types",
                3,
                "<TypeDefinitions><EnumerationType name='Speed'><Item name='slow' value='1'/><Item name='fast' value='5'/>"
                        + "</EnumerationType></TypeDefinitions>",
                "<Output valueReference='20'/>",
                variables);
    }

    static Fmus chain() {
        int size = 60;
        return new Fmus(
                "chain",
                3,
                "",
                IntStream.range(0, size)
                        .mapToObj(i -> "<ContinuousStateDerivative valueReference='" + (size + i) + "' dependencies='"
                                + (i == 0 ? "" : i - 1 + " ") + i + "'/>")
                        .collect(Collectors.joining()),
                IntStream.range(0, 2 * size)
                        .mapToObj(i -> i < size
                                ? "Float64 x" + i + " " + i
                                : "Float64 der(x" + (i - size) + ") " + i + " derivative='" + (i - size) + "'")
                        .toList());
    }

    static byte[] compile(String model, String... flags) {
        return BINARIES.computeIfAbsent(model + List.of(flags), key -> {
            try {
                Path folder = Files.createTempDirectory("fmu-source");
                for (String name : List.of("frame.h", model + ".c")) {
                    Files.write(
                            folder.resolve(name),
                            Folder.inBundle(Fmus.class, "c").bytes(name));
                }
                List<String> command =
                        new ArrayList<>(List.of("gcc", "-shared", "-fPIC", "-o", "m.so", model + ".c", "-lm"));
                command.addAll(List.of(flags));
                Process gcc = new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .start();
                String said = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                assertEquals(0, gcc.waitFor(), said);
                byte[] binary = Files.readAllBytes(folder.resolve("m.so"));
                for (String name : List.of("frame.h", model + ".c", "m.so", "")) {
                    Files.delete(folder.resolve(name));
                }
                return binary;
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        });
    }

    String description() {
        return new String(files.get("modelDescription.xml"), StandardCharsets.UTF_8);
    }

    /** Replaces a pattern in the model description. */
    Fmus edit(String pattern, String replacement) {
        String edited = description().replaceAll(pattern, replacement);
        assertNotEquals(description(), edited, pattern);
        return with("modelDescription.xml", edited);
    }

    Fmus with(String name, String text) {
        return with(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Fmus with(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    Fmus without(String name) {
        files.remove(name);
        return this;
    }

    byte[] zip() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    Path write(Path file) throws IOException {
        return Files.write(file, zip());
    }
}
