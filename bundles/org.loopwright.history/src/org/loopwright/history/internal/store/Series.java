package org.loopwright.history.internal.store;

import org.loopwright.history.Channel;

/** @param unit empty unless it is a signal */
public record Series(Kind kind, String name, String unit) {
    public static Series of(Channel channel) {
        return new Series(Kind.SIGNAL, channel.name(), channel.unit());
    }
}
