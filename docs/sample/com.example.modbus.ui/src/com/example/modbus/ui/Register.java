package com.example.modbus.ui;

import com.example.modbus.Address;
import com.example.modbus.ModbusDriver;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Tag;

/**
 * A tag of a Modbus endpoint. The model holds text as it was typed, so an address may be wrong.
 *
 * @param mistake why there is no address
 */
record Register(Endpoint endpoint, Tag tag, Optional<Address> address, String mistake) {
    static final List<String> HEADINGS =
            List.of("Endpoint", "Signal", "Address", "In a manual", "Type", "First word", "Check");

    static List<Register> allOf(Loop loop) {
        return loop.getDeployments().stream()
                .flatMap(deployment -> deployment.getEndpoints().stream())
                .filter(endpoint ->
                        endpoint.getUrl().strip().toLowerCase(Locale.ROOT).startsWith(ModbusDriver.SCHEME + ":"))
                .flatMap(endpoint -> endpoint.getTags().stream().map(tag -> of(endpoint, tag)))
                .toList();
    }

    private static Register of(Endpoint endpoint, Tag tag) {
        try {
            return new Register(endpoint, tag, Optional.of(Address.parse(tag.getNode())), "");
        } catch (InputException e) {
            return new Register(
                    endpoint, tag, Optional.empty(), e.problems().get(0).message());
        }
    }

    String[] cells(List<Register> all) {
        return new String[] {
            endpoint.getName(),
            tag.getSignal(),
            tag.getNode(),
            address.map(Register::reference).orElse(""),
            address.map(it -> it.type().toString()).orElse(""),
            address.filter(it -> it.type().width() > 1)
                    .map(it -> it.swapped() ? "low" : "high")
                    .orElse(""),
            address.map(it -> overlap(it, all)).orElse(mistake)
        };
    }

    /** Manuals count from 1, behind a digit for the area. */
    private static String reference(Address address) {
        int digit = switch (address.area()) {
            case COIL -> 0;
            case DISCRETE -> 1;
            case INPUT -> 3;
            case HOLDING -> 4;
        };
        return String.format(Locale.ROOT, address.number() < 9999 ? "%d%04d" : "%d%05d", digit, address.number() + 1);
    }

    private String overlap(Address own, List<Register> all) {
        return all.stream()
                .filter(other -> other.endpoint == endpoint && other.tag != tag)
                .filter(other -> other.address.filter(own::overlaps).isPresent())
                .map(other -> "Overlaps " + other.tag.getSignal())
                .findFirst()
                .orElse("ok");
    }
}
