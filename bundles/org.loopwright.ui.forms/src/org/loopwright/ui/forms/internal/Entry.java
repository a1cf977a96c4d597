package org.loopwright.ui.forms.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.ui.Completer;
import org.loopwright.ui.editors.OpenLoop;

/** A line of text that puts what is typed into the loop on Enter or when it is left, and drops it on Esc. */
final class Entry {
    private final OpenLoop loop;
    private final Text text;
    private final Consumer<Optional<String>> ended;
    private final Runnable commit = this::commit;
    private final Completer completer;
    private Property property;
    private boolean showing;
    private boolean typed;

    /** @param ended is told, when typing ends, why the value was refused if it was */
    Entry(Composite parent, OpenLoop loop, Property first, Consumer<Optional<String>> ended) {
        this.loop = loop;
        this.ended = ended;
        property = first;
        Text control = new Text(parent, SWT.SINGLE | (first.isEditable() ? SWT.NONE : SWT.READ_ONLY));
        text = control;
        completer = new Completer(control, () -> property.words());
        show(first);
        control.addListener(SWT.Modify, event -> {
            if (!showing) {
                typed = true;
                loop.typing(commit);
            }
        });
        control.addListener(SWT.DefaultSelection, event -> finish());
        control.addListener(SWT.FocusIn, event -> FormPane.explain(control, property.explanation()));
        control.addListener(SWT.FocusOut, event -> left());
        control.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE && !completer.isOpen()) {
                event.doit = false;
                typed = false;
                show(property);
                loop.commitTyping();
                ended.accept(Optional.empty());
            }
        });
    }

    Text control() {
        return text;
    }

    /** A click in the list of completions takes the focus only for a moment. */
    private void left() {
        text.getDisplay().asyncExec(() -> {
            if (!text.isDisposed() && !text.isFocusControl() && !completer.hasFocus()) {
                finish();
            }
        });
    }

    void finish() {
        if (typed) {
            loop.commitTyping();
        } else {
            ended.accept(Optional.empty());
        }
    }

    private void commit() {
        if (typed && !text.isDisposed()) {
            typed = false;
            Optional<String> refusal = property.set(loop, text.getText().strip());
            if (!text.isDisposed()) {
                show(property);
            }
            ended.accept(refusal);
        }
    }

    /** What is being typed stays. */
    void show(Property now) {
        property = now;
        if (!typed && !text.getText().equals(now.value())) {
            showing = true;
            text.setText(now.value());
            showing = false;
        }
        if (!text.getMessage().equals(now.placeholder())) {
            text.setMessage(now.placeholder());
        }
    }
}
