package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Socket;

/** Finds out which of a controller's inputs are set points, and the measurement that each is meant for. */
final class Pairing {
    private static final String WORD = "(?:[sS]et_?[pP]oint|SP|(?<![a-zA-Z])sp|[tT]arget|[wW]anted|[rR]eference)";
    private static final Pattern MARK = Pattern.compile("^" + WORD + "(?![a-z])_?|_?" + WORD + "(?=\\d*(?:\\[.*)?$)");

    private final List<Socket> setpoints = new ArrayList<>();
    private final List<Socket> measurements = new ArrayList<>();
    private final Map<Socket, Socket> pairs = new HashMap<>();

    private Pairing(List<Socket> inputs) {
        inputs.forEach(input -> (isSetpoint(input) ? setpoints : measurements).add(input));
    }

    static boolean isSetpoint(Socket input) {
        return input.role() == Socket.Role.SETPOINT
                || input.role() == Socket.Role.INPUT
                        && MARK.matcher(input.name()).find();
    }

    /** Each measurement's set point. The surest rule comes first, and what is in doubt stays single. */
    static Map<Socket, Socket> of(List<Socket> inputs) {
        Pairing pairing = new Pairing(inputs);
        pairing.match((stem, measurement) ->
                measurement.name().equalsIgnoreCase(stem) || measurement.name().equalsIgnoreCase("measurement" + stem));
        pairing.match(
                (stem, measurement) -> !stem.isEmpty() && measurement.name().endsWith("_" + stem));
        pairing.match((stem, measurement) ->
                stem.matches("\\d+|\\[.*") && measurement.name().matches("\\D+" + Pattern.quote(stem)));
        // What is left of an unwired set point is a switch or a default, such as a PID's manual mode.
        pairing.setpoints.removeIf(setpoint -> setpoint.origin().writer() == Socket.Writer.NOBODY
                && !stem(setpoint).isEmpty());
        pairing.match((stem, measurement) -> measurement.origin().writer() == Socket.Writer.COMPARTMENT);
        return pairing.pairs;
    }

    private static String stem(Socket setpoint) {
        return MARK.matcher(setpoint.name()).replaceFirst("");
    }

    /** Pairs those of one kind of unit that fit each other and nothing else. */
    private void match(BiPredicate<String, Socket> fits) {
        Map<Socket, List<Socket>> claims = new HashMap<>();
        for (Socket setpoint : setpoints) {
            String stem = stem(setpoint);
            List<Socket> found = measurements.stream()
                    .filter(measurement ->
                            fits.test(stem, measurement) && areAlike(setpoint.unit(), measurement.unit()))
                    .toList();
            if (found.size() == 1) {
                claims.computeIfAbsent(found.get(0), first -> new ArrayList<>()).add(setpoint);
            }
        }
        claims.forEach((measurement, claimants) -> {
            if (claimants.size() == 1) {
                pairs.put(measurement, claimants.get(0));
                measurements.remove(measurement);
                setpoints.removeAll(claimants);
            }
        });
    }

    private static boolean areAlike(Unit one, Unit other) {
        return one.isAbsent() || other.isAbsent() ? one.equals(other) : one.converts(other);
    }
}
