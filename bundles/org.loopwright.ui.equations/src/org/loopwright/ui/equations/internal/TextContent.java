package org.loopwright.ui.equations.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.fieldassist.IControlContentAdapter;
import org.eclipse.jface.fieldassist.IControlContentAdapter2;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.Completer;

/** Lets completions read and write a {@link StyledText}. */
@NonNullByDefault({})
final class TextContent implements IControlContentAdapter, IControlContentAdapter2 {
    private final StyledText text;

    TextContent(StyledText text) {
        this.text = text;
    }

    @Override
    public String getControlContents(Control control) {
        return text.getText();
    }

    @Override
    public void setControlContents(Control control, String contents, int caret) {
        text.setText(contents);
        text.setCaretOffset(caret);
    }

    @Override
    public void insertControlContents(Control control, String contents, int caret) {
        int start = text.getSelection().x;
        text.insert(contents);
        text.setSelection(start + caret);
    }

    @Override
    public int getCursorPosition(Control control) {
        return text.getCaretOffset();
    }

    @Override
    public void setCursorPosition(Control control, int caret) {
        text.setCaretOffset(caret);
    }

    @Override
    public Rectangle getInsertionBounds(Control control) {
        Point caret = text.getLocationAtOffset(text.getCaretOffset());
        Rectangle screen = text.getMonitor().getClientArea();
        // Left to itself, JFace moves a list that does not fit to above the whole editor.
        if (text.toDisplay(caret).y + 2 * text.getLineHeight() + Completer.HEIGHT > screen.y + screen.height) {
            return new Rectangle(caret.x, caret.y - Completer.HEIGHT - 6, 1, 0);
        }
        return new Rectangle(caret.x, caret.y + 3, 1, text.getLineHeight());
    }

    @Override
    public Point getSelection(Control control) {
        return text.getSelection();
    }

    @Override
    public void setSelection(Control control, Point range) {
        text.setSelection(range);
    }
}
