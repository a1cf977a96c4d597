package org.loopwright.ui.operate.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.loopwright.api.Connection;
import org.loopwright.ui.Colours;

/** A server's tree. A branch is fetched when it is opened, and its rows are made when they come into sight. */
final class ServerTree {
    private static final Duration DEADLINE = Duration.ofSeconds(60);

    /** An entry of the server, or else a remark in the place of entries. */
    private static final class Branch {
        final Optional<Connection.Child> child;
        final String text;
        final String remark;
        List<Branch> below = List.of();
        boolean fetched;

        Branch(Connection.Child child) {
            this.child = Optional.of(child);
            text = child.name();
            remark = "";
            below = List.of(new Branch("Loading\u2026", ""));
        }

        Branch(String text, String remark) {
            child = Optional.empty();
            this.text = text;
            this.remark = remark;
        }
    }

    private final Tree tree;
    private Optional<Connection> connection = Optional.empty();
    private Branch root = new Branch("", "");

    ServerTree(Composite parent, Runnable selection) {
        Tree made = Parts.filling(new Tree(parent, SWT.SINGLE | SWT.VIRTUAL | SWT.BORDER), 80);
        tree = made;
        made.setBackground(Colours.PAPER);
        made.addListener(SWT.SetData, event -> fill(Objects.requireNonNull((TreeItem) event.item), event.index));
        made.addListener(SWT.Selection, event -> selection.run());
        made.addListener(SWT.Expand, event -> {
            if (event.item instanceof TreeItem item && item.getData() instanceof Branch branch && !branch.fetched) {
                fetch(branch, count -> {
                    if (!item.isDisposed()) {
                        item.setItemCount(count);
                        item.clearAll(true);
                        item.setExpanded(true);
                    }
                });
            }
        });
    }

    Tree control() {
        return tree;
    }

    void clear() {
        connection = Optional.empty();
        tree.removeAll();
    }

    void show(Connection open) {
        connection = Optional.of(open);
        root = new Branch(new Connection.Child("", "", false));
        tree.setItemCount(1);
        fetch(root, count -> {
            tree.removeAll();
            tree.setItemCount(count);
        });
    }

    private Optional<Branch> branch() {
        return Stream.of(tree.getSelection())
                .map(TreeItem::getData)
                .filter(Branch.class::isInstance)
                .map(Branch.class::cast)
                .findFirst();
    }

    Optional<Connection.Child> selected() {
        return branch().flatMap(branch -> branch.child);
    }

    /** Why a list is incomplete, if the row that says so is selected. */
    Optional<String> remark() {
        return branch().map(branch -> branch.remark).filter(text -> !text.isEmpty());
    }

    private void fill(TreeItem item, int index) {
        Branch parent =
                item.getParentItem() != null && item.getParentItem().getData() instanceof Branch above ? above : root;
        if (index < parent.below.size()) {
            Branch branch = parent.below.get(index);
            item.setData(branch);
            item.setText(Parts.oneLine(branch.text));
            item.setForeground(
                    branch.child.isPresent() ? Colours.INK : branch.remark.isEmpty() ? Colours.FAINT : Colours.WARNING);
            item.setFont(branch.child.filter(child -> !child.isTag()).isPresent() ? Parts.bold() : null);
            item.setItemCount(branch.below.size());
        }
    }

    /** A tag may have entries too, as a structure does. */
    private void fetch(Branch branch, Consumer<Integer> fetched) {
        Optional<Connection> asked = connection;
        Consumer<List<Branch>> done = below -> {
            if (!tree.isDisposed() && asked.equals(connection)) {
                branch.below = below;
                fetched.accept(below.size());
            }
        };
        branch.fetched = true;
        Work.run(
                Work.APART,
                () -> branches(
                        asked.orElseThrow().browse(branch.child.orElseThrow().address(), DEADLINE)),
                done,
                cause -> {
                    branch.fetched = false;
                    done.accept(List.of(
                            new Branch("Not listed: " + cause, cause + " Close the branch and open it to try again.")));
                });
    }

    private static List<Branch> branches(Connection.Listing listing) {
        return Stream.concat(
                        listing.gap().map(gap -> new Branch("This list is incomplete", gap)).stream(),
                        listing.children().stream().map(Branch::new))
                .toList();
    }
}
