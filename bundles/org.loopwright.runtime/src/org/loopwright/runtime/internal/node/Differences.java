package org.loopwright.runtime.internal.node;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Numbers;
import org.loopwright.model.loop.Alarm;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.runtime.Setup;

/** What would change on a node, as lines for a person. The drawing, descriptions, plots and requirements do not count. */
final class Differences {
    private static final int LONGEST_VALUE = 60;

    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Set<String> wholes = new HashSet<>();

    private Differences(Shipment shipment, List<String> tunings) {
        Setup setup = shipment.open();
        Loop loop = setup.project().loop();
        facts.put("loop", loop.getName());
        facts.put("speed", Numbers.brief(setup.speed()));
        loop.getBlocks().forEach(this::add);
        loop.getWires()
                .forEach(wire -> facts.put(
                        "wire " + wire.getFrom().strip() + " to " + wire.getTo().strip(), ""));
        for (Alarm alarm : loop.getAlarms()) {
            facts.put(
                    "alarm "
                            + (alarm.getName().isBlank()
                                    ? alarm.getSource().strip() + " "
                                            + alarm.getKind().strip()
                                    : alarm.getName().strip()),
                    alarm.eClass().getEAttributes().stream()
                            .filter(alarm::eIsSet)
                            .map(attribute -> attribute.getName() + " " + alarm.eGet(attribute))
                            .collect(Collectors.joining(", ")));
        }
        loop.getScenarios().stream()
                .filter(scenario -> setup.options()
                        .scenario()
                        .map(scenario.getName()::equals)
                        .orElse(true))
                .findFirst()
                .ifPresent(scenario -> {
                    facts.put(
                            "scenario",
                            scenario.getName() + (setup.injectsFaults() ? "" : ", without injected faults"));
                    scenario.getSettings()
                            .forEach(setting -> facts.put(setting.getName().strip(), setting.getValue()));
                });
        Stream.concat(setup.options().sets().stream(), tunings.stream())
                .map(set -> set.split("=", 2))
                .forEach(set -> facts.put(set[0].strip(), set[set.length - 1]));
        shipment.files().forEach((name, content) -> facts.put("file " + name, content));
        facts.put("heartbeat", setup.deployment().getHeartbeat());
        setup.deployment().getNodes().forEach(node -> add("node ", node));
        for (org.loopwright.model.loop.Endpoint endpoint : setup.deployment().getEndpoints()) {
            add("endpoint ", endpoint);
            endpoint.getTags()
                    .forEach(tag -> facts.put(
                            "tag " + tag.getSignal().strip(),
                            Stream.of(
                                            tag.getNode(),
                                            tag.getRawLow(),
                                            tag.getRawHigh(),
                                            tag.getLow(),
                                            tag.getHigh(),
                                            tag.getFrozen(),
                                            "on " + endpoint.getName())
                                    .filter(cell -> !cell.isBlank())
                                    .collect(Collectors.joining(" "))));
        }
    }

    private void add(Block block) {
        facts.put("block " + block.getName(), "");
        wholes.add(block.getName());
        add("", block);
        for (EObject child : block.eContents()) {
            if (child instanceof Channel channel) {
                facts.put(block.getName() + "." + channel.getName(), channel.getSchedule());
                facts.put(block.getName() + "." + channel.getName() + ".unit", channel.getUnit());
            } else if (child instanceof Row row) {
                add(block.getName() + ".", row);
            }
        }
    }

    private void add(String prefix, Named element) {
        String name = prefix + element.getName() + ".";
        for (EAttribute attribute : element.eClass().getEAllAttributes()) {
            if (!Set.of("name", "description", "symbol").contains(attribute.getName()) && element.eIsSet(attribute)) {
                facts.put(name + attribute.getName(), String.valueOf(element.eGet(attribute)));
            }
        }
        for (EObject child : element.eContents()) {
            if (child instanceof Setting setting) {
                facts.put(name + setting.getName().strip(), setting.getValue());
            }
        }
    }

    /** Each line begins with +, - or ~. */
    static List<String> between(Shipment old, List<String> oldTunings, Shipment next, List<String> nextTunings) {
        Differences before = new Differences(old, oldTunings);
        Differences after = new Differences(next, nextTunings);
        List<String> lines = new ArrayList<>();
        before.onlyIn(after, "- ", lines);
        after.onlyIn(before, "+ ", lines);
        after.facts.forEach((key, value) -> Optional.ofNullable(before.facts.get(key))
                .filter(was -> !was.strip().equals(value.strip()))
                .ifPresent(was -> lines.add("~ " + key
                        + (key.startsWith("file ") ? " has changed" : ": " + brief(was) + " -> " + brief(value))
                        + (oldTunings.contains(key + "=" + was) ? " (it was tuned on the node)" : ""))));
        return lines;
    }

    private void onlyIn(Differences other, String mark, List<String> lines) {
        facts.forEach((key, value) -> {
            String block = key.replaceFirst("\\..*", "");
            // A block that comes or goes whole takes one line.
            if (!other.facts.containsKey(key)
                    && (other.wholes.contains(block) || !wholes.contains(block) || block.equals(key))) {
                lines.add(mark + key + (value.isBlank() || key.startsWith("file ") ? "" : ": " + brief(value)));
            }
        });
    }

    private static String brief(String value) {
        String text = value.isBlank() ? "the default" : value.strip();
        return text.length() > 2 * LONGEST_VALUE
                ? text.substring(0, LONGEST_VALUE) + " ... " + text.substring(text.length() - LONGEST_VALUE)
                : text;
    }
}
