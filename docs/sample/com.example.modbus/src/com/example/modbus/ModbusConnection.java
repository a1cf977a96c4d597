package com.example.modbus;

import com.example.modbus.Batch.Item;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;

/** Turns Loopwright's calls into batches, and their failures into a result for each address. */
final class ModbusConnection implements Connection {
    private final Link link;

    private interface Exchange {
        void run(Batch batch) throws Failure;
    }

    ModbusConnection(Link link) {
        this.link = link;
    }

    @Override
    public State state() {
        return link.state();
    }

    @Override
    public State await(Duration deadline) {
        return link.await(Deadline.after(deadline));
    }

    /** A Modbus device does not describe its tags, so each is read to see whether it is there. */
    @Override
    public Survey survey(List<String> addresses, Duration deadline) throws IOException {
        var tags = new Survey.Tag[addresses.size()];
        List<Item> items = parse(addresses, (place, why) -> tags[place] = Survey.Tag.unusable(why));
        for (Item item : items) {
            Type type = item.address().type();
            boolean writable = item.address().area().isWritable();
            tags[item.place()] = new Survey.Tag(
                    Optional.empty(),
                    type.toString(),
                    type.capacity(),
                    type.isWhole(),
                    true,
                    writable,
                    "",
                    Optional.empty());
        }
        for (var failed : fetch(items, new double[tags.length], deadline).entrySet()) {
            if (!failed.getValue().isAnswer()) {
                throw new IOException(failed.getValue().reason());
            }
            tags[failed.getKey().place()] =
                    Survey.Tag.unusable(failed.getValue().reason());
        }
        return new Survey(List.of(tags), Optional.empty(), List.of());
    }

    @Override
    public List<Reading> read(List<String> addresses, Duration deadline) {
        double[] values = new double[addresses.size()];
        Arrays.fill(values, Double.NaN);
        // What is not read stays NaN, which makes its reading bad. The survey tells why.
        fetch(parse(addresses, (place, why) -> values[place] = Double.NaN), values, deadline);
        return Arrays.stream(values)
                .mapToObj(value -> new Reading(value, Reading.Quality.GOOD))
                .toList();
    }

    @Override
    public List<Written> write(List<String> addresses, double[] values, Duration deadline) {
        Deadline due = Deadline.after(deadline);
        var results = new Written[addresses.size()];
        BiConsumer<Integer, String> refuse =
                (place, why) -> results[place] = new Written(Written.Result.REFUSED, Double.NaN, why);
        double[] rounded = new double[results.length];
        var sound = new ArrayList<Item>();
        for (Item item : parse(addresses, refuse)) {
            int place = item.place();
            Address address = item.address();
            rounded[place] = address.type().round(values[place]);
            if (!address.area().isWritable()) {
                refuse.accept(place, "Only coils and holding registers can be written. Choose one of those.");
            } else if (!address.type().capacity().contains(rounded[place])) {
                refuse.accept(
                        place, Numbers.brief(values[place]) + " does not fit a " + address.type() + ". Scale the tag.");
            } else {
                results[place] = new Written(Written.Result.ACCEPTED, rounded[place], "");
                sound.add(item);
            }
        }
        exchange(Batch.forWriting(sound), batch -> batch.write(link, rounded, due))
                .forEach((item, failure) ->
                        results[item.place()] = new Written(failure.result(), Double.NaN, failure.reason()));
        return List.of(results);
    }

    @Override
    public void close() {
        link.close();
    }

    private Map<Item, Failure> fetch(List<Item> items, double[] values, Duration deadline) {
        Deadline due = Deadline.after(deadline);
        return exchange(Batch.forReading(items), batch -> batch.read(link, values, due));
    }

    /** A batch that the device refuses is tried tag by tag, so that a wrong address spoils no other. */
    private static Map<Item, Failure> exchange(List<Batch> batches, Exchange exchange) {
        var failures = new HashMap<Item, Failure>();
        for (Batch batch : batches) {
            try {
                exchange.run(batch);
            } catch (Failure failure) {
                if (failure.isOfRequest() && batch.items().size() > 1) {
                    failures.putAll(
                            exchange(batch.items().stream().map(Batch::new).toList(), exchange));
                } else {
                    batch.items().forEach(item -> failures.put(item, failure));
                }
            }
        }
        return failures;
    }

    private static List<Item> parse(List<String> addresses, BiConsumer<Integer, String> malformed) {
        var items = new ArrayList<Item>();
        for (int place = 0; place < addresses.size(); place++) {
            try {
                items.add(new Item(place, Address.parse(addresses.get(place))));
            } catch (InputException e) {
                malformed.accept(place, e.problems().get(0).message());
            }
        }
        return items;
    }
}
