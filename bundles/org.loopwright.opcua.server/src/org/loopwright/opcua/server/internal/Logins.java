package org.loopwright.opcua.server.internal;

import java.net.InetAddress;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.X509IdentityValidator;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.loopwright.base.InputException;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.User;

/** Checks logins against the accounts, and tells who is behind a session. */
@NonNullByDefault({})
final class Logins implements IdentityValidator {
    private static final User NOBODY = new User(User.ANONYMOUS, Role.VIEWER);

    private final AccountFile accounts;
    private final Refusals refusals;

    Logins(AccountFile accounts, Refusals refusals) {
        this.accounts = accounts;
        this.refusals = refusals;
    }

    @Override
    public Set<UserTokenType> getSupportedTokenTypes() {
        return Set.of(UserTokenType.Anonymous, UserTokenType.UserName, UserTokenType.Certificate);
    }

    @Override
    public Identity validateIdentityToken(
            Session session, UserIdentityToken token, UserTokenPolicy policy, SignatureData signature)
            throws UaException {
        var attempt = new Attempt(token);
        IdentityValidator validator = switch (policy.getTokenType()) {
            case UserName ->
                new UsernameIdentityValidator(login -> attempt.byPassword(login.getUsername(), login.getPassword()));
            case Certificate -> new X509IdentityValidator(attempt::byCertificate);
            default -> AnonymousIdentityValidator.INSTANCE;
        };
        try {
            Identity identity = validator.validateIdentityToken(session, token, policy, signature);
            attempt.account.ifPresent(identity::setUserData);
            return identity;
        } catch (UaException | RuntimeException e) {
            // Milo lets a runtime exception go unanswered. The client is not told which part was wrong.
            refusals.add("Refused the login of " + attempt.who + " at " + address(session) + ". "
                    + (e instanceof InputException bad ? Orders.words(bad) : attempt.fault));
            throw new UaException(StatusCodes.Bad_UserAccessDenied, e);
        }
    }

    Caller caller(Session session) {
        String address = address(session);
        if (session.getIdentity().getUserData() instanceof Account then) {
            return present(then)
                    .map(now -> new Caller(new User(now.name(), now.role()), address, ""))
                    .orElseGet(() -> new Caller(
                            new User(then.name(), Role.VIEWER),
                            address,
                            "Their account has been removed or replaced."));
        }
        // A session without security exists only where the insecure endpoint was asked for.
        return session.getSecurityConfiguration().getSecurityMode() == MessageSecurityMode.None
                ? new Caller(new User(User.ANONYMOUS, Role.OPERATOR), address, "")
                : new Caller(NOBODY, address, "Anonymous users never write. Log in.");
    }

    /** Makes the client of a replaced account log in again, which gives it the new role if it knows the password. */
    void endIfOutdated(Session session) {
        if (session.getIdentity().getUserData() instanceof Account then
                && present(then).isEmpty()) {
            session.getServer().getSessionManager().killSession(session.getSessionId(), true);
        }
    }

    private Optional<Account> present(Account then) {
        try {
            return Optional.ofNullable(accounts.read().get(then.name()))
                    .filter(now -> now.proof().equals(then.proof()));
        } catch (InputException e) {
            refusals.add("Nobody has rights while the accounts cannot be read. " + Orders.words(e));
            return Optional.empty();
        }
    }

    private static String address(Session session) {
        InetAddress address = session.getClientAddress();
        return address == null ? "an unknown address" : address.getHostAddress();
    }

    /** Keeps what Milo's yes or no leaves out. */
    private final class Attempt {
        private String who;
        private String fault = "Its token is malformed, or wrongly signed or encrypted.";
        private Optional<Account> account = Optional.empty();

        Attempt(UserIdentityToken token) {
            who = token instanceof UserNameIdentityToken named ? Refusals.quote(named.getUserName()) : "a user";
        }

        boolean byPassword(String name, String password) {
            Optional<Account> named = Optional.ofNullable(accounts.read().get(name));
            fault = named.isEmpty() ? "There is no such account." : "The password is wrong.";
            if (Proofs.matches(named.map(Account::proof).orElse(Proofs.NOBODY), password)) {
                account = named;
            }
            return account.isPresent();
        }

        boolean byCertificate(X509Certificate certificate) {
            who = Refusals.quote(certificate.getSubjectX500Principal().getName());
            try {
                certificate.checkValidity();
            } catch (CertificateException e) {
                fault = "Their certificate has expired, or is not valid yet.";
                return false;
            }
            fault = "No account has their certificate.";
            String proof = Proofs.ofCertificate(certificate);
            account = accounts.read().values().stream()
                    .filter(each -> each.proof().equals(proof))
                    .findFirst();
            return account.isPresent();
        }
    }
}
