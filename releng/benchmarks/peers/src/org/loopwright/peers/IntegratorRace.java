package org.loopwright.peers;

import java.util.Comparator;
import java.util.List;

/** Our integrator at the example's tolerance beside CVODE at the fastest of its settings that is as accurate. */
final class IntegratorRace {
    private static final double TIGHT = 1e-12;

    /** The two integrators, each at the tight tolerance, must agree to this. */
    private static final double AGREEMENT = 1e-7;

    /** Our error over a run must not exceed so many of the tolerances, which bound one step. */
    private static final double MOST_TOLERANCES = 100;

    private static final List<Cvode.Setting> SETTINGS = List.of(
            new Cvode.Setting(Cvode.AtJump.CARRY_ON, false),
            new Cvode.Setting(Cvode.AtJump.CARRY_ON, true),
            new Cvode.Setting(Cvode.AtJump.RESTART, false),
            new Cvode.Setting(Cvode.AtJump.RESTART_WITH_STEP, false));

    /** Of all states at all instants, each as a share of its size plus its scale. */
    private record Errors(double largest, double rms) {
        /** One of the two measures is enough. */
        boolean matches(Errors ours) {
            return largest <= ours.largest || rms <= ours.rms;
        }

        @Override
        public String toString() {
            return String.format("error %.1e at most, %.1e rms", largest, rms);
        }
    }

    private record Trial(Cvode.Setting setting, double tolerance, Plant.Pass pass, Errors errors) {}

    private final Plant plant;
    private final Cvode cvode;
    private final double[] scale;
    private final Plant.Pass reference;
    private final int intervals;

    IntegratorRace(Plant plant) {
        this.plant = plant;
        cvode = new Cvode(plant);
        scale = plant.scale();
        reference = plant.replay(TIGHT);
        intervals =
                plant.stretches().stream().mapToInt(Plant.Stretch::intervals).sum();
    }

    Race run() {
        Errors apart = trial(new Cvode.Setting(Cvode.AtJump.RESTART_WITH_STEP, true), TIGHT).errors;
        Plant.Pass ours = plant.replay();
        Errors ourErrors = errors(ours);
        System.out.printf(
                "  %d states, %d intervals; at a tolerance of %.0e the two agree to %.1e%n",
                scale.length, intervals, TIGHT, apart.largest);
        describe("ours", plant.tolerance(), ours, ourErrors);
        if (!(apart.largest <= AGREEMENT && ourErrors.largest <= MOST_TOLERANCES * plant.tolerance())) {
            throw new IllegalStateException("The integrators disagree");
        }
        // Nobody is asked for more accuracy than the reference is known to have.
        Errors wanted = new Errors(Math.max(ourErrors.largest, 10 * apart.largest), ourErrors.rms);
        List<Trial> trials =
                SETTINGS.stream().map(setting -> loosest(setting, wanted)).toList();
        trials.forEach(trial -> describe("CVODE " + trial.setting, trial.tolerance, trial.pass, trial.errors));
        Trial best = trials.stream()
                .filter(trial -> Double.isFinite(trial.errors.largest))
                .min(Comparator.comparing((Trial trial) -> !trial.errors.matches(wanted))
                        .thenComparing(trial -> fastest(trial)))
                .orElseThrow(() -> new IllegalStateException("CVODE fails with every setting"));
        System.out.printf(
                "  Timed: CVODE %s; the %.1f %% that calls into Java add are not counted%n",
                best.setting, 100 * best.pass.crossingSeconds() / best.pass.seconds());
        Trial plain = trial(best.setting, plant.tolerance());
        System.out.printf(
                "  At our tolerance it would take %.0f %% of that time, with an %s%n",
                100 * fastest(plain) / fastest(best), plain.errors);
        return Race.of(
                intervals,
                () -> plant.replay().seconds(),
                () -> cvode.replay(best.setting, best.tolerance).seconds());
    }

    private double fastest(Trial trial) {
        return Math.min(
                trial.pass.seconds(),
                cvode.replay(trial.setting, trial.tolerance).seconds());
    }

    /** Goes down by decades, and then through the last of them by fifths. It ends at the tight tolerance. */
    private Trial loosest(Cvode.Setting setting, Errors ours) {
        Trial trial = trial(setting, 1e-3);
        while (!trial.errors.matches(ours) && trial.tolerance > 2 * TIGHT) {
            trial = trial(setting, trial.tolerance / 10);
        }
        for (int fifths = 4; fifths > 0 && trial.errors.matches(ours); fifths--) {
            Trial looser = trial(setting, trial.tolerance * Math.pow(10, fifths / 5.0));
            if (looser.errors.matches(ours)) {
                return looser;
            }
        }
        return trial;
    }

    private Trial trial(Cvode.Setting setting, double tolerance) {
        Plant.Pass pass = cvode.replay(setting, tolerance);
        return new Trial(setting, tolerance, pass, errors(pass));
    }

    private Errors errors(Plant.Pass pass) {
        double largest = 0;
        double squares = 0;
        for (int stretch = 0; stretch < pass.states().size(); stretch++) {
            double[] states = pass.states().get(stretch);
            double[] exact = reference.states().get(stretch);
            for (int i = 0; i < states.length; i++) {
                double error = Math.abs(states[i] - exact[i]) / (Math.abs(exact[i]) + scale[i % scale.length]);
                largest = Math.max(largest, error);
                squares += error * error;
            }
        }
        return new Errors(largest, Math.sqrt(squares / intervals / scale.length));
    }

    private void describe(String who, double tolerance, Plant.Pass pass, Errors errors) {
        System.out.printf(
                "  %-42s tolerance %.1e, %s, %.1f steps an interval%n",
                who, tolerance, errors, pass.steps() / (double) intervals);
    }
}
