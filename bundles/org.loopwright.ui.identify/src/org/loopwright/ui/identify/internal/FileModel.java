package org.loopwright.ui.identify.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.Project;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.identify.Experiment;
import org.loopwright.identify.Fit;
import org.loopwright.identify.ModelFit;
import org.loopwright.ui.LoopDocument;

/** The fields for fitting chosen parameters of a model file. */
final class FileModel {
    private final LoopDocument document;
    private final Fields fields;
    private final Combo file;
    private final Text fitted;
    private final Text variables;
    private final Text guesses;

    /** Fits on any thread. */
    interface Fitter {
        Fit fit(Experiment experiment, List<String> inputs, String output, BooleanSupplier stop);
    }

    FileModel(Fields fields, LoopDocument document, Runnable changed) {
        this.fields = fields;
        this.document = document;
        Combo files = fields.add("Equations", parent -> new Combo(parent, SWT.DROP_DOWN));
        document.project().files().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".mo"))
                .forEach(files::add);
        files.select(0);
        files.setToolTipText("One of the loop's model files, as it is in the editor, or the path of another");
        files.addListener(SWT.Modify, event -> changed.run());
        file = files;
        fitted = fields.text("Fit", "such as tau, gain, T.start");
        variables = fields.text("Variables", "if several: Q=Power; T=Temp");
        guesses = fields.text("Set", "first guesses: tau=100; gain=1");
    }

    void setVisible(boolean visible) {
        fields.setVisible(List.of(file, fitted, variables, guesses), visible);
    }

    private static List<String> items(Text field) {
        return Stream.of(field.getText().split(";"))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** For what the fields hold now. */
    Fitter fitter() {
        String name = file.getText().strip();
        boolean own = file.indexOf(name) >= 0;
        Supplier<Project> project = document.snapshot();
        List<String> parameters = Names.split(fitted.getText());
        List<String> pairs = items(variables);
        List<String> sets = items(guesses);
        return (experiment, inputs, output, stop) -> {
            ModelFit model = new ModelFit(
                    own ? ModelFile.load(project.get().folder(), name) : load(name),
                    document.library().functions(),
                    sets.stream().map(Modifiers.Modifier::ofOption).toList());
            List<String> driven = pairs.stream()
                    .filter(pair -> model.isInput(pair.split("=")[0].strip()))
                    .toList();
            List<String> measured =
                    pairs.stream().filter(pair -> !driven.contains(pair)).toList();
            return model.fit(
                    experiment,
                    driven.isEmpty() ? inputs : driven,
                    measured.isEmpty() ? List.of(output) : measured,
                    parameters,
                    stop);
        };
    }

    private static ModelFile load(String name) {
        try {
            Path path = Path.of(name);
            if (name.toLowerCase(Locale.ROOT).endsWith(".mo")) {
                return ModelFile.load(
                        Folder.onDisk(path.resolveSibling("")),
                        path.getFileName().toString());
            }
        } catch (InvalidPathException e) {
            // The message below says what is wanted.
        }
        throw new InputException(
                Names.quote(name) + " is no model file. Choose one of the loop's, or type the path of a .mo file.");
    }
}
