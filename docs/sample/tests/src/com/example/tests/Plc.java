package com.example.tests;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.IllegalAddressException;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A Modbus server on loopback, with units 1 and 2. It is j2mod's, and so shares no code with the driver. As a program it
 * stands in for the PLC of the example: {@code java -cp "tests/lib/*" tests/src/com/example/tests/Plc.java 5020}.
 */
public final class Plc implements AutoCloseable {
    static final int SIZE = 300;

    final int port;
    final Image first = new Image(1);
    final Image second = new Image(2);
    private final ModbusSlave server;

    /** One unit's bits and registers. */
    static final class Image extends SimpleProcessImage {
        final AtomicInteger holdingRequests = new AtomicInteger();

        Image(int unit) {
            super(unit);
            for (int i = 0; i < SIZE; i++) {
                addDigitalOut(new SimpleDigitalOut(false));
                addDigitalIn(new SimpleDigitalIn(false));
                addInputRegister(new SimpleInputRegister(0));
                addRegister(new SimpleRegister(0));
            }
        }

        @Override
        public Register[] getRegisterRange(int from, int count) throws IllegalAddressException {
            holdingRequests.incrementAndGet();
            return super.getRegisterRange(from, count);
        }

        int holding(int number) {
            return getRegister(number).getValue();
        }

        void setInput(int number, int value) {
            ((SimpleInputRegister) getInputRegister(number)).setValue(value);
        }
    }

    /** @param wanted 0 for any free port */
    Plc(int wanted) throws IOException, ModbusException {
        try (var probe = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        server = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 8, false);
        server.addProcessImage(1, first);
        server.addProcessImage(2, second);
        server.open();
    }

    @Override
    public void close() {
        ModbusSlaveFactory.close(server);
    }

    /** 600 L/h of 0.01 mol/L carbonic acid meet caustic of 1 mol/L in 2 L, in real time. */
    public static void main(String[] arguments) throws Exception {
        try (var plc = new Plc(Integer.parseInt(arguments[0]))) {
            System.out.println("Serving modbus.tcp://127.0.0.1:" + plc.port);
            double neutralised = 0;
            for (long step = 0; ; step++) {
                double caustic = Float.intBitsToFloat(plc.first.holding(0) << 16 | plc.first.holding(1));
                neutralised += (caustic / 6 - neutralised) * 0.1 / 12;
                double share = Math.max(0.007, Math.min(0.999, neutralised));
                double pH = 6.35 + Math.log10(share / (1 - share)); // The buffer equation.
                plc.first.setInput(0, (int) Math.round(1000 * pH));
                if (step % 10 == 0) {
                    System.out.printf(
                            Locale.ROOT,
                            "pH %.2f, caustic %.2f L/h, heartbeat %d%n",
                            pH,
                            caustic,
                            plc.first.holding(2));
                }
                Thread.sleep(100);
            }
        }
    }
}
