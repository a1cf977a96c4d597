package org.loopwright.conformance;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;

/** Stands between the engine and a type, to keep the controller, or the exception that the engine would turn into a message. */
final class Capture implements ControllerType {
    private final ControllerType type;
    private final List<Controller> made = new ArrayList<>();
    private final List<Throwable> thrown = new ArrayList<>();

    Capture(ControllerType type) {
        this.type = type;
    }

    Controller made(List<Problem> problems) {
        if (!thrown.isEmpty()) {
            throw new AssertionError(
                    "Only an InputException may refuse settings, and not " + thrown.get(0), thrown.get(0));
        }
        // The bench stands in for the wires.
        List<Problem> errors = problems.stream()
                .filter(problem -> problem.isError() && !problem.message().contains("is not wired"))
                .toList();
        if (made.isEmpty() || !errors.isEmpty()) {
            throw new InputException(errors);
        }
        return made.get(0);
    }

    @Override
    public Controller create(Configuration configuration) {
        try {
            Controller controller = type.create(configuration);
            made.add(controller);
            return controller;
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            thrown.add(e);
            throw new InputException(e.toString());
        }
    }

    @Override
    public String id() {
        return type.id();
    }

    @Override
    public String title() {
        return type.title();
    }

    @Override
    public String description() {
        return type.description();
    }

    @Override
    public List<Parameter> parameters() {
        return type.parameters();
    }

    @Override
    public List<Table> tables() {
        return type.tables();
    }

    @Override
    public boolean takesModel() {
        return type.takesModel();
    }
}
