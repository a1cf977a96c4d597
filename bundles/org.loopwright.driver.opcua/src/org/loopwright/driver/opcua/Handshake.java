package org.loopwright.driver.opcua;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.loopwright.base.Names;
import org.loopwright.opcua.stack.CertificateCheck;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Passwords;
import org.loopwright.opcua.stack.Policies;
import org.loopwright.opcua.stack.PrivateFiles;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.TrustStore;
import org.loopwright.opcua.stack.Wire;
import org.loopwright.opcua.stack.Words;

/** Opens the sessions of one link, for one thread. Milo's client is not used: it holds writes back during an outage. */
final class Handshake {
    private static final Duration DISCOVERY = Duration.ofSeconds(5);
    private static final Duration OPENING = Duration.ofSeconds(10);
    private static final int LONGEST_LOGIN_PAUSE_SECONDS = 30;
    private static final Set<Long> LOGIN_REFUSED = Set.of(
            StatusCodes.Bad_UserAccessDenied,
            StatusCodes.Bad_IdentityTokenRejected,
            StatusCodes.Bad_IdentityTokenInvalid,
            StatusCodes.Bad_UserSignatureInvalid);

    private record Denial(Refusal refusal, String password, int pauseSeconds, Deadline until) {}

    private final Settings settings;
    private final CertificateCheck check;
    private Optional<Attempt.Ticket> ticket = Optional.empty();
    private Optional<Denial> denial = Optional.empty();

    Handshake(Settings settings) {
        this.settings = settings;
        this.check = new CertificateCheck(new TrustStore(settings.home()), CertificateCheck.Party.SERVER);
    }

    /** Asks afresh each time, since the server may have a new certificate. */
    Offer discover() throws UaException {
        Offer offer = Offer.choose(settings, Wire.discover(settings.url(), DISCOVERY));
        if (offer.needsTrust()) {
            offer.verify(settings, check);
            Policies.install();
        }
        return offer;
    }

    /** @throws Refusal if the user has withdrawn trust since */
    void checkStillTrusted(Offer offer) throws Refusal {
        try {
            if (offer.needsTrust()) {
                check.checkTrust(offer.chain());
            }
        } catch (IOException unreadable) {
            return; // That is no decision, and no reason to leave a plant. The next connection reports it.
        }
    }

    Session open(Offer offer) throws UaException {
        String password = password();
        Optional<Denial> earlier = denial.filter(it -> it.password().equals(password));
        if (earlier.isPresent() && !earlier.get().until().hasPassed()) {
            throw earlier.get().refusal(); // Servers lock an account that is tried too often.
        }
        Optional<Identity> identity = offer.isSigned() || settings.login() == Settings.Login.CERTIFICATE
                ? Optional.of(Identity.of(settings.home(), settings.identity()))
                : Optional.empty();
        try {
            Session session = connect(offer, identity, password);
            denial = Optional.empty();
            return session;
        } catch (UaException e) {
            if (!LOGIN_REFUSED.contains(e.getStatusCode().value())) {
                throw explained(offer, identity, e);
            }
            var refusal = new Refusal(e.getStatusCode().value(), loginRefused(e, identity));
            int pause = earlier.map(it -> Math.min(2 * it.pauseSeconds(), LONGEST_LOGIN_PAUSE_SECONDS))
                    .orElse(1);
            denial = Optional.of(new Denial(refusal, password, pause, Deadline.in(Duration.ofSeconds(pause))));
            throw refusal;
        }
    }

    /** Takes up the session that a broken link left behind, since a PLC has only a few. */
    private Session connect(Offer offer, Optional<Identity> identity, String password) throws UaException {
        Deadline deadline = Deadline.in(OPENING);
        var wire = new Wire(offer.url(), offer.endpoint(), identity, deadline);
        try {
            var attempt = new Attempt(offer, identity, credentials(identity, password), wire, deadline);
            Optional<Attempt.Ticket> old = ticket;
            ticket = Optional.empty();
            Optional<Attempt.Ticket> resumed = old.flatMap(attempt::resume);
            Attempt.Ticket current = resumed.isPresent() ? resumed.get() : attempt.create();
            ticket = Optional.of(current);
            return new Session(wire, current.token());
        } catch (UaException | RuntimeException e) {
            wire.close();
            throw e;
        }
    }

    private IdentityProvider credentials(Optional<Identity> identity, String password) {
        return switch (settings.login()) {
            case ANONYMOUS -> new AnonymousProvider();
            // The offer has been verified already.
            case PASSWORD -> new UsernameProvider(settings.user(), password, (chain, uri, hosts) -> {});
            case CERTIFICATE ->
                new X509IdentityProvider(
                        identity.orElseThrow().certificate(),
                        identity.orElseThrow().keys().getPrivate());
        };
    }

    private String password() throws Refusal {
        try {
            return settings.login() != Settings.Login.PASSWORD
                    ? ""
                    : Passwords.find(settings.home(), settings.url(), settings.user())
                            .orElseThrow(() -> new Refusal(
                                    StatusCodes.Bad_UserAccessDenied,
                                    "There is no password for the user " + Names.quote(settings.user()) + ". Set "
                                            + Passwords.VARIABLE + ", or run: " + storeCommand()));
        } catch (IOException e) {
            throw PrivateFiles.unusable(settings.home(), e);
        }
    }

    private String storeCommand() {
        return Words.trustCommand(
                settings.home(), settings.url().toString(), "--user", settings.user(), "--store-password");
    }

    private String loginRefused(UaException failure, Optional<Identity> identity) {
        String status = " (" + Words.status(failure.getStatusCode().value()) + "). ";
        return switch (settings.login()) {
            case ANONYMOUS -> "The server refused an anonymous login" + status + "Add --user NAME.";
            case PASSWORD ->
                "The server refused the user " + Names.quote(settings.user()) + " or the password" + status
                        + (Passwords.fromVariable().isPresent()
                                ? "Check the name and " + Passwords.VARIABLE + "."
                                : "Check the name, or store the right password: " + storeCommand());
            case CERTIFICATE ->
                "The server refused our certificate as a login" + status + "Make it a user's. "
                        + export(identity.orElseThrow());
        };
    }

    /** Most servers answer any fault of a certificate with Bad_SecurityChecksFailed. */
    private UaException explained(Offer offer, Optional<Identity> identity, UaException failure) {
        long code = failure.getStatusCode().value();
        String status = Words.status(code);
        if (failure instanceof Refusal
                || !offer.isSigned()
                || !status.matches("Bad_(Certificate.*|SecurityChecksFailed)")) {
            return failure;
        }
        Identity ours = identity.orElseThrow();
        return new Refusal(
                code,
                "The server refused our certificate (" + status + "). "
                        + (status.contains("Time")
                                ? "Set the server's clock, which must be after "
                                        + ours.certificate().getNotBefore().toInstant() + "."
                                : "Have it trusted there. " + export(ours)
                                        + ". On a Loopwright server, run: loopwright trust "
                                        + Certificates.fingerprint(ours.certificate())));
    }

    private String export(Identity ours) {
        return "This gives it as a file: "
                + Words.trustCommand(settings.home(), "--export", ours.name(), "--out", ours.name() + ".der");
    }
}
