package org.loopwright.ui.forms.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.editors.OpenLoop;

/** A heading and a list of fields. Those that stay through a change keep their widgets, and so the keyboard. */
final class Fields implements Section {
    private record Key(Element owner, String name, int occurrence) {}

    private final OpenLoop loop;
    private final Composite panel;
    private final Supplier<List<Property>> properties;
    private Map<Key, FieldRow> rows = new LinkedHashMap<>();

    Fields(Composite parent, OpenLoop loop, String title, Supplier<List<Property>> properties) {
        this.loop = loop;
        this.properties = properties;
        panel = Widgets.panel(parent, 1);
        if (!title.isEmpty()) {
            Widgets.heading(panel, title);
        }
    }

    @Override
    public void refresh() {
        Map<Key, FieldRow> next = new LinkedHashMap<>();
        for (Property property : properties.get()) {
            Key key = new Key(property.owner(), property.name(), 0);
            while (next.containsKey(key)) {
                key = new Key(key.owner(), key.name(), key.occurrence() + 1);
            }
            FieldRow row = rows.get(key);
            if (row == null) {
                row = new FieldRow(panel, loop, property);
            } else {
                row.show(property);
            }
            next.put(key, row);
        }
        if (!List.copyOf(next.keySet()).equals(List.copyOf(rows.keySet()))) {
            rows.entrySet().stream()
                    .filter(old -> !next.containsKey(old.getKey()))
                    .forEach(old -> old.getValue().control().dispose());
            next.values().forEach(row -> row.control().moveBelow(null));
            FormPane.reflow(panel);
        }
        rows = next;
        Widgets.include(panel, !next.isEmpty());
    }

    @Override
    public boolean reveal(Element owner, String field) {
        FieldRow row = rows.get(new Key(owner, field, 0));
        if (row != null) {
            row.focus();
        }
        return row != null;
    }
}
