package org.loopwright.engine.internal.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    private boolean actuated;
    private boolean followed;
    private double forced = Double.NaN;
    private boolean withheld;
    private Move proposal = Move.NONE;
    private long order = -1;

    /** What a controller wants of an output. */
    record Move(double value, @Nullable Profile plan) {
        static final Move NONE = new Move(Double.NaN, null);
    }

    /** With a schedule, that is the writer, and all others are ignored. */
    public Signal(Optional<Schedule> schedule) {
        this.schedule = schedule;
        follow(0);
    }

    public boolean isScheduled() {
        return schedule.isPresent();
    }

    public double value() {
        return isForced() ? forced : value;
    }

    public Reading.Quality quality() {
        return isForced() ? Reading.Quality.GOOD : quality;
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

    /**
     * Its controller's word. While that is withheld it is only a proposal.
     *
     * @param deadline the loop time after which it may no longer be sent to the plant
     */
    void command(Move move, long deadline) {
        if (withheld) {
            proposal = move;
        } else {
            enforce(move, deadline);
        }
    }

    /** The same for a command that may be the one in force, which is not sent again. */
    void passOn(double wanted, long deadline) {
        command(new Move(wanted, null), wanted == value ? order : deadline);
    }

    /** An operator lets a proposal through. */
    void accept(Move move, long deadline) {
        if (!Double.isNaN(move.value)) {
            enforce(move, deadline);
        }
        proposal = Move.NONE;
    }

    /** Makes it 1 or 0, whatever the mode. */
    void indicate(boolean on, long deadline) {
        if (value != (on ? 1 : 0)) {
            enforce(new Move(on ? 1 : 0, null), deadline);
        }
    }

    /** The last word, over any schedule and any person's. */
    void shutDown(double safe, long deadline) {
        schedule = Optional.empty();
        forced = Double.NaN;
        enforce(new Move(safe, null), deadline);
    }

    /** While it is withheld, keeps it at what the level below really does, so that letting it through is no bump. */
    void track(double applied) {
        if (withheld && applied != value) {
            set(applied, Reading.Quality.GOOD);
        }
    }

    /** Whether the plant has taken it away from a value that was commanded. */
    boolean hasLeft(double commanded) {
        return actuated && !withheld && schedule.isEmpty() && !Double.isNaN(commanded) && value != commanded;
    }

    private void enforce(Move move, long deadline) {
        set(move.value, Reading.Quality.GOOD, move.plan);
        order = deadline;
    }

    /** Its controller has failed. A value that merely stays is not sent again. */
    void fallBack(OptionalDouble safe, long deadline) {
        if (withheld) {
            proposal = new Move(safe.orElse(Double.NaN), null);
            return;
        }
        order = safe.isPresent() && safe.getAsDouble() != value() ? deadline : -1;
        set(safe.orElse(value()), Reading.Quality.UNCERTAIN);
    }

    /** The deadline of a command that has not been dealt with, or -1. */
    public long order() {
        return order;
    }

    public void clearOrder() {
        order = -1;
    }

    /** The plant holds this value, whatever was commanded. */
    public void followPlant(double actual) {
        followed = true;
        order = -1;
        set(actual, Reading.Quality.GOOD);
    }

    boolean hasFollowedPlant() {
        return followed;
    }

    /** A person's value, in place of the writer's. */
    public void force(double newValue) {
        forced = newValue;
    }

    /** An actuator stays where it was forced, and its controller goes on from there. */
    public void release() {
        if (isForced() && actuated) {
            set(forced, quality);
        }
        forced = Double.NaN;
    }

    public boolean isForced() {
        return !Double.isNaN(forced);
    }

    void withhold(boolean on) {
        proposal = on == withheld ? proposal : Move.NONE;
        withheld = on;
    }

    boolean isWithheld() {
        return withheld;
    }

    /** Whether it stands still, and tells nothing of the plant. */
    boolean isIdle() {
        return withheld && !actuated && !isForced() && schedule.isEmpty();
    }

    Move proposal() {
        return proposal;
    }

    /** What its controller would have sent; NaN unless that is withheld. */
    public double proposed() {
        return proposal.value;
    }

    public void feedsPlant() {
        feedsPlant = true;
    }

    /** It is written to hardware, and read back from there. */
    public void actuate() {
        actuated = true;
        feedsPlant = true;
    }

    boolean isActuated() {
        return actuated;
    }

    /** Hardware gives it, in place of its schedule or its default. */
    public void measure() {
        schedule = Optional.empty();
        set(Double.NaN, Reading.Quality.BAD);
    }

    Optional<Schedule> schedule() {
        return schedule;
    }

    /** What its schedule gives at a loop time in seconds; without one, its own value. */
    public double scheduled(double time) {
        return schedule.map(given -> given.at(time)).orElse(value);
    }

    /** Differs when an edit has changed what it follows. */
    public String describeSchedule() {
        return schedule.map(Schedule::toString).orElse("");
    }

    /** Takes over the schedule of its twin in an edited loop. An input that loses its schedule returns to its default. */
    void adopt(Signal edited, boolean isOutput) {
        if (schedule.isPresent() && edited.schedule.isEmpty()) {
            value = isOutput ? value : edited.value;
            plan = null;
        }
        schedule = edited.schedule;
    }

    /** Goes on from where its twin in the loop that this one replaces has got to. */
    void succeed(Signal old) {
        followed = true;
        set(old.value(), old.quality, old.schedule.isEmpty() ? old.plan : null);
    }

    void follow(long nanos) {
        schedule.ifPresent(given -> {
            value = given.valueAt(nanos);
            plan = given;
        });
    }

    Profile preview() {
        Profile known = plan();
        return known == null ? Profile.constant(value()) : known;
    }

    /** Null if nothing is known of its future. */
    @Nullable
    Profile plan() {
        return isForced() ? null : plan;
    }

    void addReader(Reader reader) {
        readers.add(reader);
    }

    public List<Reader> readers() {
        return readers;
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
