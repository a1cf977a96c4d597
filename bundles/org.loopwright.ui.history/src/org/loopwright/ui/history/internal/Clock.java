package org.loopwright.ui.history.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.history.Span;

/** Times as a person reads and types them. They are UTC in microseconds. */
public record Clock(ZoneId zone) {
    static final Clock LOCAL = new Clock(ZoneId.systemDefault());

    private static final Pattern TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?[T ]*(\\d\\d?:[\\d:.]+)? ?(Z|[-+][\\d:]+)?");

    /** With its offset where the clock shows that time twice. */
    public String format(long time) {
        ZonedDateTime local = Span.instant(time).atZone(zone);
        return format(
                time,
                zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1
                        ? "uuuu-MM-dd HH:mm:ssxxx"
                        : "uuuu-MM-dd HH:mm:ss");
    }

    String format(long time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                .format(Span.instant(time).atZone(zone));
    }

    /**
     * @param latest a time without a date is the last such one up to this
     * @throws InputException if it is no time
     */
    public long parse(String text, long latest) {
        Matcher parts = TIME.matcher(text.strip());
        try {
            if (parts.matches() && (parts.group(1) != null || parts.group(2) != null)) {
                ZoneId given = Optional.ofNullable(parts.group(3))
                        .<ZoneId>map(ZoneOffset::of)
                        .orElse(zone);
                LocalTime time = LocalTime.parse(
                        Objects.requireNonNullElse(parts.group(2), "00:00").replaceFirst("^(?=\\d:)", "0"));
                ZonedDateTime last = Span.instant(latest).atZone(given);
                LocalDate date = Optional.ofNullable(parts.group(1))
                        .map(LocalDate::parse)
                        .orElse(last.toLocalDate().minusDays(time.isAfter(last.toLocalTime()) ? 1 : 0));
                return Math.max(0, Span.micros(date.atTime(time).atZone(given).toInstant()));
            }
        } catch (DateTimeException e) {
            // The message below names the forms.
        }
        throw new InputException(Names.quote(text) + " is no time. Give one as 03:12, or as 2026-03-01 03:12:30.");
    }
}
