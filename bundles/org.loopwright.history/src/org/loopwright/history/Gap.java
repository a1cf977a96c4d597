package org.loopwright.history;

/** A span of which values and samples are missing. One that lasts ends with {@link Span#ALL}. */
public record Gap(Span span, String reason) {}
