package org.loopwright.ui.analysis.internal;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.loopwright.ui.LoopDocument;

/** The choice on the left; the findings and the step responses on the right. */
public final class AnalyseDialog extends Dialog {
    private final LoopDocument document;
    private final List<String> compartments;

    AnalyseDialog(Shell parent, LoopDocument document, List<String> compartments) {
        super(parent);
        this.document = document;
        this.compartments = compartments;
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    @NonNullByDefault({})
    protected Control createDialogArea(Composite parent) {
        getShell().setText("Analyse");
        Composite area = (Composite) super.createDialogArea(parent);
        SashForm split = new SashForm(area, SWT.HORIZONTAL);
        split.setSashWidth(8);
        int height = parent.getMonitor().getClientArea().height;
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(1040, Math.min(800, height - 170))
                .applyTo(split);
        FindingsPane pane = new FindingsPane(split);
        new PlantChooser(split, document, compartments, false, pane).moveAbove(pane);
        split.setWeights(37, 63);
        return area;
    }

    @Override
    @NonNullByDefault({})
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, false);
    }
}
