package org.loopwright.opcua.server;

import java.nio.file.Path;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.server.internal.Account;
import org.loopwright.opcua.server.internal.AccountFile;
import org.loopwright.opcua.server.internal.Proofs;

/**
 * Who may log in to the servers of a home folder. Running servers follow changes at once. Each method throws an {@link
 * InputException} for what it cannot do, and then changes nothing.
 */
public final class Accounts {
    private final AccountFile file;

    public record Entry(String name, Role role, boolean byCertificate) {}

    public Accounts(Path home) {
        file = new AccountFile(home);
    }

    /** In the order of their names. */
    public List<Entry> list() {
        return file.read().values().stream()
                .map(account -> new Entry(account.name(), account.role(), Proofs.isCertificate(account.proof())))
                .toList();
    }

    /** Refuses a name that {@link #add} would, so that nobody types a password in vain. */
    public void checkNew(String name) {
        Account.checkName(name);
        if (file.read().containsKey(name)) {
            throw taken(name);
        }
    }

    public void add(String name, Role role, String password) {
        checkNew(name);
        add(new Account(name, role, Proofs.ofPassword(password)));
    }

    /** For a user who logs in with the key of the certificate in this DER or PEM file. */
    public void addWithCertificate(String name, Role role, Path certificate) {
        checkNew(name);
        add(new Account(name, role, Proofs.ofCertificate(certificate)));
    }

    public void remove(String name) {
        file.change(accounts -> {
            if (!accounts.containsKey(name)) {
                throw new InputException("There is no account " + Names.quote(name) + ". "
                        + (accounts.isEmpty() ? "None has been added." : Names.suggest(name, accounts.keySet())));
            }
            accounts.remove(name);
        });
    }

    private void add(Account account) {
        file.change(accounts -> {
            if (accounts.containsKey(account.name())) {
                throw taken(account.name());
            }
            for (Account other : accounts.values()) {
                if (other.proof().equals(account.proof())) {
                    throw new InputException("The account " + Names.quote(other.name())
                            + " has this certificate already. Give each user their own.");
                }
            }
            accounts.put(account.name(), account);
        });
    }

    private static InputException taken(String name) {
        return new InputException("There is an account " + Names.quote(name)
                + " already. To change its role or password, remove it and add it again.");
    }
}
