package com.example.modbus;

import java.util.Locale;

/** The four tables of a Modbus device. */
public enum Area {
    COIL,
    DISCRETE,
    INPUT,
    HOLDING;

    public boolean holdsBits() {
        return this == COIL || this == DISCRETE;
    }

    public boolean isWritable() {
        return this == COIL || this == HOLDING;
    }

    /** The most bits or registers that the protocol allows in one request. */
    int mostPerRead() {
        return holdsBits() ? 2000 : 125;
    }

    int mostPerWrite() {
        return holdsBits() ? 1968 : 123;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
