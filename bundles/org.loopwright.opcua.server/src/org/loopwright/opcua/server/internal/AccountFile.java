package org.loopwright.opcua.server.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.TextFiles;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.stack.PrivateFiles;

/** The file {@code accounts} in a home folder: a name, a role and a proof on each line. Safe for several processes. */
public final class AccountFile {
    /** A file lock keeps other processes out, but not other threads. */
    private static final Object CHANGING = new Object();

    private final Path home;
    private final Path file;
    private String version = "";
    private Map<String, Account> accounts = Map.of();

    public AccountFile(Path home) {
        this.home = home;
        file = home.resolve("accounts");
    }

    /** As they are now, by name. The file is parsed again only if it has changed. */
    public synchronized Map<String, Account> read() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            String found = now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
            if (!found.equals(version)) {
                accounts = Collections.unmodifiableMap(parse());
                version = found;
            }
            return accounts;
        } catch (NoSuchFileException none) {
            return Map.of();
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ". Check its permissions, and those of its folder.");
        }
    }

    public void change(Consumer<Map<String, Account>> edit) {
        synchronized (CHANGING) {
            try {
                PrivateFiles.folder(home);
                try (FileChannel guard = FileChannel.open(
                        home.resolve("accounts.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    guard.lock();
                    Map<String, Account> changed = Files.exists(file) ? parse() : new TreeMap<>();
                    edit.accept(changed);
                    var text = new StringBuilder();
                    changed.values()
                            .forEach(each ->
                                    text.append(each.name() + " " + each.role().word() + " " + each.proof() + "\n"));
                    PrivateFiles.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
                }
            } catch (IOException e) {
                throw new InputException(AtomicFile.explain(file, e));
            }
        }
    }

    private Map<String, Account> parse() {
        var found = new TreeMap<String, Account>();
        List<String> lines = TextFiles.decode(TextFiles.bytes(file)).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isBlank()) {
                continue;
            }
            String[] words = lines.get(i).strip().split("\\s+");
            String damaged = "Line " + (i + 1) + " of " + file + " is damaged. Delete it, and add that account again.";
            if (words.length != 3 || !words[2].matches(Proofs.PATTERN) || found.containsKey(words[0])) {
                throw new InputException(damaged);
            }
            try {
                found.put(words[0], new Account(words[0], Role.parse(words[1]), words[2]));
            } catch (InputException e) {
                throw new InputException(damaged);
            }
        }
        return found;
    }
}
