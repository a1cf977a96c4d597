package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.loopwright.base.Problem;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.sheet.Nesting;
import org.loopwright.diagram.sheet.Tier;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** The outline: all blocks, groups and notes as a tree, band by band. It shares the diagram's selection. */
final class Contents {
    private final Diagram diagram;
    private final Tree tree;
    private final Map<Element, TreeItem> items = new HashMap<>();

    Contents(Composite parent, Diagram diagram) {
        this.diagram = diagram;
        tree = new Tree(parent, SWT.MULTI);
        OpenLoop document = diagram.document();
        tree.addListener(SWT.Selection, event -> {
            List<Element> chosen = Stream.of(tree.getSelection())
                    .flatMap(item ->
                            item.getData() instanceof Element element ? Stream.of(element) : Stream.<Element>empty())
                    .toList();
            if (!chosen.isEmpty()) {
                document.select(chosen);
                diagram.reveal(document.selection());
            }
        });
        tree.addListener(SWT.DefaultSelection, event -> diagram.operations().key(SWT.CR));
        tree.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL || event.keyCode == SWT.F2) {
                diagram.operations().key(event.keyCode);
            }
        });
    }

    Control control() {
        return tree;
    }

    /** Costs nothing while the outline is hidden. */
    void refresh() {
        items.clear();
        tree.removeAll();
        if (!tree.getVisible()) {
            return;
        }
        Nesting nesting = diagram.sheet().nesting();
        Map<Tier, TreeItem> bands = new HashMap<>();
        for (Named element : sorted(nesting.in(""))) {
            TreeItem item = element instanceof Block block
                    ? new TreeItem(bands.computeIfAbsent(Tier.of(block), this::heading), SWT.NONE)
                    : new TreeItem(tree, SWT.NONE);
            show(item, element, nesting);
        }
        bands.values().forEach(band -> band.setExpanded(true));
        select();
    }

    private static List<Named> sorted(List<Named> elements) {
        Tier last = new Tier(Tier.Kind.PLANT, -1);
        return elements.stream()
                .sorted(Comparator.comparing((Named element) -> element instanceof Block block ? Tier.of(block) : last))
                .toList();
    }

    private TreeItem heading(Tier tier) {
        TreeItem item = new TreeItem(tree, SWT.NONE);
        item.setText(tier.title());
        return item;
    }

    private void show(TreeItem item, Named element, Nesting nesting) {
        String text = element.getName().isEmpty() ? element.getDescription().replace('\n', ' ') : element.getName();
        item.setText(Lettering.brief(text));
        item.setData(element);
        items.put(element, item);
        if (element instanceof Block block
                && diagram.document().problems(block).stream().anyMatch(Problem::isError)) {
            item.setText(item.getText() + " \u00d7");
            item.setForeground(Colours.ERROR);
        }
        if (nesting.group(element.getName()).filter(group -> group == element).isPresent()) {
            sorted(nesting.in(element.getName()))
                    .forEach(member -> show(new TreeItem(item, SWT.NONE), member, nesting));
            item.setExpanded(true);
        }
    }

    void select() {
        TreeItem[] wanted = diagram.document().selected().stream()
                .flatMap(element -> Stream.ofNullable(items.get(element)))
                .toArray(TreeItem[]::new);
        if (!Set.of(tree.getSelection()).equals(new HashSet<>(List.of(wanted)))) {
            tree.setSelection(wanted);
        }
    }
}
