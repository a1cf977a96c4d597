package com.example.modbus;

import com.digitalpetri.modbus.pdu.ModbusPdu;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteMultipleCoilsRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/** Neighbouring tags that travel in one request. A gap is never bridged: a device may refuse it, or act on it. */
final class Batch {
    /** @param place among the addresses of the call */
    record Item(int place, Address address) {}

    private final List<Item> items = new ArrayList<>();
    private final Address head;
    private int end;

    Batch(Item first) {
        head = first.address();
        add(first);
    }

    static List<Batch> forReading(List<Item> items) {
        Comparator<Address> order = Comparator.comparingInt(
                        (Address it) -> it.unit().orElse(-1))
                .thenComparing(Address::area)
                .thenComparingInt(Address::number);
        return group(
                items.stream()
                        .sorted(Comparator.comparing(Item::address, order))
                        .toList(),
                (batch, next) -> next.number() <= batch.end
                        && batch.sizeWith(next) <= next.area().mostPerRead());
    }

    /** Writes keep their order, so that a heartbeat follows the moves that it vouches for. */
    static List<Batch> forWriting(List<Item> items) {
        return group(
                items,
                (batch, next) -> next.number() == batch.end
                        && batch.sizeWith(next) <= next.area().mostPerWrite());
    }

    private static List<Batch> group(List<Item> items, BiPredicate<Batch, Address> joins) {
        var batches = new ArrayList<Batch>();
        for (Item item : items) {
            int last = batches.size() - 1;
            if (last >= 0
                    && batches.get(last).head.sharesAreaWith(item.address())
                    && joins.test(batches.get(last), item.address())) {
                batches.get(last).add(item);
            } else {
                batches.add(new Batch(item));
            }
        }
        return batches;
    }

    private void add(Item item) {
        items.add(item);
        end = Math.max(end, item.address().end());
    }

    private int sizeWith(Address next) {
        return next.end() - head.number();
    }

    List<Item> items() {
        return items;
    }

    /** Puts each item's value at its place. */
    void read(Link link, double[] values, Deadline deadline) throws Failure {
        int first = head.number();
        int count = end - first;
        ModbusPdu request = switch (head.area()) {
            case COIL -> new ReadCoilsRequest(first, count);
            case DISCRETE -> new ReadDiscreteInputsRequest(first, count);
            case INPUT -> new ReadInputRegistersRequest(first, count);
            case HOLDING -> new ReadHoldingRegistersRequest(first, count);
        };
        ModbusPdu answer = link.ask(head.unit(), request, false, deadline);
        byte[] bytes = switch (head.area()) {
            case COIL -> ((ReadCoilsResponse) answer).coils();
            case DISCRETE -> ((ReadDiscreteInputsResponse) answer).inputs();
            case INPUT -> ((ReadInputRegistersResponse) answer).registers();
            case HOLDING -> ((ReadHoldingRegistersResponse) answer).registers();
        };
        if (bytes.length != byteCount()) {
            throw Failure.unanswered("The device's answer has the wrong length.");
        }
        int[] cells = new int[count];
        for (int i = 0; i < count; i++) {
            cells[i] = head.area().holdsBits()
                    ? bytes[i / 8] >> i % 8 & 1
                    : ByteBuffer.wrap(bytes).getChar(2 * i);
        }
        items.forEach(item -> values[item.place()] = item.address().decode(cells, first));
    }

    /** Takes each item's value from its place. */
    void write(Link link, double[] values, Deadline deadline) throws Failure {
        int first = head.number();
        int[] cells = new int[end - first];
        items.forEach(item -> item.address().encode(values[item.place()], cells, first));
        byte[] bytes = new byte[byteCount()];
        ModbusPdu request;
        if (head.area().holdsBits()) {
            for (int i = 0; i < cells.length; i++) {
                bytes[i / 8] |= (byte) (cells[i] << i % 8);
            }
            request = cells.length == 1
                    ? new WriteSingleCoilRequest(first, cells[0] == 1)
                    : new WriteMultipleCoilsRequest(first, cells.length, bytes);
        } else {
            for (int i = 0; i < cells.length; i++) {
                ByteBuffer.wrap(bytes).putChar(2 * i, (char) cells[i]);
            }
            request = cells.length == 1
                    ? new WriteSingleRegisterRequest(first, cells[0])
                    : new WriteMultipleRegistersRequest(first, cells.length, bytes);
        }
        link.ask(head.unit(), request, true, deadline);
    }

    private int byteCount() {
        int count = end - head.number();
        return head.area().holdsBits() ? (count + 7) / 8 : 2 * count;
    }
}
