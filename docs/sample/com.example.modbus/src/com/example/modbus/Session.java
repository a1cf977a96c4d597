package com.example.modbus;

import com.digitalpetri.modbus.MbapHeader;
import com.digitalpetri.modbus.ModbusPduSerializer.DefaultRequestSerializer;
import com.digitalpetri.modbus.ModbusPduSerializer.DefaultResponseSerializer;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.pdu.ModbusPdu;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * One TCP connection, for one thread at a time. The library makes and reads the messages. The socket is ours, so that
 * nothing is queued or retried: a request leaves before its deadline or never, and never behind an unanswered one.
 */
final class Session {
    private static final int HEADER = 7;
    private static final int LONGEST_FRAME = 260;
    private static final int EXCEPTION_BIT = 0x80;

    private final Socket socket = new Socket();
    private final byte[] inbox = new byte[LONGEST_FRAME];
    private final Duration timeout;
    private Deadline answerDue = Deadline.after(Duration.ZERO);
    private boolean awaited;
    private int received;
    private int transaction;
    private long roundTripNanos;

    Session(Duration timeout) {
        this.timeout = timeout;
    }

    void connect(String host, int port) throws IOException {
        socket.setTcpNoDelay(true);
        // Closing then discards what has not been delivered, where TCP would go on trying for minutes.
        socket.setSoLinger(true, 0);
        socket.connect(
                new InetSocketAddress(host, port), Deadline.after(timeout).socketMillis());
    }

    /** @throws IOException if the session is of no more use. The request may have been sent. */
    ModbusPdu ask(int unit, ModbusPdu request, boolean isWrite, Deadline deadline) throws Failure, IOException {
        // The answer to a read that came too late for its caller is thrown away.
        boolean free = !awaited || receive(deadline);
        // A write with no hope of an answer in time would cost the session.
        if (!free || deadline.nanosLeft() <= (isWrite ? roundTripNanos : 0)) {
            throw Failure.notSent("There was no time left to send it.");
        }
        long sent = System.nanoTime();
        send(unit, request);
        if (!receive(deadline)) {
            if (isWrite) {
                throw new IOException("a write was not answered in time");
            }
            throw Failure.unanswered("The device did not answer in time.");
        }
        roundTripNanos = System.nanoTime() - sent;
        return decode(request.getFunctionCode());
    }

    private void send(int unit, ModbusPdu request) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(LONGEST_FRAME).position(HEADER);
        try {
            DefaultRequestSerializer.INSTANCE.encode(request, frame);
        } catch (ModbusException e) {
            throw new IllegalArgumentException("Not a request: " + request, e);
        }
        int size = frame.position();
        transaction = (transaction + 1) & 0xFFFF;
        MbapHeader.Serializer.encode(new MbapHeader(transaction, 0, size - HEADER + 1, unit), frame.position(0));
        awaited = true;
        received = 0;
        answerDue = Deadline.after(timeout);
        socket.getOutputStream().write(frame.array(), 0, size);
    }

    /** Whether the whole answer is in the inbox. What has come so far is kept for the next call. */
    private boolean receive(Deadline deadline) throws IOException {
        while (received < expectedSize()) {
            socket.setSoTimeout(deadline.orEarlier(answerDue).socketMillis());
            try {
                int count = socket.getInputStream().read(inbox, received, expectedSize() - received);
                if (count < 0) {
                    throw new EOFException("the device closed the connection");
                }
                received += count;
            } catch (SocketTimeoutException silence) {
                if (answerDue.hasPassed()) {
                    throw new IOException("no answer within the timeout", silence);
                }
                if (deadline.hasPassed()) {
                    return false;
                }
            }
        }
        awaited = false;
        return true;
    }

    private int expectedSize() throws IOException {
        if (received < HEADER) {
            return HEADER;
        }
        MbapHeader header = MbapHeader.Serializer.decode(ByteBuffer.wrap(inbox));
        int size = HEADER - 1 + header.length();
        if (header.protocolId() != 0
                || header.transactionId() != transaction
                || size < HEADER + 2
                || size > LONGEST_FRAME) {
            throw garbled();
        }
        return size;
    }

    private ModbusPdu decode(int function) throws Failure, IOException {
        int answered = Byte.toUnsignedInt(inbox[HEADER]);
        if (answered == (function | EXCEPTION_BIT)) {
            throw Failure.answered(Byte.toUnsignedInt(inbox[HEADER + 1]));
        }
        if (answered != function) {
            throw garbled();
        }
        try {
            return DefaultResponseSerializer.INSTANCE.decode(
                    function, ByteBuffer.wrap(inbox, HEADER, received - HEADER));
        } catch (ModbusException | BufferUnderflowException e) {
            throw new IOException(garbled().getMessage(), e);
        }
    }

    private static IOException garbled() {
        return new IOException("its answer is not Modbus TCP");
    }

    /** Any thread may call it. */
    void reset() {
        try {
            socket.close();
        } catch (IOException e) {
            System.getLogger(Session.class.getName()).log(System.Logger.Level.WARNING, "A socket did not close", e);
        }
    }
}
