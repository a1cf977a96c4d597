package org.loopwright.ui.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.loopwright.dropins.Dropins;

/** Who contributed what, and what is wrong with a drop-in. Drop-ins come first, and the faulty before the sound. */
public final class BundlesView extends ViewPart {
    static final String ID = "org.loopwright.ui.bundles";

    private static final int DETAIL_LINES = 5;

    private Optional<Tree> list = Optional.empty();

    /** Someone who starts from a desktop icon never sees the warnings on standard error. */
    static void showIfAnyIsFaulty() {
        if (Dropins.found().stream().anyMatch(dropin -> !dropin.problems().isEmpty())) {
            try {
                Loops.page().showView(ID);
            } catch (PartInitException e) {
                throw new IllegalStateException("The view is a part of this bundle", e);
            }
        }
    }

    @Override
    @NonNullByDefault({})
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 4).applyTo(parent);
        var tree = new Tree(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        list = Optional.of(tree);
        tree.setHeaderVisible(true);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(tree);
        for (String heading : List.of("Bundle or contribution", "State or kind", "Version", "Details")) {
            new TreeColumn(tree, SWT.LEFT).setText(heading);
        }
        var details = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
        GridDataFactory.fillDefaults()
                .hint(1, DETAIL_LINES * details.getLineHeight())
                .applyTo(details);
        tree.addListener(SWT.Selection, event -> details.setText(String.valueOf(event.item.getData())));

        Dropins.found().stream()
                .sorted(Comparator.comparing(dropin -> dropin.problems().isEmpty()))
                .forEach(dropin -> add(tree, dropin));
        Dropins.builtIn().forEach(ours -> add(tree, ours));
        for (TreeColumn column : tree.getColumns()) {
            column.pack();
        }
        if (Dropins.found().isEmpty()) {
            details.setText(howToInstall());
        } else {
            tree.setSelection(tree.getItem(0));
            details.setText(String.valueOf(tree.getItem(0).getData()));
        }
    }

    private static void add(Tree tree, Contributor bundle) {
        var item = new TreeItem(tree, SWT.NONE);
        String file = bundle.file().map(Path::toString).orElse("");
        String problems = String.join("\n", bundle.problems());
        item.setText(new String[] {
            bundle.name(),
            bundle.state().toString(),
            bundle.version(),
            problems.isEmpty() ? file : problems.replace('\n', ' ')
        });
        item.setData(
                file.isEmpty() ? "A part of Loopwright.\n" + howToInstall() : (problems + "\nFile: " + file).strip());
        if (!problems.isEmpty()) {
            item.setImage(PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK));
        }
        for (Contribution contribution : bundle.contributions()) {
            var child = new TreeItem(item, SWT.NONE);
            child.setText(new String[] {contribution.name(), contribution.kind(), "", contribution.description()});
            child.setData(contribution.description() + "\nFrom " + bundle.name() + ".");
        }
        item.setExpanded(bundle.file().isPresent());
    }

    private static String howToInstall() {
        List<String> folders = Dropins.folders().stream().map(Path::toString).toList();
        return folders.isEmpty()
                ? "Drop-ins are switched off."
                : "To add a bundle, put its jar into " + String.join(" or ", folders) + ", and start Loopwright again.";
    }

    @Override
    public void setFocus() {
        list.ifPresent(Tree::setFocus);
    }
}
