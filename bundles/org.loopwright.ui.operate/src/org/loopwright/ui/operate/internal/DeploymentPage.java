package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Location;
import org.loopwright.model.loop.Peer;
import org.loopwright.model.loop.Tag;
import org.loopwright.ui.BannerPage;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.OpenLoop;

/** Where the loop runs, and how it reaches its plant. It is made when it is first shown, and checked only while it is. */
public final class DeploymentPage implements BannerPage {
    private static final int MOST_PROBLEMS = 200;
    private static final int USUAL_WIDTH = 900;

    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        ScrolledComposite page = new ScrolledComposite(parent, SWT.V_SCROLL);
        page.setExpandHorizontal(true);
        page.setExpandVertical(true);
        Station station = Station.open((LoopDocument) loop, page);
        page.addListener(SWT.Show, event -> {
            if (page.getContent() == null) {
                fill(page, station);
            }
            event.display.asyncExec(station::changed);
        });
        return page;
    }

    @Override
    public Control createBanner(Composite parent, OpenLoop loop) {
        return new Banner(parent, Station.of(loop).orElseThrow()).control();
    }

    private static void fill(ScrolledComposite page, Station station) {
        Composite body = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(8, 6).spacing(0, 4).applyTo(body);
        PeerTables peers = new PeerTables(body, station);
        TagTable tags = new TagTable(body, station, peers::endpoint);
        Lines problems = new Lines(body, 3, false);
        Composite bar = Parts.row(body, 4);
        Parts.paragraph(bar, "Editing here changes no plant.").setForeground(Colours.FAINT);
        List<Runnable> buttons = Stream.of(Step.EMULATE, Step.GO_ONLINE, Step.DEPLOY)
                .map(step -> step.button(bar, station))
                .toList();
        Wiring wiring = station.wiring();
        problems.control()
                .addListener(
                        SWT.MouseDoubleClick,
                        event -> wiring.problems().values().stream()
                                .skip(problems.control().getLineIndex(event.y))
                                .findFirst()
                                .flatMap(owner -> owner)
                                .ifPresent(owner -> {
                                    if (owner instanceof Tag tag) {
                                        tags.reveal(tag);
                                    } else if (owner instanceof Peer peer) {
                                        peers.reveal(peer);
                                    }
                                }));
        station.listen(body, () -> {
            if (page.getVisible()) {
                wiring.check();
                peers.refresh();
                tags.refresh();
                problems.show(describe(wiring));
                buttons.forEach(Runnable::run);
            }
        });
        page.setContent(body);
        page.setMinHeight(body.computeSize(USUAL_WIDTH, SWT.DEFAULT).y);
    }

    private static List<Lines.Line> describe(Wiring wiring) {
        if (wiring.deployment().isEmpty()) {
            return List.of(Lines.Line.of(
                    "Add a deployment to say where the loop runs and how it reaches its plant. The emulated plant needs none.",
                    Colours.FAINT));
        }
        if (wiring.problems().isEmpty()) {
            return List.of(
                    wiring.isChecked()
                            ? Lines.Line.of("No problems. Deploying checks each tag on its server too.", Colours.GOOD)
                            : Lines.Line.of("Checking\u2026", Colours.FAINT));
        }
        return wiring.problems().entrySet().stream()
                .limit(MOST_PROBLEMS)
                .map(found -> Lines.Line.of(found.getValue()
                        .filter(Tag.class::isInstance)
                        .map(tag -> found.getKey().within(((Tag) tag).getSignal(), Location.NONE))
                        .orElse(found.getKey())))
                .toList();
    }
}
