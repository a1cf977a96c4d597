package org.loopwright.model.edit;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.model.loop.Alarm;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Node;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Shape;
import org.loopwright.model.loop.Wire;

/** Renames an element together with all that refers to it. References are text, so they are found by their form. */
public final class Rename {
    private static final String WORD_START = "(?<![\\p{L}\\p{N}_.])";
    private static final String WORD_END = "(?![\\p{L}\\p{N}_])";

    /** The settings of a controller that list the compartments of its model. */
    private static final Set<String> MODELLED = Set.of("plant", "partition", "nonlinear");

    private static final Pattern QUANTITY =
            Pattern.compile("\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?\\s*[\\p{L}%,].*", Pattern.DOTALL);

    private static final Map<EClass, EAttribute> NAMING_SIGNALS = Map.of(
            Literals.REQUIREMENT, Literals.REQUIREMENT__SIGNAL,
            Literals.PLOT, Literals.PLOT__SIGNALS,
            Literals.TAG, Literals.TAG__SIGNAL);

    private final EditingDomain domain;
    private final CompoundCommand command;
    private final EObject element;
    private final String before;
    private final String after;

    /** The controllers whose model includes the element, and whose own names therefore hold its name. */
    private final Set<String> modellers = new HashSet<>();

    /** Of all blocks, and of those controllers' rows. */
    private final Set<String> names = new HashSet<>();

    private Rename(EditingDomain domain, EObject element, String owner, String old, String name) {
        this.domain = domain;
        this.element = element;
        command = new CompoundCommand("Rename " + old);
        before = owner + old;
        after = owner + name;
    }

    /** Why the element cannot have this name; empty if it can. */
    public static Optional<String> refusal(Named element, String name) {
        if (!isUnique(element)) {
            return Optional.empty();
        }
        if (element instanceof Group ? name.isBlank() : !Names.isIdentifier(name)) {
            return Optional.of(
                    Names.quote(name) + " is no name. Start with a letter, and use letters, digits and underscores.");
        }
        return isTaken(element, name)
                ? Optional.of("The name " + Names.quote(name) + " is taken. Choose another.")
                : Optional.empty();
    }

    private static boolean isUnique(Named element) {
        return element instanceof Block || element instanceof Channel || element instanceof Group;
    }

    private static boolean isTaken(Named element, String name) {
        return element.eContainer() != null
                && element.eContainer().eContents().stream()
                        .anyMatch(other -> other != element
                                && other.eContainmentFeature() == element.eContainmentFeature()
                                && ((Named) other).getName().equals(name));
    }

    /**
     * References follow a block, a channel, a row and a group; anything else just gets the name.
     *
     * @throws InputException with the {@link #refusal}
     */
    public static Command command(EditingDomain domain, Named element, String name) {
        refusal(element, name).ifPresent(reason -> {
            throw new InputException(reason);
        });
        String owner = element.eContainer() instanceof Block block ? block.getName() + "." : "";
        Rename rename = new Rename(domain, element, owner, element.getName(), name);
        rename.command.append(new SetCommand(domain, element, Literals.NAMED__NAME, name));
        // Where two have one name, the references stay with the other.
        if (EcoreUtil.getRootContainer(element) instanceof Loop loop
                && !element.getName().isEmpty()
                && (isUnique(element) || element instanceof Row)
                && !isTaken(element, element.getName())) {
            rename.followIn(loop, element);
        }
        return rename.command;
    }

    /**
     * Has the loop follow a port, a parameter or another variable that was renamed in a block's equations.
     *
     * @return a command that cannot be executed if nothing refers to the name
     */
    public static Command variable(EditingDomain domain, ConfiguredBlock block, String old, String name) {
        // The variable is no element of the loop, so a setting that is in none stands for it.
        EObject variable = LoopFactory.eINSTANCE.createSetting();
        Rename full = new Rename(domain, variable, block.getName() + ".", old, name);
        if (EcoreUtil.getRootContainer(block) instanceof Loop loop) {
            full.followIn(loop, block);
        }
        Rename local = new Rename(domain, variable, "", old, name);
        block.eAllContents().forEachRemaining(local::followWithin);
        // Where one text holds the name in both forms, the full one is followed.
        full.command.getCommandList().forEach(local.command::append);
        return local.command;
    }

    /** A controller's own settings are not over the names of its model, and a quantity's unit is no name. */
    private void followWithin(EObject object) {
        if (object instanceof Row || !(object.eContainer() instanceof Row)) {
            change(
                    object,
                    Literals.NAMED__NAME,
                    text -> text.matches(Pattern.quote(before) + "([.\\[].*)?")
                            ? after + text.substring(before.length())
                            : text);
        }
        if (object instanceof Setting setting
                && !(object.eContainer() instanceof Controller)
                && !QUANTITY.matcher(setting.getValue()).matches()) {
            followValue(setting);
        }
    }

    private void followIn(Loop loop, Named holder) {
        for (Block block : loop.getBlocks()) {
            if (holder instanceof Compartment && block instanceof Controller controller && models(controller, holder)) {
                modellers.add(block.getName());
                controller.getRows().forEach(row -> names.add(row.getName()));
            }
            names.add(block.getName());
        }
        loop.eAllContents().forEachRemaining(element instanceof Group ? this::followGroup : this::follow);
    }

    private static boolean models(Controller controller, Named compartment) {
        return controller.getSettings().stream()
                .anyMatch(set -> MODELLED.contains(set.getName())
                        && Names.split(set.getValue().replace(';', ',')).contains(compartment.getName()));
    }

    private void followGroup(EObject object) {
        if (object instanceof Placed placed && placed.getGroup().equals(before)) {
            change(placed, Literals.PLACED__GROUP, text -> after);
        }
    }

    private void follow(EObject object) {
        if (object instanceof Wire) {
            change(object, Literals.WIRE__FROM, this::inFullNames);
            change(object, Literals.WIRE__TO, this::inFullNames);
        } else if (object instanceof Alarm) {
            change(object, Literals.ALARM__SOURCE, this::inSource);
        } else if (NAMING_SIGNALS.containsKey(object.eClass())) {
            change(object, Objects.requireNonNull(NAMING_SIGNALS.get(object.eClass())), this::inFullNames);
        } else if (object instanceof Node && element instanceof Controller) {
            change(object, Literals.NODE__CONTROLLERS, this::inList);
        } else if (object instanceof Shape && element instanceof Block) {
            change(object, Literals.SHAPE__BLOCK, text -> text.equals(before) ? after : text);
        } else if (object instanceof Channel) {
            change(object, Literals.CHANNEL__SCHEDULE, this::inExpression);
        } else if (object instanceof Setting setting) {
            followValue(setting);
        }
        followName(object);
    }

    private void followName(EObject object) {
        if (object != element && (object instanceof Setting || object instanceof Row) && hasFullName(object)) {
            change(object, Literals.NAMED__NAME, this::inFullNames);
        }
    }

    private boolean hasFullName(EObject object) {
        return object.eContainer() instanceof Scenario
                || object.eContainer() instanceof Block owner && modellers.contains(owner.getName());
    }

    private void followValue(Setting setting) {
        String key = setting.getName().replaceFirst(".*\\.", "");
        boolean ofController = setting.eContainer() instanceof Controller || setting.eContainer() instanceof Scenario;
        if (ofController && (MODELLED.contains(key) || key.equals("fallback"))) {
            change(setting, Literals.SETTING__VALUE, this::inList);
        } else if (!key.equals("unit") && !key.endsWith("Unit")) {
            change(setting, Literals.SETTING__VALUE, this::inExpression);
        }
    }

    /** An alarm watches a signal or a controller. */
    private String inSource(String text) {
        return element instanceof Controller && text.strip().equals(before) ? after : inFullNames(text);
    }

    private String inList(String text) {
        return replace(text, "", "(?=\\s*([,;]|$))");
    }

    private String inFullNames(String text) {
        String end = element instanceof Block ? "(?=\\.)" : WORD_END;
        String changed = replace(text, "", end);
        for (String controller : modellers) {
            changed = replace(changed, controller + ".", end);
            changed = inPorts(changed, controller);
        }
        return changed;
    }

    /** A controller measures {@code bed.Q} at its port {@code bed_Q}, unless that port is a row's or another block's. */
    private String inPorts(String text, String controller) {
        String port = before.replace('.', '_') + (element instanceof Block ? "_" : "");
        String others = names.stream()
                .filter(name -> name.startsWith(port))
                .map(name -> "(?!" + Pattern.quote(name) + "(_|" + WORD_END + "))")
                .collect(Collectors.joining());
        return text.replaceAll(
                WORD_START
                        + Pattern.quote(controller + ".")
                        + others
                        + Pattern.quote(port)
                        + (element instanceof Block ? "" : WORD_END),
                Matcher.quoteReplacement(
                        controller + "." + after.replace('.', '_') + (element instanceof Block ? "_" : "")));
    }

    /** {@code level.start} is the block's own start value, even if another block is named level. */
    private String inExpression(String text) {
        return replace(text, "", element instanceof Block ? "(?=\\.[\\p{L}_])(?!\\.start" + WORD_END + ")" : WORD_END);
    }

    /** What stands in single quotes is a unit, and stays. */
    private String replace(String text, String prefix, String lookAhead) {
        if (!text.contains(before)) {
            return text;
        }
        return Pattern.compile("'[^']*'|" + WORD_START + Pattern.quote(prefix + before) + lookAhead)
                .matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(found.group().startsWith("'") ? found.group() : prefix + after));
    }

    private void change(EObject owner, EAttribute attribute, UnaryOperator<String> rewrite) {
        String text = String.valueOf(owner.eGet(attribute));
        String rewritten = rewrite.apply(text);
        if (!rewritten.equals(text)) {
            command.append(new SetCommand(domain, owner, attribute, rewritten));
        }
    }
}
