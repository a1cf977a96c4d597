package org.loopwright.plants.basic.internal;

import java.util.regex.Pattern;
import org.loopwright.api.CompartmentType;
import org.loopwright.base.Folder;
import org.osgi.service.component.annotations.Component;

/** A compartment type whose equations are one file of this bundle. */
public abstract class LibraryBlock implements CompartmentType {
    private static final Pattern DESCRIPTION = Pattern.compile("model \\w+ \"([^\"]*)\"");

    private final String id;
    private final String symbol;

    LibraryBlock(String id, String symbol) {
        this.id = id;
        this.symbol = symbol;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return DESCRIPTION
                .matcher(folder().text(file()))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    @Override
    public String symbol() {
        return symbol;
    }

    @Override
    public Folder folder() {
        return Folder.inBundle(LibraryBlock.class, "library");
    }

    @Override
    public String file() {
        return getClass().getSimpleName() + ".mo";
    }

    @Component(service = CompartmentType.class)
    public static final class Heater extends LibraryBlock {
        public Heater() {
            super("heater", "exchanger");
        }

        @Override
        public Folder folder() {
            return new HeaterExample().folder();
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Feed extends LibraryBlock {
        public Feed() {
            super("feed", "terminal");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Tank extends LibraryBlock {
        public Tank() {
            super("tank", "tank");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class StirredReactor extends LibraryBlock {
        public StirredReactor() {
            super("stirred-reactor", "vessel");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Mixer extends LibraryBlock {
        public Mixer() {
            super("mixer", "splitter");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Splitter extends LibraryBlock {
        public Splitter() {
            super("splitter", "splitter");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Valve extends LibraryBlock {
        public Valve() {
            super("valve", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Lag extends LibraryBlock {
        public Lag() {
            super("lag", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class DeadTime extends LibraryBlock {
        public DeadTime() {
            super("dead-time", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class StateSpace extends LibraryBlock {
        public StateSpace() {
            super("state-space", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Sensor extends LibraryBlock {
        public Sensor() {
            super("sensor", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Sum extends LibraryBlock {
        public Sum() {
            super("sum", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Gain extends LibraryBlock {
        public Gain() {
            super("gain", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Limit extends LibraryBlock {
        public Limit() {
            super("limit", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Selector extends LibraryBlock {
        public Selector() {
            super("selector", "");
        }
    }

    @Component(service = CompartmentType.class)
    public static final class Expression extends LibraryBlock {
        public Expression() {
            super("expression", "");
        }
    }
}
