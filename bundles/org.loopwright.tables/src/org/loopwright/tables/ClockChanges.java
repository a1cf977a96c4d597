package org.loopwright.tables;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.InputException;

/** Takes summer time out of local times, which are seconds since 1970 as a wall clock shows them, oldest row first. */
final class ClockChanges {
    private static final int HOUR = 3600;

    private final Map<Integer, List<ZoneOffsetTransition>> byYear = new HashMap<>();

    /**
     * Seconds ahead of UTC. The repeated hour is its first pass until the rows go back in time.
     *
     * @param previous the row before, in UTC
     * @throws InputException if the clocks of the zone skipped this time
     */
    static int offset(double local, double previous, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(dateOf(local));
        if (offsets.isEmpty()) {
            throw new InputException("The clocks of " + zone + " skipped " + dateOf(local)
                    + ". Check the option zone; for a clock without summer time give UTC.");
        }
        int first = offsets.get(0).getTotalSeconds();
        return local - first > previous
                ? first
                : offsets.get(offsets.size() - 1).getTotalSeconds();
    }

    /**
     * Where the zone is not known: by how many seconds the clock was put forward between two rows. It was if they are an
     * hour off their usual step, at the very moment at which some zone changed its clocks.
     */
    int change(double from, double to, double usualStep) {
        double odd = to - from - usualStep;
        if (Math.abs(Math.abs(odd) - HOUR) > Math.min(HOUR / 2.0, 3 * usualStep)) {
            return 0;
        }
        if (odd < 0) {
            return to <= from && isRepeated(from) && isRepeated(to) ? -HOUR : 0;
        }
        return around(to)
                        .anyMatch(change -> change.isGap()
                                && from < seconds(change.getDateTimeBefore())
                                && to >= seconds(change.getDateTimeAfter()))
                ? HOUR
                : 0;
    }

    /** Whether the clocks of some zone showed this time twice. */
    boolean isRepeated(double local) {
        return around(local)
                .anyMatch(change -> change.isOverlap()
                        && local >= seconds(change.getDateTimeAfter())
                        && local < seconds(change.getDateTimeBefore()));
    }

    private Stream<ZoneOffsetTransition> around(double local) {
        return Objects.requireNonNull(byYear.computeIfAbsent(dateOf(local).getYear(), ClockChanges::ofYear)).stream();
    }

    private static List<ZoneOffsetTransition> ofYear(int year) {
        Set<ZoneOffsetTransition> changes = new HashSet<>();
        Instant start = LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
        for (String zone : ZoneId.getAvailableZoneIds()) {
            ZoneRules rules = ZoneId.of(zone).getRules();
            Stream.iterate(
                            rules.nextTransition(start),
                            Objects::nonNull,
                            last -> rules.nextTransition(last.getInstant()))
                    .takeWhile(change -> change.getDateTimeBefore().getYear() <= year)
                    .filter(change -> change.getDuration().abs().toSeconds() == HOUR)
                    .forEach(changes::add);
        }
        return List.copyOf(changes);
    }

    private static LocalDateTime dateOf(double local) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(local), 0, ZoneOffset.UTC);
    }

    private static long seconds(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC);
    }
}
