package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.loopwright.api.Driver;
import org.loopwright.api.Parameter;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Peer;
import org.loopwright.ui.Colours;

/** The settings of an endpoint or a node, as its driver describes them. */
final class SettingsDialog extends Prompt {
    private final Edits edits;
    private final Peer peer;
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, Supplier<String>> values = new LinkedHashMap<>();

    SettingsDialog(Edits edits, Peer peer, Driver driver) {
        super("Settings of " + peer.getName(), "OK", 112);
        this.edits = edits;
        this.peer = peer;
        parameters.addAll(driver.settings());
        if (peer instanceof Endpoint) {
            parameters.add(Server.UNCERTAIN);
        }
        List<String> known = parameters.stream().map(Parameter::name).toList();
        Server.of(peer).settings().keySet().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> parameters.add(Parameter.text(name, "The driver has no such setting. Clear it")));
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, peer.getName() + " at " + peer.getUrl());
        Composite form = Parts.row(body, 3);
        for (Parameter parameter : parameters) {
            Parts.label(form, parameter.name());
            GridDataFactory.swtDefaults()
                    .hint(convertWidthInCharsToPixels(30), SWT.DEFAULT)
                    .applyTo(input(form, parameter));
            Parts.paragraph(form, parameter.help() + ".").setForeground(Colours.FAINT);
        }
        Parts.paragraph(
                body,
                "A loop holds no password. The workbench asks for one when it connects, and stores it in your home."
                        + (peer instanceof Endpoint
                                ? " Each node needs this server's password and certificate in its own home."
                                : ""));
    }

    /** A choice that is left at its default is not written into the loop. */
    private Control input(Composite form, Parameter parameter) {
        String given = Server.of(peer).setting(parameter.name());
        String normal = parameter.defaultValue().orElse("");
        if (parameter.choices().isEmpty()) {
            Text text = field(form, SWT.NONE);
            text.setText(given);
            text.setMessage(normal);
            values.put(parameter.name(), () -> text.getText().strip());
            return text;
        }
        // Unless told otherwise, a node shows the plant its own certificate, and not the driver's default.
        boolean own = peer instanceof Endpoint && parameter.name().equals("identity");
        String unset = (own ? "each party's own" : normal) + " (default)";
        Combo combo = new Combo(form, SWT.READ_ONLY);
        Stream<String> others = parameter.choices().stream().filter(choice -> own || !choice.equals(normal));
        combo.setItems(Stream.of(Stream.of(unset), others, Stream.of(given))
                .flatMap(texts -> texts)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toArray(String[]::new));
        combo.setText(given.isEmpty() ? unset : given);
        values.put(parameter.name(), () -> combo.getSelectionIndex() == 0 ? "" : combo.getText());
        return combo;
    }

    @Override
    void confirm() {
        Map<String, String> settings = new LinkedHashMap<>();
        values.forEach((name, value) -> settings.put(name, value.get()));
        close();
        edits.configure(peer, settings);
    }
}
