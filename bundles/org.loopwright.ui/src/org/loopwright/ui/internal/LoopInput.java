package org.loopwright.ui.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.engine.Project;

/** Two inputs are equal when they are the same file or the same example, so that no loop is open twice. */
final class LoopInput extends NamedInput {
    private final Project project;

    LoopInput(Project project) {
        super(project.file().map(LoopInput::identity).orElse(project.label()));
        this.project = project;
    }

    static String identity(Path file) {
        try {
            return file.toRealPath().toString();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize().toString(); // It is yet to be written.
        }
    }

    Project project() {
        return project;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LoopInput input && input.getName().equals(getName());
    }

    @Override
    public int hashCode() {
        return getName().hashCode();
    }
}
