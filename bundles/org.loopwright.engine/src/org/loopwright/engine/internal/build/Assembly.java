package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.equations.model.Neighbours;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Source;

/** The blocks of a loop under one set of overrides, each made when it is first needed. */
final class Assembly {
    private final Workshop workshop;
    private final Graph graph = new Graph();
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Map<String, Modifiers> modifiers = new HashMap<>();
    private final Set<Modifiers.Modifier> overridden = new HashSet<>();
    private final Map<String, Part> parts = new HashMap<>();
    private final Map<String, List<String>> supervisors;

    Assembly(Workshop workshop, List<Modifiers.Modifier> overrides, Problems problems) {
        this.workshop = workshop;
        Set<String> names = new HashSet<>();
        for (Block block : workshop.project().loop().getBlocks()) {
            problems.check(block.getName(), LoopFile.locate(block), () -> {
                blocks.put(newName(block.getName(), names), block);
                modifiers.put(block.getName(), drawnSettings(block, problems));
            });
        }
        for (Modifiers.Modifier override : overrides) {
            problems.check("", override.location(), () -> {
                Address address = address(override.name());
                Modifiers.Modifier local = new Modifiers.Modifier(address.local, override.text(), override.location());
                modifiers.getOrDefault(address.block, new Modifiers()).put(local);
                overridden.add(local);
            });
        }
        supervisors = controllers().stream()
                .sorted(Comparator.comparing(controller -> !isActive(controller)))
                .collect(Collectors.groupingBy(controller -> setting(controller, "fallback")));
    }

    /** A full name, cut after the block. */
    record Address(String block, String local) {}

    /** Checks a name and takes it. */
    static String newName(String name, Set<String> taken) {
        if (!Names.isIdentifier(name)) {
            throw new InputException(Names.quote(name) + " cannot be a name. Use a letter, then letters, digits or _.");
        }
        if (!taken.add(name)) {
            throw new InputException("The name " + name + " is used twice. Rename one.");
        }
        return name;
    }

    private static Modifiers drawnSettings(Block block, Problems problems) {
        List<Modifiers.Modifier> all = new ArrayList<>();
        if (block instanceof org.loopwright.model.loop.Controller controller) {
            Location location = LoopFile.locate(block);
            all.add(new Modifiers.Modifier("period", controller.getPeriod(), location));
            all.add(new Modifiers.Modifier("hold", controller.getHold(), location));
        }
        if (block instanceof ConfiguredBlock configured) {
            configured.getSettings().forEach(setting -> all.add(Overrides.modifier(setting.getName(), setting)));
            configured
                    .getRows()
                    .forEach(row -> row.getCells()
                            .forEach(cell -> all.add(Overrides.modifier(row.getName() + "." + cell.getName(), cell))));
        }
        // Whole arrays go first, since one replaces the settings of its elements.
        all.sort(Comparator.comparing(modifier -> modifier.name().contains("[")));
        Modifiers result = new Modifiers();
        for (Modifiers.Modifier modifier : all) {
            if (modifier.text().isBlank()) {
                continue;
            }
            if (result.peek(modifier.name()).isPresent()) {
                problems.add(Problem.error(modifier.location(), modifier.name() + " is set twice. Remove one.")
                        .within(block.getName(), Location.NONE));
            }
            result.put(modifier);
        }
        return result;
    }

    Workshop workshop() {
        return workshop;
    }

    boolean isController(String name) {
        return blocks.get(name) instanceof org.loopwright.model.loop.Controller;
    }

    List<String> controllers() {
        return blocks.keySet().stream().filter(this::isController).toList();
    }

    /** The controllers that name this one as their fallback, an active one first. */
    List<String> supervisorsOf(String fallback) {
        return supervisors.getOrDefault(fallback, List.of());
    }

    boolean isActive(String controller) {
        return !setting(controller, "active").equals("false");
    }

    private String setting(String block, String name) {
        return modifiers
                .getOrDefault(block, new Modifiers())
                .peek(name)
                .map(Modifiers.Modifier::text)
                .orElse("");
    }

    Graph graph() {
        return graph;
    }

    Collection<Block> blocks() {
        return blocks.values();
    }

    /** Whether a scenario or --set gave this, rather than the block itself. */
    boolean isOverride(Modifiers.Modifier modifier) {
        return overridden.contains(modifier);
    }

    Address address(String fullName) {
        if (fullName.isBlank()) {
            throw new InputException("The name is missing. Give one, such as tank.V.");
        }
        if (workshop.project().isLoneModel()
                && blocks.size() == 1
                // The names in a file of code may have dots, and begin as the file does.
                && (workshop.library().format(workshop.project().label()).isPresent()
                        || !fullName.startsWith(blocks.keySet().iterator().next() + "."))) {
            return new Address(blocks.keySet().iterator().next(), fullName);
        }
        int dot = fullName.indexOf('.');
        String block = dot < 0 ? fullName : fullName.substring(0, dot);
        if (!blocks.containsKey(block)) {
            throw new InputException(Names.quote(fullName) + " is unknown: there is no block " + Names.quote(block)
                    + ". " + Names.suggest(block, blocks.keySet()));
        }
        if (dot < 0) {
            throw new InputException(block + " is a block. Name something in it, as " + block + ".NAME.");
        }
        return new Address(block, fullName.substring(dot + 1));
    }

    /** As the user writes it. */
    String fullName(String block, String local) {
        return workshop.project().isLoneModel() && blocks.size() == 1 ? local : block + "." + local;
    }

    Part part(String name) {
        Part part = parts.get(name);
        if (part == null) {
            Block block = Objects.requireNonNull(blocks.get(name));
            try {
                part = make(block, modifiers.getOrDefault(name, new Modifiers()));
            } catch (InputException e) {
                throw e.within(name, LoopFile.locate(block));
            }
            parts.put(name, part);
        }
        return part;
    }

    private Part make(Block block, Modifiers settings) {
        List<EquationFunction> functions = workshop.library().functions();
        if (block instanceof Compartment compartment) {
            return CompartmentPart.of(
                    compartment, new Context(graph, functions, block.getName(), settings, new View(false)), workshop);
        }
        if (block instanceof org.loopwright.model.loop.Controller controller) {
            return new ControllerPart(
                    controller, new Context(new Graph(), functions, block.getName(), settings, new View(true)), this);
        }
        return new SourcePart((Source) block, settings, workshop);
    }

    /** The other blocks as one block's settings see them. */
    private final class View implements Neighbours {
        /** A controller sees a compartment's parameters as drawn: a changed plant must not reach its model. */
        private final boolean ofController;

        View(boolean ofController) {
            this.ofController = ofController;
        }

        @Override
        public Optional<Constant> find(String name) {
            int dot = name.indexOf('.');
            Block block = blocks.get(name.substring(0, Math.max(dot, 0)));
            if (block == null) {
                return Optional.empty();
            }
            boolean drawn = ofController && block instanceof Compartment && !name.endsWith(".start");
            return (drawn ? workshop.drawn() : Assembly.this)
                    .part(block.getName())
                    .constant(name.substring(dot + 1));
        }

        @Override
        public List<String> near(String name) {
            String head = name.replaceFirst("\\..*", "");
            if (blocks.get(head) instanceof Compartment && part(head) instanceof CompartmentPart compartment) {
                return compartment.model().constantNames().stream()
                        .map(local -> head + "." + local)
                        .toList();
            }
            if (blocks.get(head) instanceof Compartment) {
                return part(head).settableNames().stream()
                        .map(local -> head + "." + local)
                        .toList();
            }
            return blocks.keySet().stream()
                    .map(block -> block + name.substring(head.length()))
                    .filter(other -> !other.equals(name))
                    .toList();
        }
    }
}
