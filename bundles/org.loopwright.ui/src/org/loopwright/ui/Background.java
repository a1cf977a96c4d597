package org.loopwright.ui;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;

/** Work beside the UI thread. */
public final class Background {
    private Background() {}

    /** One thread, which never keeps the program alive. */
    public static ExecutorService worker(String name) {
        return Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Hands {@code work} to the UI thread, unless the workbench has ended meanwhile. */
    public static void post(Display display, Runnable work) {
        try {
            display.asyncExec(work);
        } catch (SWTException e) {
            if (e.code != SWT.ERROR_DEVICE_DISPOSED) {
                throw e;
            }
        }
    }

    /** What to tell the user. Anything but a mistake in the input is logged with its stack trace. */
    public static List<Problem> problems(Throwable failure) {
        if (failure instanceof InputException input) {
            return input.problems();
        }
        ILog.of(Background.class).error("Work in the background failed", failure);
        return List.of(Problem.error(
                Location.NONE,
                "Loopwright failed with " + failure + ". Please report this, with the log "
                        + Platform.getLogFileLocation() + "."));
    }
}
