package org.loopwright.ui.trends.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.trends.TrendRenderer;

/** The installed renderers. */
final class Renderers {
    private static Optional<String> chosen = Optional.empty();

    private Renderers() {}

    /** The one that the user chose first, and then by priority. */
    private static List<IConfigurationElement> all() {
        return Stream.of(Platform.getExtensionRegistry()
                        .getConfigurationElementsFor("org.loopwright.ui.trends.renderers"))
                .sorted(Comparator.comparing((IConfigurationElement each) -> !chosen.equals(Optional.of(name(each))))
                        .thenComparingInt(each -> -priority(each)))
                .toList();
    }

    private static String name(IConfigurationElement renderer) {
        return String.valueOf(renderer.getAttribute("name"));
    }

    private static int priority(IConfigurationElement renderer) {
        String text = String.valueOf(renderer.getAttribute("priority")).strip();
        return text.matches("-?\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    /** The one in use first. */
    static List<String> names() {
        return all().stream().map(Renderers::name).toList();
    }

    static void choose(String name) {
        chosen = Optional.of(name);
    }

    /** Fills {@code parent} with the first renderer that works; the others are logged. */
    static TrendRenderer create(Composite parent, TrendRenderer.TimeAxis axis, Consumer<Control> made) {
        for (IConfigurationElement element : all()) {
            Stream.of(parent.getChildren()).forEach(Control::dispose);
            try {
                TrendRenderer renderer =
                        (TrendRenderer) Objects.requireNonNull(element.createExecutableExtension("class"));
                made.accept(renderer.createControl(parent, axis));
                return renderer;
            } catch (CoreException | RuntimeException | LinkageError e) {
                ILog.of(Renderers.class).error("The trend renderer " + name(element) + " could not be started", e);
            }
        }
        throw new IllegalStateException("No trend renderer could be started");
    }
}
