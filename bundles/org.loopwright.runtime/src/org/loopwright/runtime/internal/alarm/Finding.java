package org.loopwright.runtime.internal.alarm;

import java.util.function.Supplier;
import org.loopwright.runtime.AlarmState;

/** @param message says what is abnormal. It is asked for at once or never */
public record Finding(AlarmState.Condition condition, Supplier<String> message) {
    public static final Finding NORMAL = new Finding(AlarmState.Condition.NORMAL, () -> "");
    public static final Finding UNKNOWN = new Finding(AlarmState.Condition.UNKNOWN, () -> "");

    public static Finding abnormal(Supplier<String> message) {
        return new Finding(AlarmState.Condition.ABNORMAL, message);
    }

    /** @param trouble empty if all is well */
    public static Finding of(String trouble) {
        return trouble.isEmpty() ? NORMAL : abnormal(() -> trouble);
    }
}
