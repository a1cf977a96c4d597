package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** A PostgreSQL cluster of the tests' own, on loopback, that asks for a password. It refuses to run as root. */
final class Postgres implements AutoCloseable {
    static final String PASSWORD_FILE = "org.postgresql.pgpassfile";

    private final Path folder = Files.createTempDirectory("loopwright-postgres");
    private final boolean root = System.getProperty("user.name").equals("root");
    private final int port = Plc.freePort();
    private final Path programs = programs();
    private int databases;

    final String password = java.util.UUID.randomUUID().toString();

    Postgres() throws Exception {
        Files.writeString(folder.resolve("password"), password);
        Files.writeString(folder.resolve("pgpass"), "127.0.0.1:" + port + ":*:tester:" + password + "\n");
        System.setProperty(PASSWORD_FILE, folder.resolve("pgpass").toString());
        if (root) {
            var nobody = folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
            Files.setOwner(folder, nobody);
            Files.setOwner(folder.resolve("password"), nobody);
        }
        run(
                "initdb",
                "--no-sync",
                "--no-locale",
                "-E",
                "UTF8",
                "-U",
                "tester",
                "-A",
                "scram-sha-256",
                "--pwfile=password");
        run(
                "pg_ctl",
                "start",
                "-w",
                "-t",
                "300",
                "-l",
                "server.log",
                "-o",
                "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off");
    }

    private static Path programs() throws IOException {
        List<Path> places = new ArrayList<>();
        Arrays.stream(System.getenv("PATH").split(":")).map(Path::of).forEach(places::add);
        Path debian = Path.of("/usr/lib/postgresql");
        if (Files.isDirectory(debian)) {
            try (Stream<Path> versions = Files.list(debian)) {
                versions.forEach(version -> places.add(version.resolve("bin")));
            }
        }
        return places.stream()
                .filter(place -> Files.isExecutable(place.resolve("initdb")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Install PostgreSQL, as releng/verify does."));
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                root ? List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups") : List.of());
        command.addAll(List.of(programs.resolve(program).toString(), "-D", "data"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertEquals(0, process.onExit().join().exitValue(), Files.readString(log));
    }

    String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=tester";
    }

    /** The URL of one that is empty. */
    String newDatabase() throws SQLException {
        String name = "history" + ++databases;
        execute("CREATE DATABASE " + name);
        return url(name);
    }

    void execute(String sql) throws SQLException {
        try (var connection = new org.postgresql.Driver().connect(url("postgres"), new Properties());
                var statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws IOException {
        run("pg_ctl", "stop", "-m", "immediate");
        System.clearProperty(PASSWORD_FILE);
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
