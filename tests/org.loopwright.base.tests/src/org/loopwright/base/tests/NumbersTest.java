package org.loopwright.base.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.loopwright.base.Numbers;

class NumbersTest {
    @Test
    void onlyOneOfAThingIsSingular() {
        assertEquals("0 overruns", Numbers.count(0, "overrun"));
        assertEquals("1 overrun", Numbers.count(1, "overrun"));
        assertEquals("21 overruns", Numbers.count(21, "overrun"));
        assertEquals("1.5 rounds", Numbers.count("1.5", "round"));
        assertEquals("1 entry", Numbers.count(1, "entry", "entries"));
        assertEquals("2 entries", Numbers.count(2, "entry", "entries"));
    }
}
