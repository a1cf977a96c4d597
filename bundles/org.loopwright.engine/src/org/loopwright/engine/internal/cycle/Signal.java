package org.loopwright.engine.internal.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;

/** A value with its quality and its known future. It has one writer: a schedule, a controller or the plant. */
public final class Signal {
    private final List<Reader> readers = new ArrayList<>();
    private Optional<Schedule> schedule;
    private @Nullable Profile plan;
    private double value;
    private Reading.Quality quality = Reading.Quality.GOOD;
    private boolean feedsPlant;

    /** With a schedule, that is the writer, and all others are ignored. */
    public Signal(Optional<Schedule> schedule) {
        this.schedule = schedule;
        follow(0);
    }

    public boolean isScheduled() {
        return schedule.isPresent();
    }

    public double value() {
        return value;
    }

    public void set(double newValue, Reading.Quality newQuality) {
        set(newValue, newQuality, null);
    }

    void set(double newValue, Reading.Quality newQuality, @Nullable Profile newPlan) {
        if (schedule.isEmpty()) {
            value = newValue;
            quality = newQuality;
            plan = newPlan;
        }
    }

    public void feedsPlant() {
        feedsPlant = true;
    }

    Optional<Schedule> schedule() {
        return schedule;
    }

    /** Takes over the schedule of its twin in an edited loop. An input that loses its schedule returns to its default. */
    void adopt(Signal edited, boolean isOutput) {
        if (schedule.isPresent() && edited.schedule.isEmpty()) {
            value = isOutput ? value : edited.value;
            plan = null;
        }
        schedule = edited.schedule;
    }

    void follow(long nanos) {
        schedule.ifPresent(given -> {
            value = given.valueAt(nanos);
            plan = given;
        });
    }

    Reading.Quality quality() {
        return quality;
    }

    Profile preview() {
        Profile known = plan;
        return known == null ? Profile.constant(value) : known;
    }

    void addReader(Reader reader) {
        readers.add(reader);
    }

    /** A change has no effect only if it has none on any reader. */
    Saturation saturation() {
        if (feedsPlant || readers.isEmpty()) {
            return Saturation.NONE;
        }
        if (readers.size() == 1) {
            return readers.get(0).saturation();
        }
        return new Saturation(
                readers.stream().allMatch(reader -> reader.saturation().high()),
                readers.stream().allMatch(reader -> reader.saturation().low()),
                Double.NaN);
    }
}
