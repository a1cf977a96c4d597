package org.loopwright.history;

/**
 * A recorded event. Those with a user are the audit trail.
 *
 * @param user empty if nobody caused it
 */
public record Note(long time, String level, String source, String message, String user) {}
