package org.loopwright.cli.internal;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.dropins.Dropins;
import org.loopwright.engine.Library;

/** The headless application. */
public final class CliApplication implements IApplication {
    @Override
    public Object start(@Nullable IApplicationContext context) {
        var arguments = new ArrayList<String>();
        if (context != null
                && context.getArguments().get(IApplicationContext.APPLICATION_ARGS) instanceof String[] all) {
            // The start script hides each argument from Equinox behind a colon.
            int hidden = Boolean.getBoolean("loopwright.colons") ? 1 : 0;
            for (String argument : all) {
                arguments.add(argument.substring(hidden));
            }
        }
        Console console = Console.ofProcess();
        int status = Commands.execute(arguments, console, () -> {
            console.report(Dropins.load());
            return Library.installed();
        });
        // The launcher would add a message of its own to every status but 0, and prints even an empty one as a line.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        return status;
    }

    @Override
    public void stop() {
        // A command ends by itself, or on a signal.
    }
}
