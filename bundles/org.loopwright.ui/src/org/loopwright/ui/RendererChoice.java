package org.loopwright.ui;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The renderers that bundles contribute to one extension point, and which of them is in use. For the UI thread. */
public final class RendererChoice {
    public static final RendererChoice TRENDS = new RendererChoice("org.loopwright.ui.trends.renderers");
    public static final RendererChoice GAUGES = new RendererChoice("org.loopwright.ui.operate.gauges");

    private final String point;
    private final Set<String> failed = new HashSet<>();
    private Optional<String> chosen = Optional.empty();

    private RendererChoice(String point) {
        this.point = point;
    }

    /** The one that the user chose first, and then by priority. Those that have failed come last. */
    private List<IConfigurationElement> all() {
        return Stream.of(Platform.getExtensionRegistry().getConfigurationElementsFor(point))
                .sorted(Comparator.comparing((IConfigurationElement each) -> failed.contains(name(each)))
                        .thenComparing(each -> !chosen.equals(Optional.of(name(each))))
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
    public List<String> names() {
        return all().stream().map(RendererChoice::name).toList();
    }

    /** The name of the one in use, and of any that has failed. */
    public String describe() {
        return names().stream().findFirst().orElse("none")
                + (failed.isEmpty() ? "" : " (" + String.join(", ", failed) + " failed; see the log)");
    }

    public void choose(String name) {
        chosen = Optional.of(name);
        failed.remove(name);
    }

    /** Passes over this renderer's kind from now on. Returns whether that is news. */
    public boolean giveUp(Object renderer, Throwable cause) {
        Optional<String> name = all().stream()
                .filter(each -> renderer.getClass()
                        .getName()
                        .equals(String.valueOf(each.getAttribute("class")).split(":")[0]))
                .map(RendererChoice::name)
                .filter(each -> !failed.contains(each))
                .findFirst();
        name.ifPresent(each -> fail(each, cause));
        return name.isPresent();
    }

    private void fail(String name, Throwable cause) {
        failed.add(name);
        ILog.of(RendererChoice.class).error("The renderer " + name + " of " + point + " failed", cause);
    }

    /**
     * Fills {@code parent} with the first renderer that works; the others are logged.
     *
     * @param start has it make its control
     */
    public <T> T create(Composite parent, Class<T> type, Consumer<T> start) {
        for (IConfigurationElement element : all()) {
            Stream.of(parent.getChildren()).forEach(Control::dispose);
            try {
                T renderer = Objects.requireNonNull(type.cast(element.createExecutableExtension("class")));
                start.accept(renderer);
                return renderer;
            } catch (CoreException | RuntimeException | LinkageError e) {
                fail(name(element), e);
            }
        }
        throw new IllegalStateException("No renderer of " + point + " could be started");
    }
}
