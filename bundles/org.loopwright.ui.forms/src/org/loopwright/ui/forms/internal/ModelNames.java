package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Folder;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Variable;

/** What a block's equations declare, whatever is wrong with the block's settings. */
record ModelNames(List<String> inputs, List<String> variables, List<Field> settings) {
    static final ModelNames NONE = new ModelNames(List.of(), List.of(), List.of());

    /** As much as can be read. It may take long. */
    static ModelNames read(Folder folder, String file, List<EquationFunction> functions) {
        List<Field> settings = new ArrayList<>();
        try {
            Model model = new Model(ModelFile.load(folder, file), Context.alone(functions));
            for (Model.Settable settable : model.settables()) {
                List<String> choices = settable.truth() ? List.of("false", "true") : List.of();
                String range = settable.range().describe(settable.unit());
                settings.add(new Field(
                        settable.name(),
                        settable.unit().toString(),
                        settable.written(),
                        range,
                        choices,
                        settable.description()));
            }
            FlatModel flat = model.flat();
            return new ModelNames(names(flat.variables(Variable.Role.INPUT)), names(flat.variables()), settings);
        } catch (RuntimeException | StackOverflowError broken) {
            return new ModelNames(List.of(), List.of(), settings); // The loop's check reports it.
        }
    }

    private static List<String> names(List<Variable> variables) {
        return variables.stream().map(Variable::name).toList();
    }
}
