package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Overview;
import org.loopwright.ui.Colours;

/** Says above every page that the editor is online, to which plant, and what is amiss. */
final class Banner {
    private static final Color REAL = new Color(255, 196, 61);
    private static final Color EMULATED = new Color(190, 220, 255);

    private final Station station;
    private final Composite bar;
    private final Label headline;
    private final Label warning;
    private final List<Runnable> buttons;

    Banner(Composite parent, Station station) {
        this.station = station;
        bar = Parts.row(parent, 1);
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .margins(8, 2)
                .spacing(5, 0)
                .applyTo(bar);
        Composite words = Parts.row(bar, 1);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(words);
        headline = Parts.heading(words, "");
        warning = Parts.paragraph(words, "");
        Composite row = bar;
        buttons = Stream.of(Step.DEPLOY, Step.STOP, Step.GO_OFFLINE)
                .map(step -> step.button(row, station))
                .toList();
        station.watch(bar, this::refresh);
    }

    Control control() {
        return bar;
    }

    private void refresh() {
        Optional<Online> online = station.online();
        boolean shown = online.isPresent() || !station.busy().isEmpty();
        boolean changed = Parts.include(bar, shown);
        if (shown) {
            List<String> warnings = online.map(this::warnings).orElse(List.of());
            String alarms =
                    online.map(link -> SeenAlarm.summary(link.picture().alarms)).orElse("");
            boolean warned = !warnings.isEmpty() || !alarms.isEmpty();
            changed |= Parts.write(
                    headline,
                    station.busy().isEmpty()
                            ? "ONLINE to " + online.orElseThrow().target().title()
                            : station.busy() + "\u2026");
            changed |= Parts.write(
                    warning,
                    (warned ? "\u26a0 " : "")
                            + (alarms + " "
                                            + (warnings.isEmpty()
                                                    ? online.map(Banner::summary)
                                                            .orElse("")
                                                    : String.join(" ", warnings)))
                                    .strip());
            paint(
                    online.map(link -> link.target().isEmulated() ? EMULATED : REAL)
                            .orElse(Colours.SHADE),
                    warned);
            buttons.forEach(Runnable::run);
        }
        if (changed) {
            bar.getParent().layout(new Control[] {headline, warning});
        }
    }

    private void paint(Color paper, boolean warned) {
        Color under = warned ? Parts.WRONG : paper;
        if (!bar.getBackground().equals(paper) || !warning.getBackground().equals(under)) {
            Stream.of(bar, headline.getParent(), headline).forEach(control -> control.setBackground(paper));
            headline.setForeground(Colours.INK);
            warning.setBackground(under);
            warning.setForeground(warned ? Colours.ERROR : Colours.INK);
        }
    }

    private static String summary(Online online) {
        Picture picture = online.picture();
        List<String> sentences = new ArrayList<>();
        for (Mode mode : List.of(Mode.CLOSED, Mode.ADVISORY, Mode.SHADOW)) {
            List<String> blocks = picture.members.values().stream()
                    .filter(member -> member.mode() == mode)
                    .map(Picture.Member::name)
                    .toList();
            sentences.add(mention("In " + Picture.name(mode), blocks, "blocks"));
        }
        List<String> forced = picture.samples.values().stream()
                .filter(sample -> sample.overridden() && !sample.signal().setpoint())
                .map(sample -> sample.signal().name())
                .toList();
        sentences.add(mention("Forced", forced, "signals"));
        sentences.add("Edits reach the plant only when you deploy them.");
        return picture.members.isEmpty() ? "Waiting for the nodes\u2026" : String.join("", sentences);
    }

    private static String mention(String lead, List<String> names, String kind) {
        String which = names.size() > 2 ? names.size() + " " + kind : String.join(", ", names);
        return names.isEmpty() ? "" : lead + ": " + which + ". ";
    }

    private List<String> warnings(Online online) {
        Picture picture = online.picture();
        return picture.nodes.stream()
                .flatMap(node -> warnings(online, node, picture.now))
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(4)
                .toList();
    }

    private Stream<String> warnings(Online online, NodeWatch.State node, long now) {
        if (!node.answers(now)) {
            boolean young = node.overview().isEmpty() && node.failure().isEmpty();
            return Stream.of(
                    young
                            ? ""
                            : node.node() + " does not answer"
                                    + (node.snapshot().isPresent()
                                            ? "; its values are " + Parts.age(node.age(now)) + " old."
                                            : "."));
        }
        return Stream.concat(
                Stream.of(
                        node.running()
                                .map(running -> warning(online, node, running))
                                .orElse(node.node() + " runs nothing."),
                        node.overview().orElseThrow().trouble()),
                node.snapshot().stream()
                        .flatMap(snapshot -> snapshot.peers().stream())
                        .filter(peer -> !peer.up())
                        .map(peer -> node.node() + " has lost " + peer.name() + "."));
    }

    private String warning(Online online, NodeWatch.State node, Overview.Running running) {
        if (!running.loop().equals(station.document().loop().getName())) {
            return node.node() + " runs another loop, " + running.loop() + ".";
        }
        return (online.differs(running) ? "The loop in the editor is not what runs." : "")
                + (running.snapshot().isEmpty() ? " " + node.node() + " gives no values." : "");
    }
}
