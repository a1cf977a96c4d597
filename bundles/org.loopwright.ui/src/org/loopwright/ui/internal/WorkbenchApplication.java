package org.loopwright.ui.internal;

import java.io.IOException;
import java.util.Optional;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.InputException;
import org.loopwright.dropins.Dropins;

/** Opens the window, with the loop that the only argument names. */
public final class WorkbenchApplication implements IApplication {
    private static final Integer BAD_INPUT = 2;

    @Override
    @NonNullByDefault({})
    public Object start(IApplicationContext context) throws IOException {
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        Dropins.load().forEach(System.err::println);
        Optional<Runnable> first = Optional.empty();
        Display display;
        try {
            if (context.getArguments().get(IApplicationContext.APPLICATION_ARGS) instanceof String[] arguments
                    && arguments.length == 1) {
                first = Optional.of(Loops.opener(String.valueOf(arguments[0])));
            }
            StateFolder.claim();
            display = PlatformUI.createDisplay();
        } catch (InputException e) {
            System.err.println(e.getMessage());
            return BAD_INPUT;
        } catch (SWTError | UnsatisfiedLinkError e) {
            System.err.println("error: The workbench cannot open a window (" + e.getMessage() + "). It needs a desktop"
                    + " and, on Linux, GTK 3. Without them, use loopwright simulate.");
            return BAD_INPUT;
        }
        try {
            // The window is laid out for the screen it opens on, so no arrangement is carried over.
            System.setProperty("clearPersistedState", "true");
            System.setProperty("persistState", "false");
            PlatformUI.createAndRunWorkbench(display, new Advisor(first));
            return EXIT_OK;
        } catch (RuntimeException | Error e) {
            SafetyNet.crash();
            throw e;
        } finally {
            display.dispose();
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
        }
    }
}
