package org.loopwright.history;

import org.loopwright.api.Reading;

/** A signal's reading, which holds until the next. A bad one is NaN. */
public record Value(long time, Reading reading) {}
