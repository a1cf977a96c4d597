package org.loopwright.conformance.tests;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.conformance.Device;
import org.loopwright.conformance.DriverContract;
import org.loopwright.opcua.tests.Plc;

class OpcUaDriverTest extends DriverContract {
    @Override
    protected Driver driver() {
        return Ours.LIBRARY.driver("opc.tcp://");
    }

    @Override
    protected Device startDevice() throws Exception {
        Plc plc = new Plc();
        plc.start();
        UaVariableNode tag = plc.tags().add("Q", (short) 0);
        return new Device() {
            @Override
            public int port() {
                return plc.port();
            }

            @Override
            public Endpoint endpoint(int relayPort, Path home) {
                return new Endpoint("opc.tcp://127.0.0.1:" + relayPort, Map.of("insecure", "true"), home);
            }

            @Override
            public String tag() {
                return Plc.address("Q");
            }

            @Override
            public String missingTag() {
                return Plc.address("Nothing");
            }

            @Override
            public double get() {
                return ((Number) plc.tags().value("Q")).doubleValue();
            }

            @Override
            public void set(double value) {
                tag.setValue(new DataValue(new Variant((short) value)));
            }

            @Override
            public void stop() {
                plc.close();
            }
        };
    }
}
