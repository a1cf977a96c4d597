package org.loopwright.cli.internal;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.history.Place;
import org.loopwright.history.Span;
import picocli.CommandLine.Option;

/** Which history is read, which span of it, and where the table goes. */
final class HistoryOptions {
    private static final DateTimeFormatter UTC = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final Pattern DATE =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]+))? ?(Z|[-+][\\d:]+)?");

    @Option(
            names = "--from",
            order = 10,
            paramLabel = "TIME",
            description = "Such as 2026-03-01T03:10, which is UTC unless it has an offset, or 2h for so long ago.")
    Optional<String> from = Optional.empty();

    @Option(names = "--to", order = 11, paramLabel = "TIME", description = "The span's end, if not now.")
    Optional<String> to = Optional.empty();

    @Option(
            names = "--out",
            order = 12,
            paramLabel = "FILE",
            description = "Write the table here, as xlsx or CSV; - is standard output.")
    Optional<String> out = Optional.empty();

    @Option(
            names = "--port",
            order = 20,
            paramLabel = "N",
            description = "The history of this computer's node on that port, if not 4840.")
    Optional<String> port = Optional.empty();

    @Option(
            names = "--data",
            order = 21,
            paramLabel = "FOLDER",
            description = "The history in this data folder of a node.")
    Optional<String> data = Optional.empty();

    @Option(
            names = "--history",
            order = 22,
            paramLabel = "JDBC-URL",
            description = "The history in this PostgreSQL database.")
    Optional<String> url = Optional.empty();

    @Option(names = "--name", order = 23, paramLabel = "NODE", description = "The node, if the database has several.")
    String name = "";

    Place place() {
        if (Stream.of(port, data, url).filter(Optional::isPresent).count() > 1) {
            throw new InputException("--port, --data and --history each name a history. Give one of them.");
        }
        if (url.isEmpty() && !name.isEmpty()) {
            throw new InputException("--name chooses among the nodes of a database. Give that with --history.");
        }
        return url.map(given -> InputException.at(Location.of("--history"), () -> Place.server(given, name)))
                .orElseGet(() -> Place.in(NodeCommand.folder(data, Arguments.port("--port", port.orElse("4840")))));
    }

    Span span() {
        Span span = new Span(
                from.map(text -> time("--from", text)).orElse(Span.ALL.from()),
                to.map(text -> time("--to", text)).orElse(Span.ALL.to()));
        if (span.from() > span.to()) {
            throw new InputException(
                    "The span would end at " + format(span.to()) + ", before it begins. Swap --from and --to.");
        }
        return span;
    }

    private static long time(String option, String text) {
        Matcher date = DATE.matcher(text.strip());
        try {
            if (date.matches()) {
                return Span.micros(
                        LocalDateTime.parse(date.group(1) + "T" + Objects.requireNonNullElse(date.group(2), "00:00"))
                                .toInstant(ZoneOffset.of(Objects.requireNonNullElse(date.group(3), "Z"))));
            }
            // A bare number could as well be a year, or seconds since 1970.
            if (!text.strip().matches(Numbers.PATTERN)) {
                return Span.micros(Instant.now().minus(Durations.parse(text)));
            }
        } catch (java.time.DateTimeException | InputException e) {
            // The message below names both forms.
        }
        throw new InputException(
                Location.of(option),
                Names.quote(text)
                        + " is no time. Give one as 2026-03-01T03:10 in UTC, as 2026-03-01T04:10+01:00, or as 2h for so long ago.");
    }

    static String format(long time) {
        return UTC.format(Span.instant(time));
    }
}
