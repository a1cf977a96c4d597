package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;

class AccountsTest {
    @TempDir
    Path folder;

    @Test
    void passwordsAreKeptSaltedAndPrivate() throws Exception {
        Path home = folder.resolve("new");
        new Accounts(home).add("zoë", Role.ENGINEER, "same secret");
        new Accounts(home).add("al", Role.VIEWER, "same secret");
        assertEquals(
                List.of(new Accounts.Entry("al", Role.VIEWER, false), new Accounts.Entry("zoë", Role.ENGINEER, false)),
                new Accounts(home).list());
        Path file = home.resolve("accounts");
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        assertFalse(Files.readString(file).contains("secret"));
        assertEquals(
                2,
                Files.readAllLines(file).stream()
                        .map(line -> line.replaceAll(".*:", ""))
                        .distinct()
                        .count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "two words", "line\nbreak", "-dash", "Anonymous"})
    void aNameThatCouldMisleadIsRefused(String name) {
        assertThrows(InputException.class, () -> new Accounts(folder).add(name, Role.VIEWER, "secret"));
        assertEquals(List.of(), new Accounts(folder).list());
    }

    @Test
    void nothingIsOverwritten() throws Exception {
        var accounts = new Accounts(folder);
        accounts.add("anna", Role.VIEWER, "secret");
        assertRefused("already", () -> accounts.add("anna", Role.ENGINEER, "other"));
        assertRefused("Did you mean anna?", () -> accounts.remove("ana"));
        assertRefused("empty", () -> accounts.add("bert", Role.VIEWER, ""));
        Path file = folder.resolve("accounts");
        assertRefused("holds no certificate", () -> accounts.addWithCertificate("bert", Role.VIEWER, file));
        String damaged = Files.readString(file) + "bert engineer\n";
        Files.writeString(file, damaged);
        assertRefused("Line 2 of " + file, () -> accounts.remove("anna"));
        assertEquals(damaged, Files.readString(file));
    }

    private static void assertRefused(String words, Runnable attempt) {
        String message = assertThrows(InputException.class, attempt::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
