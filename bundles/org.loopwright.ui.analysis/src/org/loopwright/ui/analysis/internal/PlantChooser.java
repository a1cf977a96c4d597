package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.hipparchus.exception.MathRuntimeException;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.engine.Project;
import org.loopwright.ui.Background;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.Run;

/** Lets the user choose compartments, variables and a point, and works out each choice on another thread. */
final class PlantChooser extends Composite {
    private static final int TYPING_MILLIS = 250;

    /** What is done with each choice. */
    interface Client {
        /** Called off the UI thread. Returns what is left for the UI thread to do. */
        Runnable work(Findings findings);

        /** The last result no longer holds. {@code failure} is empty while the next is on its way. */
        void invalid(String failure);
    }

    private final ExecutorService worker = Background.worker("Analysis");
    private final AtomicInteger newest = new AtomicInteger();
    private final LoopDocument document;
    private final Client client;
    private final Text compartments;
    private final ChoiceForm form;
    private final Button steady;
    private final Button start;
    private final Button fallback;
    private final Runnable loading = this::load;
    private final Runnable computing = this::compute;
    private Optional<Plant> plant = Optional.empty();

    PlantChooser(Composite parent, LoopDocument document, List<String> names, boolean forMpc, Client client) {
        super(parent, SWT.NONE);
        this.document = document;
        this.client = client;
        GridLayoutFactory.fillDefaults().numColumns(3).applyTo(this);
        new Label(this, SWT.NONE).setText("Compartments");
        compartments = new Text(this, SWT.BORDER);
        form = new ChoiceForm(this, forMpc, this::changed);
        new Label(this, SWT.NONE).setText("Linearise at");
        steady = button(SWT.RADIO, "steady state", 1);
        start = button(SWT.RADIO, "start values", 1);
        fallback = button(SWT.CHECK, "Keep the present controller as its fallback", 3);
        Button fromRun = new Button(this, SWT.PUSH);
        fromRun.setText("Take Nominal Values from the Run");
        fromRun.setToolTipText("The inputs as they were at the end of the last run");
        fromRun.setEnabled(document.run().flatMap(Run::recorded).isPresent());
        fromRun.addListener(SWT.Selection, event -> takeFromRun());
        GridDataFactory.swtDefaults().span(3, 1).applyTo(fromRun);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .grab(true, false)
                .hint(100, SWT.DEFAULT)
                .applyTo(compartments);
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .grab(true, true)
                .hint(100, 100)
                .applyTo(form);
        steady.setSelection(true);
        fallback.setVisible(forMpc);
        ((GridData) fallback.getLayoutData()).exclude = !forMpc;
        compartments.setText(String.join(", ", names));
        compartments.addListener(SWT.Modify, event -> {
            plant = Optional.empty();
            later(loading);
        });
        addListener(SWT.Dispose, event -> {
            newest.incrementAndGet();
            worker.shutdown();
        });
        getDisplay().asyncExec(loading);
    }

    private Button button(int style, String text, int span) {
        Button button = new Button(this, style);
        button.setText(text);
        button.addListener(SWT.Selection, event -> changed());
        GridDataFactory.swtDefaults().span(span, 1).applyTo(button);
        return button;
    }

    void changed() {
        if (plant.isPresent()) {
            later(computing);
        }
    }

    private void later(Runnable work) {
        newest.incrementAndGet();
        client.invalid("");
        getDisplay().timerExec(TYPING_MILLIS, work);
    }

    private void takeFromRun() {
        Run run = document.run().orElseThrow();
        plant.ifPresent(known -> known.inputs().forEach(input -> {
            String signal = run.liveValue(input.name()).isPresent()
                    ? input.name()
                    : known.feed(input).map(Feed::writer).orElse("");
            run.liveValue(signal).ifPresent(value -> {
                Recorded recorded = run.recorded().orElseThrow();
                String unit = recorded.columns()
                        .get(recorded.place(signal).orElseThrow())
                        .unit();
                boolean converts = !unit.isEmpty()
                        && !input.unit().isAbsent()
                        && Unit.parse(unit).converts(input.unit());
                form.setNominal(input.name(), converts ? Unit.parse(unit).convert(value, input.unit()) : value);
            });
        }));
    }

    private void load() {
        if (isDisposed()) {
            return;
        }
        form.clear();
        List<String> names = Names.split(compartments.getText());
        Supplier<Project> frozen = document.snapshot();
        submit(() -> {
            Plant loaded = new Plant(frozen.get(), document.library(), names);
            Choice defaults = loaded.defaults();
            boolean rests = works(loaded, defaults) || !works(loaded, defaults.at(false));
            return () -> {
                plant = Optional.of(loaded);
                form.show(loaded, defaults);
                steady.setSelection(rests);
                start.setSelection(!rests);
                compute();
            };
        });
    }

    private static boolean works(Plant plant, Choice choice) {
        try {
            new Findings(plant, choice);
            return true;
        } catch (InputException | MathRuntimeException e) {
            return false;
        }
    }

    private void compute() {
        if (isDisposed() || plant.isEmpty()) {
            return;
        }
        Plant chosen = plant.get();
        Choice choice = form.choice(steady.getSelection(), fallback.getSelection());
        fallback.setEnabled(chosen.controllers(choice.inputs()).size() == 1);
        submit(() -> client.work(new Findings(chosen, choice)));
    }

    /** Only the newest work is begun, and only its result is shown. */
    private void submit(Supplier<Runnable> work) {
        int ticket = newest.incrementAndGet();
        Display display = getDisplay();
        worker.execute(() -> {
            if (ticket == newest.get()) {
                Runnable rest = attempt(work);
                Background.post(display, () -> {
                    if (ticket == newest.get()) {
                        rest.run();
                    }
                });
            }
        });
    }

    private Runnable attempt(Supplier<Runnable> work) {
        try {
            return work.get();
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            String failure = Findings.explain(e);
            return () -> client.invalid(failure);
        }
    }
}
