package com.example.ph;

import java.util.List;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.api.Settings;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

/** Describes the neutralisation tank. Its form, its checks and its help are made from this. */
@Component
public final class TankType implements PlantType {
    private static final Range STRENGTH = new Range(0, 20);

    @Override
    public String id() {
        return "com.example.ph.tank";
    }

    @Override
    public String description() {
        return "A full, stirred tank in which caustic neutralises a weak acid";
    }

    @Override
    public String symbol() {
        return "tank";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number("volume", "L", "The liquid in the tank.")
                        .atLeast(1e-3)
                        .orElse("100"),
                Parameter.number("acid", "mol/L", "The acid in the feed, and in the tank at the start.")
                        .within(STRENGTH)
                        .orElse("0.01"),
                Parameter.number("pKa", "1", "The acid's strength. The default is carbonic acid's first step.")
                        .within(new Range(-3, 14))
                        .orElse("6.35"),
                Parameter.number("base", "mol/L", "The strong base in the caustic.")
                        .within(STRENGTH)
                        .orElse("1"));
    }

    @Override
    public ComputedPlant create(Settings settings) {
        return new Tank(
                settings.number("volume"), settings.number("acid"), settings.number("pKa"), settings.number("base"));
    }
}
