package org.loopwright.ui;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.Folder;
import org.loopwright.base.Numbers;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.Project;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.ui.internal.files.Overlay;

/**
 * All that decides how a run goes, by the names that the user knows, so that runs can be told apart.
 *
 * @param judging the requirements and the scenario's times, which do not change a trend
 */
record Facts(Map<Key, String> values, List<String> judging) {
    private static final int MOST_NAMED = 3;

    /** The most telling first. */
    enum Kind {
        SCENARIO,
        BLOCK,
        VALUE,
        MODEL,
        WIRE
    }

    /** @param blocks those without which it makes no sense */
    record Key(Kind kind, String name, List<String> blocks) {}

    static Facts of(Project project, Optional<String> scenarioName) {
        Loop loop = project.loop();
        Facts facts = new Facts(new LinkedHashMap<>(), new ArrayList<>());
        loop.getBlocks().forEach(block -> facts.add(block, project.folder()));
        loop.getWires()
                .forEach(wire -> facts.values.put(
                        new Key(
                                Kind.WIRE,
                                wire.getFrom() + " \u2192 " + wire.getTo(),
                                List.of(blockOf(wire.getFrom()), blockOf(wire.getTo()))),
                        ""));
        Optional<Scenario> scenario = loop.getScenarios().stream()
                .filter(each -> scenarioName.isEmpty() || scenarioName.get().equals(each.getName()))
                .findFirst();
        scenario.ifPresent(chosen -> {
            if (loop.getScenarios().size() > 1) {
                facts.values.put(new Key(Kind.SCENARIO, "scenario", List.of()), chosen.getName());
            }
            chosen.getSettings().forEach(setting -> facts.put(setting.getName(), setting.getValue()));
            facts.judging.addAll(List.of(chosen.getDuration(), chosen.getEvery(), chosen.getTolerance()));
        });
        Stream.concat(
                        loop.getRequirements().stream(),
                        scenario.stream().flatMap(chosen -> chosen.getRequirements().stream()))
                .forEach(each -> facts.judging.addAll(List.of(
                        each.getName(),
                        each.getSignal(),
                        each.getStatistic(),
                        each.getLow(),
                        each.getHigh(),
                        each.getFrom(),
                        each.getTo(),
                        each.getAllowance())));
        return facts;
    }

    /** @param sets each as {@code NAME=VALUE} */
    Facts with(List<String> sets) {
        Facts facts = new Facts(new LinkedHashMap<>(values), judging);
        sets.stream().map(set -> set.split("=", 2)).forEach(sides -> facts.put(sides[0].strip(), sides[1]));
        return facts;
    }

    private static String blockOf(String name) {
        return name.strip().replaceFirst("\\..*", "");
    }

    private void add(Block block, Folder folder) {
        String prefix = block.getName() + ".";
        values.put(new Key(Kind.BLOCK, block.getName(), List.of()), "");
        if (block instanceof Source source) {
            source.getChannels()
                    .forEach(channel -> put(
                            prefix + channel.getName(),
                            channel.getSchedule() + unitOf(channel.getSchedule(), channel.getUnit())));
        }
        if (block instanceof Controller controller) {
            put(prefix + "period", controller.getPeriod());
            put(prefix + "hold", controller.getHold());
            put(prefix + "level", controller.getLevel());
        }
        if (block instanceof ConfiguredBlock configured) {
            put(prefix + "type", configured.getType());
            configured.getSettings().forEach(setting -> put(prefix + setting.getName(), setting.getValue()));
            for (Row row : configured.getRows()) {
                put(prefix + row.getName(), row.getTable());
                for (Setting cell : row.getCells()) {
                    put(prefix + row.getName() + "." + cell.getName(), cell.getValue());
                }
            }
            if (!configured.getModel().isEmpty()) {
                for (String file : ModelFile.filesOf(folder, configured.getModel())) {
                    byte[] bytes = folder.bytes(file);
                    values.put(
                            new Key(Kind.MODEL, file, List.of(block.getName())),
                            Overlay.find(folder, file).isPresent()
                                    ? new String(bytes, StandardCharsets.ISO_8859_1)
                                    : PlantFile.of(file, bytes).digest());
                }
            }
        }
    }

    private static String unitOf(String schedule, String unit) {
        return unit.isBlank() || unit.equals("1")
                ? ""
                : schedule.matches(Numbers.PATTERN) ? " " + unit : " [" + unit + "]";
    }

    private void put(String name, String value) {
        if (!value.isBlank()) {
            values.put(new Key(Kind.VALUE, name, List.of(blockOf(name))), value.strip());
        }
    }

    /** What is not the same in all runs, which are the newest first. What has changed most lately comes first. */
    static List<Key> differences(List<Facts> runs) {
        Set<Key> keys = new LinkedHashSet<>();
        for (int i = 1; i < runs.size(); i++) {
            Facts newer = runs.get(i - 1);
            Facts older = runs.get(i);
            Stream.concat(newer.values.keySet().stream(), older.values.keySet().stream())
                    .filter(key -> !Objects.equals(newer.values.get(key), older.values.get(key))
                            && newer.admits(key)
                            && older.admits(key))
                    .sorted(Comparator.comparing(Key::kind))
                    .forEach(keys::add);
        }
        return List.copyOf(keys);
    }

    private boolean admits(Key key) {
        return key.blocks.stream().allMatch(block -> values.containsKey(new Key(Kind.BLOCK, block, List.of())));
    }

    /** What these keys are in this run, which is one of {@code runs}. */
    String describe(List<Key> keys, List<Facts> runs) {
        List<String> parts = keys.stream()
                .filter(this::admits)
                .map(key -> describe(key, runs))
                .distinct()
                .toList();
        String more = parts.size() > MOST_NAMED ? ", and " + (parts.size() - MOST_NAMED) + " more" : "";
        return String.join(", ", parts.subList(0, Math.min(MOST_NAMED, parts.size()))) + more;
    }

    private String describe(Key key, List<Facts> runs) {
        return switch (key.kind) {
            case BLOCK, WIRE -> (values.containsKey(key) ? "with " : "without ") + key.name;
            case SCENARIO -> "scenario " + values.getOrDefault(key, "by default");
            case VALUE -> key.name + " = " + values.getOrDefault(key, "default");
            case MODEL -> {
                List<String> texts = runs.stream()
                        .map(run -> run.values.getOrDefault(key, ""))
                        .distinct()
                        .toList();
                yield key.name + " version " + (texts.size() - texts.indexOf(values.getOrDefault(key, "")));
            }
        };
    }
}
