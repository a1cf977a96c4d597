package org.loopwright.opcua.server.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Past;

/** Answers one request for raw history. A continuation point holds the time to go on from, so the server keeps nothing. */
final class HistoryReads {
    private static final int MOST_FOR_A_NODE = 10_000;
    private static final int MOST_FOR_A_REQUEST = 200_000;
    private static final long TICKS_BEFORE_1970 = 116_444_736_000_000_000L;
    private static final long EARLIEST = -TICKS_BEFORE_1970 / 10;
    private static final long LATEST = Long.MAX_VALUE / 20;

    private final Catalogue catalogue;
    private final EncodingContext encoding;
    private final TimestampsToReturn stamps;
    private final Refusals refusals;
    private boolean unavailable;

    /**
     * @param first where the reading begins
     * @param last where it ends, which is left out unless it is also the first; empty if only the count ends it
     */
    private record Domain(long first, OptionalLong last, boolean forwards, boolean bounds) {
        long horizon(boolean ahead) {
            return ahead == forwards ? LATEST : EARLIEST;
        }

        boolean isBeyond(long time, long limit) {
            return forwards ? time > limit : time < limit;
        }
    }

    private record Point(long time, Variant value, StatusCode status) {
        static Point of(Past.Value recorded) {
            Reading reading = recorded.reading();
            return reading.isUsable()
                    ? new Point(
                            recorded.time(),
                            new Variant(reading.value()),
                            reading.quality() == Reading.Quality.GOOD ? StatusCode.GOOD : StatusCode.UNCERTAIN)
                    : new Point(recorded.time(), Variant.NULL_VALUE, StatusCode.BAD);
        }

        static Point noBound(long time) {
            return new Point(time, Variant.NULL_VALUE, new StatusCode(StatusCodes.Bad_BoundNotFound));
        }
    }

    HistoryReads(Catalogue catalogue, EncodingContext encoding, TimestampsToReturn stamps, Refusals refusals) {
        this.catalogue = catalogue;
        this.encoding = encoding;
        this.stamps = stamps;
        this.refusals = refusals;
    }

    List<HistoryReadResult> read(HistoryReadDetails details, List<HistoryReadValueId> ids) {
        if (!(details instanceof ReadRawModifiedDetails raw) || raw.getIsReadModified()) {
            return Collections.nCopies(ids.size(), bad(StatusCodes.Bad_HistoryOperationUnsupported));
        }
        if (stamps == TimestampsToReturn.Neither) {
            return Collections.nCopies(ids.size(), bad(StatusCodes.Bad_TimestampsToReturnInvalid));
        }
        OptionalLong start = micros(raw.getStartTime());
        OptionalLong end = micros(raw.getEndTime());
        long count = raw.getNumValuesPerNode().longValue();
        if (Stream.of(start.isPresent(), end.isPresent(), count > 0)
                        .filter(given -> given)
                        .count()
                < 2) {
            return Collections.nCopies(ids.size(), bad(StatusCodes.Bad_HistoryOperationInvalid));
        }
        Domain domain = start.isEmpty()
                ? new Domain(end.getAsLong(), OptionalLong.empty(), false, raw.getReturnBounds())
                : new Domain(start.getAsLong(), end, start.getAsLong() <= end.orElse(LATEST), raw.getReturnBounds());
        int room = Math.max(1, Math.min(MOST_FOR_A_NODE, MOST_FOR_A_REQUEST / Math.max(1, ids.size())));
        return ids.stream()
                .map(id -> read(id, domain, (int) (count == 0 ? room : Math.min(count, room))))
                .toList();
    }

    private HistoryReadResult read(HistoryReadValueId id, Domain domain, int most) {
        Catalogue.Entry entry = catalogue.entry(id.getNodeId());
        if (entry == null) {
            return bad(StatusCodes.Bad_NodeIdUnknown);
        }
        Optional<Past> past = entry.item().flatMap(Item::past);
        if (past.isEmpty()) {
            return bad(StatusCodes.Bad_HistoryOperationUnsupported);
        }
        String part = id.getIndexRange();
        if (part != null && !part.isEmpty()) {
            return bad(StatusCodes.Bad_IndexRangeNoData);
        }
        ByteBuffer point = ByteBuffer.wrap(id.getContinuationPoint().bytesOrEmpty());
        int check = Objects.hash(id.getNodeId().toParseableString(), domain.forwards);
        if (point.hasRemaining() && (point.remaining() != Integer.BYTES + Long.BYTES || point.getInt() != check)) {
            return bad(StatusCodes.Bad_ContinuationPointInvalid);
        }
        OptionalLong resume = point.hasRemaining() ? OptionalLong.of(point.getLong()) : OptionalLong.empty();
        try {
            return unavailable
                    ? bad(StatusCodes.Bad_ResourceUnavailable)
                    : result(points(past.get(), domain, resume, most + 1), most, check);
        } catch (InputException e) {
            unavailable = true; // Each further node would wait as long for the same answer.
            refusals.add("Could not serve the history of "
                    + Refusals.quote(id.getNodeId().toParseableString()) + ". " + e.getMessage());
            return bad(StatusCodes.Bad_ResourceUnavailable);
        }
    }

    private static List<Point> points(Past past, Domain domain, OptionalLong resume, int most) {
        List<Point> points = new ArrayList<>();
        long step = domain.forwards ? 1 : -1;
        long from = resume.orElse(domain.first);
        if (domain.bounds && resume.isEmpty()) {
            points.add(bound(past, from, domain.horizon(false)));
            from += step;
        }
        long end = domain.last.orElse(domain.horizon(true));
        long to = end == domain.first ? end : end - step;
        if (!domain.isBeyond(from, to)) {
            past.read(from, to, most).forEach(value -> points.add(Point.of(value)));
        }
        if (domain.bounds && points.size() < most && domain.last.isPresent()) {
            points.add(bound(past, to + step, domain.horizon(true)));
        }
        return points;
    }

    private static Point bound(Past past, long time, long towards) {
        return past.read(time, towards, 1).stream().findFirst().map(Point::of).orElse(Point.noBound(time));
    }

    private HistoryReadResult result(List<Point> points, int most, int check) {
        ByteString next = points.size() <= most
                ? ByteString.NULL_VALUE
                : ByteString.of(ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
                        .putInt(check)
                        .putLong(points.get(most).time)
                        .array());
        DataValue[] values = points.stream().limit(most).map(this::value).toArray(DataValue[]::new);
        return new HistoryReadResult(
                points.isEmpty() ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
                next,
                ExtensionObject.encode(encoding, new HistoryData(values)));
    }

    private DataValue value(Point point) {
        DateTime time = new DateTime(point.time * 10 + TICKS_BEFORE_1970);
        return new DataValue(
                point.value,
                point.status,
                stamps == TimestampsToReturn.Server ? null : time,
                stamps == TimestampsToReturn.Source ? null : time);
    }

    private static OptionalLong micros(DateTime time) {
        return time.getUtcTime() <= 0
                ? OptionalLong.empty()
                : OptionalLong.of(Math.min(LATEST - 2, (time.getUtcTime() - TICKS_BEFORE_1970) / 10));
    }

    private static HistoryReadResult bad(long status) {
        return new HistoryReadResult(new StatusCode(status), ByteString.NULL_VALUE, null);
    }
}
