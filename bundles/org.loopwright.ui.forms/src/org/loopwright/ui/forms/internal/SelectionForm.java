package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.PlantType;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.Cause;
import org.loopwright.ui.editors.BlockEditor;
import org.loopwright.ui.editors.OpenLoop;

/** What every element has, then the editor of a block's type or the channels of a source. */
final class SelectionForm {
    private static final List<String> SYMBOLS =
            List.of("vessel", "column", "tank", "membrane", "exchanger", "cabin", "splitter", "terminal");

    private final OpenLoop document;
    private final Element element;
    private final Values values;
    private final Form form;
    private Optional<BlockEditor> editor = Optional.empty();

    SelectionForm(Composite parent, OpenLoop document) {
        this.document = document;
        element = document.selection();
        values = new Values(document);
        FormPane pane = new FormPane(parent, "Defaults are grey. A value may carry a unit.");
        form = new Form(pane.body(), document);
        Composite top = Widgets.panel(form.panel(), 1);
        Label title = Widgets.heading(top, "");
        Label remark = Widgets.label(top);
        form.follow(() -> {
            Widgets.write(title, title());
            Widgets.report(remark, document.problems(element, ""), about());
        });
        form.fields("", this::common);
        if (element instanceof Source source) {
            form.table(new Channels(document, source));
        }
        form.refresh();
        if (element instanceof ConfiguredBlock block) {
            editor = Optional.of(typeEditor(pane.body(), block));
        }
    }

    /** A contributed editor that fails gives way to the one made from the description. */
    private BlockEditor typeEditor(Composite parent, ConfiguredBlock block) {
        Optional<IConfigurationElement> contributed = Stream.of(
                        Platform.getExtensionRegistry().getConfigurationElementsFor("org.loopwright.ui.blockEditors"))
                .filter(extension -> block.getType().equals(extension.getAttribute("type")))
                .findFirst();
        Composite holder = Widgets.panel(parent, 1);
        if (contributed.isPresent()) {
            try {
                BlockEditor made = (BlockEditor) contributed.get().createExecutableExtension("class");
                Widgets.stretch(made.createControl(holder, document, block));
                return Objects.requireNonNull(made);
            } catch (CoreException | RuntimeException | LinkageError e) {
                ILog.of(SelectionForm.class).error("The editor for the type " + block.getType() + " failed", e);
                Stream.of(holder.getChildren()).forEach(Control::dispose);
                Widgets.say(
                        Widgets.label(holder),
                        "This type's own form failed with " + e + ". Tell the author of its bundle.");
            }
        }
        BlockEditor described = new DescribedEditor();
        described.createControl(holder, document, block);
        return described;
    }

    private Optional<ControllerType> controllerType() {
        return document.library().controllers().stream()
                .filter(type -> element instanceof Controller block && type.id().equals(block.getType()))
                .findFirst();
    }

    private String title() {
        String kind = controllerType()
                .map(ControllerType::title)
                .orElse(element.eClass().getName());
        return element instanceof Named named ? kind + " " + named.getName() : kind;
    }

    private String about() {
        if (element instanceof Loop) {
            return "Select a block or a wire to see its properties. Scenarios, requirements and plots have their own pages, under the diagram.";
        }
        return controllerType()
                .map(ControllerType::description)
                .or(() -> document.library().compartments().stream()
                        .filter(type -> element instanceof Compartment block
                                && type.id().equals(block.getType()))
                        .map(CompartmentType::description)
                        .findFirst())
                .or(() -> document.library().plants().stream()
                        .filter(type -> element instanceof Compartment block
                                && type.id().equals(block.getType()))
                        .map(PlantType::description)
                        .findFirst())
                .orElse("");
    }

    private List<Property> common() {
        List<Property> lines = new ArrayList<>();
        if (element instanceof Named named) {
            lines.add(values.name(
                    named,
                    element instanceof Block ? "Wires and other references follow a new name" : "What it is called"));
        }
        lines.add(values.description(element));
        if (element instanceof ConfiguredBlock block && !block.getType().isEmpty() && about().isEmpty()) {
            List<String> installed = block instanceof Controller
                    ? document.library().controllers().stream()
                            .map(ControllerType::id)
                            .toList()
                    : Stream.concat(
                                    document.library().compartments().stream().map(CompartmentType::id),
                                    document.library().plants().stream().map(PlantType::id))
                            .toList();
            lines.add(values.attribute(
                    block,
                    Literals.CONFIGURED_BLOCK__TYPE,
                    Property.choice("type", "", installed, "No installed bundle offers this type")));
        }
        lines.addAll(ofKind(values, element));
        if (element instanceof Wire wire) {
            lines.add(values.attribute(wire, Literals.WIRE__FROM, "", "The output, as block.port")
                    .completing(values::signalNames)
                    .withoutDefault());
            lines.add(values.attribute(wire, Literals.WIRE__TO, "", "The input, as block.port")
                    .completing(values::signalNames)
                    .withoutDefault());
            String unit = values.signals().getOrDefault(wire.getFrom(), "");
            if (!unit.isEmpty()) {
                lines.add(Property.fact(wire, "unit", unit, "The output's unit. The wire converts to the input's"));
            }
        }
        return lines;
    }

    void reveal(Cause cause) {
        if (!form.reveal(cause.owner(), cause.field())) {
            editor.ifPresent(shown -> shown.reveal(cause.owner(), cause.field()));
        }
    }

    /** What every controller has, or every compartment. */
    static List<Property> ofKind(Values values, Element element) {
        List<Property> lines = new ArrayList<>();
        if (element instanceof Controller) {
            lines.add(values.attribute(
                    element,
                    Literals.CONTROLLER__LEVEL,
                    "1",
                    "Its place in the hierarchy, from 0 to 99; higher levels run first"));
            lines.add(values.attribute(
                            element, Literals.CONTROLLER__PERIOD, "", "The time between samples, such as 2s or 6min")
                    .hinting("required"));
            lines.add(values.attribute(
                    element,
                    Literals.CONTROLLER__HOLD,
                    "0s",
                    "How long outputs are kept after a failure, before they go safe"));
        } else if (element instanceof Compartment) {
            lines.add(values.attribute(
                            element,
                            Literals.COMPARTMENT__SYMBOL,
                            Property.choice("symbol", "", SYMBOLS, "How it is drawn"))
                    .hinting("a plain box"));
        }
        return lines;
    }
}
