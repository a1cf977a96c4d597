package org.loopwright.opcua.server.internal;

import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** Where we depart from Milo's limits, some of which are endless. The manual's page on security lists them. */
final class Limits implements OpcUaServerConfigLimits {
    static final double FASTEST_SAMPLING_MILLIS = 20;

    private static final int MESSAGE_BYTES = 16 << 20;
    private static final int SMALLEST_CHUNK_BYTES = 8000;

    static EncodingLimits encoding() {
        return new EncodingLimits(
                EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
                MESSAGE_BYTES / SMALLEST_CHUNK_BYTES,
                MESSAGE_BYTES,
                EncodingLimits.DEFAULT_MAX_RECURSION_DEPTH);
    }

    @Override
    public UInteger getMaxStringLength() {
        return UInteger.valueOf(MESSAGE_BYTES);
    }

    @Override
    public UInteger getMaxPasswordLength() {
        return UInteger.valueOf(Proofs.LONGEST_PASSWORD_BYTES);
    }

    @Override
    public Double getMinSupportedSampleRate() {
        return FASTEST_SAMPLING_MILLIS;
    }

    @Override
    public UInteger getMaxSubscriptionsPerSession() {
        return UInteger.valueOf(100);
    }

    @Override
    public UInteger getMaxSubscriptions() {
        return UInteger.valueOf(2_000);
    }

    @Override
    public UInteger getMaxMonitoredItems() {
        return UInteger.valueOf(500_000);
    }
}
