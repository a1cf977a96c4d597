import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Unit;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.driver.opcua.OpcUaDriver;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Witness;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.RuntimeNode;
import org.loopwright.runtime.Trends;
import org.sqlite.SQLiteConfig;

/** Times a node's recorder on SQLite, in the folder that it is given. Prints a name and a figure on each line. */
public final class HistoryBenchmark implements Recorder.Listener {
    private static final int SIGNALS = 5000;
    private static final int LOOPS = 1000;
    private static final long PERIOD_NANOS = 100_000_000;
    private static final int MONTH_SECONDS = 31 * 86_400;

    /** Long enough that the inbox of every signal is packed into chunks. */
    private static final int CYCLES = 1500;

    private final Random random = new Random(1);

    public static void main(String[] arguments) throws Exception {
        HistoryBenchmark benchmark = new HistoryBenchmark();
        Path folder = Path.of(arguments[0]);
        benchmark.month(Place.in(Files.createDirectories(folder.resolve("month"))));
        benchmark.load(Place.in(Files.createDirectories(folder.resolve("load"))));
    }

    private Recorder open(Place place, LongSupplier clock) {
        return new Recorder(new Recorder.Options(place, Recorder.Options.KEEP, 64 << 20, clock), this);
    }

    private void month(Place place) throws Exception {
        AtomicLong clock = new AtomicLong(Span.micros(Instant.now().minusSeconds(MONTH_SECONDS)));
        List<Channel> channels = List.of(new Channel("tank.level", "m"));
        Reading.Quality[] good = {Reading.Quality.GOOD};
        try (Recorder recorder = open(place, clock::get)) {
            for (int i = 1; i <= MONTH_SECONDS; i++) {
                clock.addAndGet(1_000_000);
                recorder.values(channels, new double[] {i == MONTH_SECONDS / 3 ? 99 : random.nextGaussian()}, good);
                if (i % 100_000 == 0) {
                    await(recorder);
                }
            }
            await(recorder);
            awaitPacked(place);
        }
        long start = System.nanoTime();
        try (History history = new History(place)) {
            if (history.trend(channels.get(0), Span.ALL, 2000).stream().noneMatch(value -> value.reading().value() == 99)) {
                warn("The trend lacks its peak.");
            }
        }
        print("month", (System.nanoTime() - start) / 1e9);
        online(place.file().orElseThrow().getParent(), channels.get(0), clock.get() / 1e6);
    }

    /** As the workbench that is online and shows ten minutes: the user zooms out, and the node is asked, signed and encrypted. */
    private void online(Path data, Channel channel, double now) throws Exception {
        Path home = data.resolveSibling("home");
        new Trust(home).trustOwn();
        new Accounts(home).addWithCertificate("anna", Role.VIEWER, home.resolve("identities/client/certificate.pem"));
        Library library = new Library(List.of(), List.of(), List.of(), List.of(), List.of(new OpcUaDriver()));
        Semaphore arrivals = new Semaphore(0);
        try (RuntimeNode node = new RuntimeNode(new RuntimeNode.Options("127.0.0.1", 0, home, data), library, event -> {});
                NodeClient client = new NodeClient(node.url(), new NodeClient.Login(library, home, Map.of("login", "certificate")));
                Backfill past = new Backfill((signal, from, to, intervals) -> Trends.fetch(client.history(), channel, from, to, intervals), arrivals::release)) {
            Series series = past.series(channel.name(), Points.NONE);
            List<Panel> panels = List.of(new Panel("", List.of(new Trace(channel.name(), channel.unit(), false, series)), List.of()));
            // Eleven days are the dearest span at this width: the longest for which every chunk is opened.
            for (Map.Entry<String, Integer> span : List.of(Map.entry("first", 600), Map.entry("drawn", MONTH_SECONDS), Map.entry("dearest", 11 * 86_400))) {
                Chart chart = new Chart("", now - span.getValue(), now, panels, List.of(), Optional.of(ZoneId.systemDefault()));
                long start = System.nanoTime();
                Charts.stacked(chart, 1920, 400);
                arrivals.acquire();
                Charts.stacked(chart, 1920, 400);
                print(span.getKey(), (System.nanoTime() - start) / 1e9);
                if (!past.failure().isEmpty() || series.points(chart.startSeconds(), now, 1920).size() < 600) {
                    warn("The trend lacks its values. " + past.failure());
                }
            }
        }
    }

    private void load(Place place) throws Exception {
        List<Channel> channels = IntStream.range(0, SIGNALS).mapToObj(i -> new Channel("s" + i, "m")).toList();
        Reading.Quality[] good = new Reading.Quality[SIGNALS];
        Arrays.fill(good, Reading.Quality.GOOD);
        try (Recorder recorder = open(place, () -> Span.micros(Instant.now()))) {
            var witnesses = recorder.begin("", "", "", List.of(), "");
            List<Runnable> loops = new ArrayList<>();
            for (int i = 0; i < LOOPS; i++) {
                Loop loop = new Loop();
                Witness witness = witnesses.apply("c" + i, loop);
                loops.add(() -> witness.step(loop.next(random), Optional.empty(), false));
            }
            Runnable cycle = () -> {
                loops.forEach(Runnable::run);
                recorder.values(channels, random.doubles(SIGNALS).toArray(), good);
            };
            long start = System.nanoTime();
            for (int i = 1; i <= CYCLES; i++) {
                cycle.run();
                if (i % 100 == 0) {
                    await(recorder);
                }
            }
            print("rate", 1e9 * CYCLES * SIGNALS / (System.nanoTime() - start));
            paced(recorder, cycle);
        }
        print("disk", Files.size(place.file().orElseThrow()) / 1e6 / (2 * CYCLES * PERIOD_NANOS / 60e9));
        try (History history = new History(place)) {
            if (history.values(channels.get(SIGNALS - 1), Span.ALL).filter(value -> value.reading().isUsable()).count() != 2 * CYCLES) {
                warn("Values are missing.");
            }
        }
    }

    private void paced(Recorder recorder, Runnable cycle) {
        var process = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long used = process.getProcessCpuTime();
        long start = System.nanoTime();
        CompletableFuture<Void> running = CompletableFuture.runAsync(() -> {
            for (int i = 1; i <= CYCLES; i++) {
                cycle.run();
                LockSupport.parkNanos(start + i * PERIOD_NANOS - System.nanoTime());
            }
        });
        long longest = 0;
        while (!running.isDone()) {
            long asked = System.nanoTime();
            await(recorder);
            longest = Math.max(longest, System.nanoTime() - asked);
            LockSupport.parkNanos(PERIOD_NANOS / 20);
        }
        running.join();
        print("load", 100.0 * (process.getProcessCpuTime() - used) / (System.nanoTime() - start));
        print("wait", longest / 1e9);
    }

    /** A node has had the month to pack it in. */
    private static void awaitPacked(Place place) throws SQLException {
        try (Connection store = new SQLiteConfig().createConnection("jdbc:sqlite:" + place.file().orElseThrow());
                Statement statement = store.createStatement()) {
            while (statement.executeQuery("SELECT 1 FROM lw_inbox WHERE last_time - first_time > 600000000").next()) {
                LockSupport.parkNanos(PERIOD_NANOS);
            }
        }
    }

    private void await(Recorder recorder) {
        if (!recorder.awaitStored(Duration.ofMinutes(5))) {
            warn("The store hangs.");
        }
    }

    private static void print(String name, double figure) {
        System.out.printf(Locale.ROOT, figure < 10 ? "%s %.2f%n" : "%s %.0f%n", name, figure);
    }

    @Override
    public void written(Optional<String> failure) {
        failure.ifPresent(this::warn);
    }

    @Override
    public void warn(String message) {
        System.err.println(message);
        System.exit(1);
    }

    /** A controller with the ports of a PI controller, and the noisy samples that it gets. */
    private static final class Loop implements Controller, Cycle {
        private static final Port PORT = new Port("x", Unit.ABSENT, "");

        private long samples;
        private double measurement;
        private double output;

        Cycle next(Random random) {
            samples++;
            measurement = random.nextGaussian();
            return this;
        }

        @Override
        public List<Port> inputs() {
            return List.of(PORT, PORT, PORT);
        }

        @Override
        public List<Port> outputs() {
            return List.of(PORT);
        }

        @Override
        public Outcome step(Cycle cycle) {
            cycle.write(0, cycle.applied(0) + cycle.input(0).value() / 3);
            return Outcome.OK;
        }

        @Override
        public double time() {
            return samples * PERIOD_NANOS / 1e9;
        }

        @Override
        public boolean resumed() {
            return false;
        }

        @Override
        public Reading input(int input) {
            return new Reading(input == 0 ? measurement : input, Reading.Quality.GOOD);
        }

        @Override
        public Reading before(int input) {
            return input(input);
        }

        @Override
        public Profile preview(int input) {
            return Profile.constant(input(input).value());
        }

        @Override
        public double applied(int index) {
            return output;
        }

        @Override
        public Saturation downstream(int index) {
            return Saturation.NONE;
        }

        @Override
        public void saturated(int input, Saturation saturation) {}

        @Override
        public void wakeAfter(Duration time) {}

        @Override
        public void write(int index, double value) {
            output = value;
        }

        @Override
        public void write(int index, Profile plan) {
            output = plan.at(time());
        }
    }
}
