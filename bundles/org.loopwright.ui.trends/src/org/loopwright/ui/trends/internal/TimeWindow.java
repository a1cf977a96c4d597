package org.loopwright.ui.trends.internal;

/** The span of time that the trends show. One that has been zoomed around the present moves along with it. */
public final class TimeWindow {
    /** Where the present is kept, which leaves room for a plan. */
    private static final double PRESENT = 0.7;

    /** Of the whole. A run has at most 100 million rows, and narrower spans would run out of digits. */
    private static final double NARROWEST = 1e-8;

    private boolean whole = true;
    private boolean following;
    private double from;
    private double to = 1;
    private double earliest;
    private double start;
    private double end = 1;
    private double now;

    /** For what starts at time 0. */
    public void advance(double endSeconds, double nowSeconds, boolean running) {
        advance(0, endSeconds, nowSeconds, running);
    }

    /**
     * @param startSeconds of the whole
     * @param nowSeconds how far the run has come
     */
    public void advance(double startSeconds, double endSeconds, double nowSeconds, boolean running) {
        advance(startSeconds, startSeconds, endSeconds, nowSeconds, running);
    }

    /** @param earliestSeconds how far back beyond the whole the user may go */
    public void advance(
            double earliestSeconds, double startSeconds, double endSeconds, double nowSeconds, boolean running) {
        // A span of loop time means nothing on the clock, nor the other way round.
        whole |= earliestSeconds > end || endSeconds < earliest;
        earliest = earliestSeconds;
        start = startSeconds;
        end = endSeconds > start ? endSeconds : start + 1;
        double span = to - from;
        if (whole || earliest == start && span >= end - start) {
            fit();
        } else {
            span = Math.min(span, end - earliest);
            boolean moved = following && (running || nowSeconds != now);
            place(moved ? Math.max(from, nowSeconds - PRESENT * span) : from, span);
        }
        now = nowSeconds;
        following &= running;
    }

    /** A new run is compared over the same span, unless that was following the old one. */
    void restart() {
        if (following) {
            place(0, to - from);
        }
        now = 0;
    }

    public void zoom(double fromSeconds, double toSeconds) {
        double span = Math.max(toSeconds - fromSeconds, NARROWEST * Math.max(end - start, end / 100));
        if (!(span < end - earliest) && earliest == start) {
            fit();
            return;
        }
        span = Math.min(span, end - earliest);
        whole = false;
        place((fromSeconds + toSeconds - span) / 2, span);
        following = now >= from && now <= to;
    }

    /** @param factor below 1 to zoom in; around the present if that is in sight before the end */
    void scale(double factor) {
        double pivot = now >= from && now < to ? now : (from + to) / 2;
        zoom(pivot - (pivot - from) * factor, pivot + (to - pivot) * factor);
    }

    private void place(double wanted, double span) {
        from = Math.max(earliest, Math.min(wanted, end - span));
        to = from + span;
    }

    public void fit() {
        whole = true;
        following = false;
        from = start;
        to = end;
    }

    public double from() {
        return from;
    }

    public double to() {
        return to;
    }
}
