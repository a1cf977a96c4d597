package com.example.tests;

import com.example.ph.GapType;
import org.loopwright.conformance.ControllerContract;
import org.loopwright.conformance.Specimen;

class GapControllerTest extends ControllerContract {
    @Override
    protected Specimen specimen() {
        return Specimen.of(new GapType()).set("gain=2", "integralTime=8", "gap=0.1", "output.min=0", "output.max=10");
    }
}
