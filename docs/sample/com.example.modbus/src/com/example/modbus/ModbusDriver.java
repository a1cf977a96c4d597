package com.example.modbus;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Parameter;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.osgi.service.component.annotations.Component;

/** Reaches devices at {@code modbus.tcp://HOST[:PORT][/UNIT]}. The protocol has no login and no encryption. */
@Component
public final class ModbusDriver implements Driver {
    public static final String SCHEME = "modbus.tcp";

    private static final Pattern URL =
            Pattern.compile("(?i)modbus\\.tcp://([\\w.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?(?:/(\\d{1,3}))?/?");
    private static final int USUAL_PORT = 502;
    private static final int LAST_PORT = 65_535;
    private static final Duration LONGEST_TIMEOUT = Duration.ofMinutes(10);
    private static final Parameter TIMEOUT = Parameter.text(
                    "timeout", "How long a device may be silent before the connection is made again")
            .orElse("3s");

    @Override
    public String scheme() {
        return SCHEME;
    }

    @Override
    public String description() {
        return "Modbus TCP devices and gateways, without login or encryption";
    }

    @Override
    public List<Parameter> settings() {
        return List.of(TIMEOUT);
    }

    @Override
    public Connection open(Endpoint endpoint) {
        Matcher url = URL.matcher(endpoint.url().strip());
        if (!url.matches()) {
            throw wrong(endpoint);
        }
        int port = url.start(2) < 0 ? USUAL_PORT : Integer.parseInt(url.group(2));
        int unit = url.start(3) < 0 ? 1 : Integer.parseInt(url.group(3));
        if (port < 1 || port > LAST_PORT || unit > Address.LAST_UNIT) {
            throw wrong(endpoint);
        }
        Duration timeout = Durations.parsePositive(endpoint.settings()
                .getOrDefault(TIMEOUT.name(), TIMEOUT.defaultValue().orElseThrow()));
        if (timeout.compareTo(LONGEST_TIMEOUT) > 0) {
            throw new InputException("A timeout of " + Durations.format(timeout) + " is too long. Give at most 10min.");
        }
        return new ModbusConnection(Link.open(url.group(1), port, unit, timeout));
    }

    private static InputException wrong(Endpoint endpoint) {
        return new InputException(Names.quote(endpoint.url().replaceFirst("[^/]*@", "")) + " is no Modbus URL. Write"
                + " modbus.tcp://HOST:PORT/UNIT, such as modbus.tcp://plc1:502/1, with a unit from 0 to 255.");
    }
}
