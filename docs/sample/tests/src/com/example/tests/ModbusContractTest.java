package com.example.tests;

import com.example.modbus.ModbusDriver;
import java.nio.file.Path;
import java.util.Map;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.conformance.Device;
import org.loopwright.conformance.DriverContract;

class ModbusContractTest extends DriverContract {
    @Override
    protected Driver driver() {
        return new ModbusDriver();
    }

    @Override
    protected Device startDevice() throws Exception {
        return new Served(new Plc(0));
    }

    private record Served(Plc plc) implements Device {
        @Override
        public int port() {
            return plc.port;
        }

        @Override
        public Endpoint endpoint(int relayPort, Path home) {
            return new Endpoint("modbus.tcp://127.0.0.1:" + relayPort, Map.of("timeout", "1min"), home);
        }

        @Override
        public String tag() {
            return "holding:5";
        }

        @Override
        public String missingTag() {
            return "holding:" + Plc.SIZE;
        }

        @Override
        public double get() {
            return plc.first.holding(5);
        }

        @Override
        public void set(double value) {
            plc.first.getRegister(5).setValue((int) value);
        }

        @Override
        public void stop() {
            plc.close();
        }
    }
}
