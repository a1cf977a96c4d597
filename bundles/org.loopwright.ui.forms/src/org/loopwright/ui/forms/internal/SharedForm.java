package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.editors.OpenLoop;

/** The values that several selected blocks have in common. One edit sets a value in all of them. */
final class SharedForm {
    private final OpenLoop loop;
    private final List<ConfiguredBlock> blocks;
    private final Values values;

    SharedForm(Composite parent, OpenLoop loop) {
        this.loop = loop;
        values = new Values(loop);
        List<Element> selected = loop.selected();
        blocks = selected.stream()
                .filter(ConfiguredBlock.class::isInstance)
                .map(ConfiguredBlock.class::cast)
                .toList();
        Form form = new Form(new FormPane(parent, "Defaults are grey. A value may carry a unit.").body(), loop);
        Composite top = Widgets.panel(form.panel(), 1);
        Widgets.heading(top, selected.size() + " selected");
        Label about = Widgets.label(top);
        Label wrong = Widgets.label(top);
        form.follow(() -> {
            Widgets.report(
                    about,
                    List.of(),
                    shared().isEmpty()
                            ? "They have no value in common. Select one to see its own."
                            : "A value typed here is set in "
                                    + Names.list(
                                            blocks.stream().map(Block::getName).toList()) + ".");
            Widgets.report(
                    wrong,
                    blocks.stream()
                            .flatMap(block -> loop.problems(block).stream())
                            .map(p ->
                                    new Problem(p.severity(), p.location(), p.block(), p.block() + ": " + p.message()))
                            .toList(),
                    "");
        });
        form.fields("", this::shared);
        form.refresh();
    }

    /** Those of one name and one unit. */
    private List<Property> shared() {
        Map<List<String>, List<Property>> alike = new LinkedHashMap<>();
        for (ConfiguredBlock block : blocks) {
            Set<String> seen = new HashSet<>();
            Stream.concat(
                            SelectionForm.ofKind(values, block).stream(),
                            loop.outline(block).stream()
                                    .flatMap(outline -> outline.settings().stream())
                                    .map(field -> values.setting(block, field)))
                    .filter(property -> seen.add(property.name()))
                    .forEach(property -> alike.computeIfAbsent(
                                    List.of(property.name(), property.unit()), first -> new ArrayList<>())
                            .add(property));
        }
        return alike.values().stream()
                .filter(all -> all.size() == blocks.size())
                .map(Property::together)
                .toList();
    }
}
