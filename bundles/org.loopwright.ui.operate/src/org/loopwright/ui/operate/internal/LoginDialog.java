package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Home;
import org.loopwright.ui.Colours;

/** Asks for a password, and for the user if none is known. */
final class LoginDialog extends Question<LoginDialog.Answer> {
    /** @param password empty to use the one that is stored */
    record Answer(String user, String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    private final String reason;
    private final String known;
    private final List<Text> fields = new ArrayList<>();

    /** @param known the user, or empty to ask for one */
    LoginDialog(String reason, String known, CompletableFuture<Optional<Answer>> answer) {
        super("Log In", "Log In", answer);
        this.reason = reason;
        this.known = known;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, reason);
        Composite form = Parts.row(body, 2);
        Parts.label(form, "User");
        Text user = field(form, SWT.NONE);
        user.setText(known);
        user.setEnabled(known.isEmpty());
        Parts.label(form, "Password");
        Text password = field(form, SWT.PASSWORD);
        password.setMessage(known.isEmpty() ? "the stored one" : "");
        fields.addAll(List.of(user, password));
        Parts.paragraph(
                        body,
                        "The password is stored in " + Home.ofUser()
                                + ", where only you can read it, and never in the loop.")
                .setForeground(Colours.FAINT);
    }

    @Override
    boolean refresh() {
        return !fields.get(known.isEmpty() ? 0 : 1).getText().isBlank();
    }

    @Override
    void confirm() {
        answer(new Answer(
                fields.get(0).getText().strip(),
                Objects.requireNonNull(fields.get(1).getText())));
    }
}
