package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.editors.OpenLoop;

/** Sections, one under the other, that follow the loop while they can be seen. */
final class Form implements Section {
    private final OpenLoop loop;
    private final Composite panel;
    private final List<Section> sections = new ArrayList<>();

    Form(Composite parent, OpenLoop loop) {
        this(parent, loop, () -> true);
    }

    Form(Composite parent, OpenLoop loop, BooleanSupplier seen) {
        this.loop = loop;
        panel = Widgets.panel(parent, 1);
        GridLayoutFactory.fillDefaults().spacing(0, 10).applyTo(panel);
        loop.onChange(panel, () -> {
            if (seen.getAsBoolean()) {
                refresh();
            }
        });
    }

    Composite panel() {
        return panel;
    }

    void fields(String title, Supplier<List<Property>> properties) {
        sections.add(new Fields(panel, loop, title, properties));
    }

    <T extends Element> Grid<T> table(Listing<T> listing) {
        Grid<T> grid = new Grid<>(panel, loop, listing);
        sections.add(grid);
        return grid;
    }

    /** For controls that hold no value. */
    void follow(Runnable refresh) {
        sections.add(new Section() {
            @Override
            public void refresh() {
                refresh.run();
            }

            @Override
            public boolean reveal(Element owner, String field) {
                return false;
            }
        });
    }

    @Override
    public void refresh() {
        if (!panel.isDisposed()) {
            sections.forEach(Section::refresh);
        }
    }

    @Override
    public boolean reveal(Element owner, String field) {
        return sections.stream().anyMatch(section -> section.reveal(owner, field));
    }
}
