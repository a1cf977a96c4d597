package org.loopwright.ui.operate.internal;

import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.graphics.Color;
import org.loopwright.engine.live.AlarmRule.Priority;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmState;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.Feed.Badge;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/** @param fresh whether its node still answers */
record SeenAlarm(Alarm alarm, String node, boolean fresh) {
    record Key(String node, String name) {}

    /** The most urgent first. */
    static List<SeenAlarm> of(List<NodeWatch.State> nodes, long now) {
        return nodes.stream()
                .flatMap(node -> node.overview().stream()
                        .flatMap(overview -> overview.alarms().stream())
                        .map(alarm -> new SeenAlarm(alarm, node.node(), node.answers(now))))
                .sorted(Comparator.comparing(SeenAlarm::alarm, Alarm.URGENCY))
                .toList();
    }

    /** Empty if there is none. */
    static String summary(List<SeenAlarm> all) {
        List<SeenAlarm> shown =
                all.stream().filter(seen -> seen.state().isAnnunciated()).toList();
        long waiting =
                shown.stream().filter(seen -> seen.state().unacknowledged()).count();
        if (shown.isEmpty()) {
            return "";
        }
        return (shown.size() == 1 ? "Alarm: " + shown.get(0).alarm.name() : shown.size() + " alarms")
                + (waiting == 0 ? "." : shown.size() == 1 ? ", unacknowledged." : ", " + waiting + " unacknowledged.");
    }

    Key key() {
        return new Key(node, alarm.name());
    }

    AlarmState state() {
        return alarm.state();
    }

    private boolean isGrave() {
        return alarm.definition().priority().compareTo(Priority.HIGH) >= 0;
    }

    Color ink() {
        return !fresh || !state().isAnnunciated() ? Colours.FAINT : isGrave() ? Colours.ERROR : Colours.WARNING;
    }

    /** Its shape tells the priority without the colour. */
    String mark() {
        return switch (alarm.definition().priority()) {
            case URGENT -> "\u25a0";
            case HIGH -> "\u25b2";
            case MEDIUM -> "\u25c6";
            default -> "\u25bc";
        };
    }

    Badge badge() {
        return new Badge(
                mark() + " " + (state().unacknowledged() ? "ALARM" : "alarm"),
                !fresh ? Tone.NEUTRAL : isGrave() ? Tone.ERROR : Tone.WARNING,
                "Alarm " + alarm.name() + " is " + state().describe() + ". " + alarm.message());
    }
}
