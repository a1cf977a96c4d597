package org.loopwright.engine.internal.guard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Contributed;
import org.loopwright.base.guard.Vigil;

/**
 * Keeps the promises of a {@link Connection} on its driver's behalf. A call that throws fails as it would in an outage. One
 * that outlasts its deadline is left behind, and the connection is down until it has returned.
 */
public final class GuardedConnection implements Connection {
    /** What a call may take beyond its deadline, on a busy machine. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** Closing says goodbye to the server. */
    private static final Duration CLOSING = Duration.ofSeconds(5);

    private final Connection connection;
    private final String who;
    private final Set<AtomicBoolean> leftBehind = ConcurrentHashMap.newKeySet();

    private interface Call<T> {
        T make() throws IOException;
    }

    private GuardedConnection(Connection connection, String who) {
        this.connection = connection;
        this.who = who;
    }

    /** @throws InputException if the driver refuses the endpoint, throws or hangs */
    public static Connection open(Driver driver, Endpoint endpoint) {
        String who = "The driver for " + driver.scheme();
        return new GuardedConnection(Contributed.ask(who, List.of(driver, endpoint), () -> driver.open(endpoint)), who);
    }

    @Override
    public State state() {
        return state(Duration.ZERO, connection::state);
    }

    @Override
    public State await(Duration deadline) {
        return state(deadline, () -> connection.await(deadline));
    }

    private State state(Duration deadline, Call<State> call) {
        try {
            return make(deadline, call);
        } catch (IOException | InputException e) {
            return new State(0, String.valueOf(e.getMessage()), false);
        }
    }

    @Override
    public Survey survey(List<String> addresses, Duration deadline) throws IOException {
        return make(deadline, () -> {
            Survey survey = connection.survey(addresses, deadline);
            return new Survey(oneEach(addresses, survey.tags()), survey.clockSkew(), List.copyOf(survey.notes()));
        });
    }

    @Override
    public List<Reading> read(List<String> addresses, Duration deadline) {
        try {
            return make(deadline, () -> oneEach(addresses, connection.read(addresses, deadline)));
        } catch (IOException | InputException e) {
            return Collections.nCopies(addresses.size(), new Reading(Double.NaN, Reading.Quality.BAD));
        }
    }

    @Override
    public List<Written> write(List<String> addresses, double[] values, Duration deadline) {
        Written.Result result = isStuck() ? Written.Result.NOT_SENT : Written.Result.UNKNOWN;
        try {
            return make(deadline, () -> oneEach(addresses, connection.write(addresses, values, deadline)));
        } catch (IOException | InputException e) {
            return Collections.nCopies(
                    addresses.size(), new Written(result, Double.NaN, String.valueOf(e.getMessage())));
        }
    }

    @Override
    public List<Text> readText(List<String> addresses, Duration deadline) throws IOException {
        return make(deadline, () -> oneEach(addresses, connection.readText(addresses, deadline)));
    }

    @Override
    public Written writeText(String address, String text, Duration deadline) throws IOException {
        return make(deadline, () -> connection.writeText(address, text, deadline));
    }

    @Override
    public Listing browse(String address, Duration deadline) throws IOException {
        return make(deadline, () -> connection.browse(address, deadline));
    }

    @Override
    public String call(String owner, String method, String argument, Duration deadline) throws IOException {
        return make(deadline, () -> connection.call(owner, method, argument, deadline));
    }

    /** It is tried also while a call hangs, which closing may well end. */
    @Override
    public void close() {
        try {
            watch(CLOSING, () -> {
                connection.close();
                return true;
            });
        } catch (IOException | InputException e) {
            System.getLogger(getClass().getName()).log(System.Logger.Level.WARNING, "While closing: " + e.getMessage());
        }
    }

    private static <T> List<T> oneEach(List<String> addresses, List<T> results) {
        if (results.size() != addresses.size()) {
            throw new IllegalStateException(results.size() + " results for " + addresses.size() + " addresses");
        }
        return List.copyOf(results);
    }

    private boolean isStuck() {
        leftBehind.removeIf(busy -> !busy.get());
        return !leftBehind.isEmpty();
    }

    private IOException stuck() {
        return new IOException(who + " has not returned from a call. Tell the author of its bundle.");
    }

    private <T> T make(Duration deadline, Call<T> call) throws IOException {
        if (isStuck()) {
            throw stuck();
        }
        return watch(deadline, call);
    }

    private <T> T watch(Duration deadline, Call<T> call) throws IOException {
        AtomicBoolean busy = new AtomicBoolean(true);
        Vigil.Suspect suspect = waited -> {
            leftBehind.add(busy);
            return new UncheckedIOException(stuck());
        };
        Duration patience = deadline.compareTo(Durations.LONGEST) > 0
                ? deadline
                : deadline.abs().plus(GRACE);
        try {
            return Vigil.call(suspect, patience, () -> attempt(call, busy));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private <T> T attempt(Call<T> call, AtomicBoolean busy) {
        try {
            return Objects.requireNonNull(call.make(), "it returned null");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InputException e) {
            throw e;
        } catch (Throwable e) {
            throw new UncheckedIOException(new IOException(
                    who + " failed with " + Contributed.describe(e) + ". Tell the author of its bundle."));
        } finally {
            busy.set(false);
        }
    }
}
