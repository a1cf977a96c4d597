package org.loopwright.ui.operate.internal;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.loopwright.opcua.Certificate;

/** Shows a server's certificate for a decision. */
final class CertificateDialog extends Question<Boolean> {
    private final String url;
    private final Certificate certificate;
    private boolean compared;

    CertificateDialog(String url, Certificate certificate, CompletableFuture<Optional<Boolean>> answer) {
        super("Untrusted Server", "Trust", answer);
        this.url = url;
        this.certificate = certificate;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, url + " is not trusted");
        Parts.paragraph(
                body,
                "Anybody on the network could have answered. Compare a fingerprint with the one that the server's own tool shows.");
        Composite facts = Parts.row(body, 2);
        fact(facts, "Subject", certificate.subject());
        fact(facts, "Issuer", certificate.issuer());
        fact(facts, "Application", certificate.applicationUri());
        fact(facts, "Hosts", String.join(", ", certificate.hosts()));
        fact(facts, "Valid", certificate.validFrom() + " to " + certificate.validUntil());
        fact(facts, "SHA-256", grouped(certificate.fingerprint())).setFont(JFaceResources.getTextFont());
        fact(facts, "SHA-1", grouped(certificate.thumbprint())).setFont(JFaceResources.getTextFont());
        Button check = new Button(body, SWT.CHECK);
        check.setText("The server itself shows this fingerprint");
        check.addListener(SWT.Selection, event -> {
            compared = check.getSelection();
            update();
        });
    }

    private static Label fact(Composite parent, String name, String value) {
        GridDataFactory.fillDefaults().applyTo(Parts.label(parent, name));
        return Parts.paragraph(parent, value);
    }

    private static String grouped(String digits) {
        return digits.replaceAll("(.{32})(?=.{32})", "$1\n").replaceAll("(\\w{4})(?=\\w)", "$1 ");
    }

    @Override
    boolean refresh() {
        return compared;
    }

    @Override
    void confirm() {
        answer(true);
    }
}
