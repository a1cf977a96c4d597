package com.example.tests;

import com.example.ph.TankType;
import java.time.Duration;
import org.loopwright.conformance.PlantContract;
import org.loopwright.conformance.Specimen;

class TankTest extends PlantContract {
    @Override
    protected Specimen specimen() {
        return Specimen.of(new TankType()).set("caustic=3").every(Duration.ofMinutes(1));
    }
}
