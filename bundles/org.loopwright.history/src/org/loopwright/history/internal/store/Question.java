package org.loopwright.history.internal.store;

import org.loopwright.history.Span;

/** What a node can be asked of its history. The order is sent, so add only at the end. */
enum Question {
    SERIES,
    OLDEST,
    NEWEST,
    SCAN,
    DECIMATE,
    EVENTS,
    GAPS,
    RUNS,
    LOOP;

    Packer begin() {
        return new Packer().count(ordinal());
    }

    static Packer pack(Packer out, Series series) {
        return out.count(series.kind().ordinal()).text(series.name()).text(series.unit());
    }

    static Series series(Unpacker in) {
        return new Series(Kind.values()[(int) in.count()], in.text(), in.text());
    }

    static Packer pack(Packer out, Span span) {
        return out.count(span.from()).count(span.to());
    }

    static Span span(Unpacker in) {
        return new Span(in.count(), in.count());
    }
}
