package org.loopwright.peers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.control.mpc.internal.Horizons;
import org.loopwright.control.mpc.internal.Transcription;
import org.loopwright.numerics.optimize.Solution;

/** Our SQP, as the controller sets it, beside IPOPT at the fastest of its settings that gives the same answers. */
final class SolverRace {
    /** Two costs are the same within this share, or within the floor, which serves costs that are nearly 0. */
    private static final double COST_SHARE = 1e-6;

    private static final double COST_FLOOR = 1e-9;
    private static final double VIOLATION = 1e-6;

    private static final double LOOSEST = 1e-3;
    private static final double TIGHTEST = 1e-10;
    private static final double[] BARRIERS = {1e-11, 1e-9, 1e-7};

    private record Setting(boolean sparse, boolean ownStart, double barrier, double tolerance) {
        String options() {
            return "mu_init " + barrier + "\ntol " + tolerance + "\n";
        }

        @Override
        public String toString() {
            return String.format(
                    "states %s, from %s, barrier %.0e, tolerance %.0e",
                    sparse ? "as variables" : "eliminated",
                    ownStart ? "its last answer" : "our start",
                    barrier,
                    tolerance);
        }
    }

    /** @param warm whether the stretch has had a problem with the same fixed variables; if not, it only primes IPOPT */
    private record Case(
            Horizons.Sample sample, boolean warm, double[] plan, Horizons.Quality quality, int iterations) {}

    /** What IPOPT did with the warm cases. */
    private static final class Tally {
        private double seconds;
        private int iterations;
        private int failures;
        private double costGap;
        private double violation;
        private double planGap;

        boolean agrees() {
            return costGap <= 1 && violation <= VIOLATION;
        }
    }

    private final Horizons horizons;
    private final List<Case> cases = new ArrayList<>();
    private final List<Case> warm;
    private final Map<List<Object>, Ipopt> solvers = new HashMap<>();

    SolverRace(Horizons horizons) {
        this.horizons = horizons;
        Set<List<Object>> met = new HashSet<>();
        for (Horizons.Sample sample : horizons.samples()) {
            double[] plan = sample.start();
            Solution solution = horizons.solve(sample, plan);
            Horizons.Quality quality = horizons.judge(sample, plan);
            if (solution.status() != Solution.Status.SOLVED || !(quality.violation() <= VIOLATION)) {
                throw new IllegalStateException("Our solver ends as " + solution.status() + " with " + quality);
            }
            cases.add(new Case(
                    sample, !met.add(List.of(sample.stretch(), sample.fixed())), plan, quality, solution.iterations()));
        }
        warm = cases.stream().filter(Case::warm).toList();
    }

    Race run() {
        Setting best = fastest();
        Tally tally = theirs(best, Double.POSITIVE_INFINITY);
        System.out.printf(
                "  %d warm problems of %d variables; for IPOPT %s%n",
                warm.size(), warm.get(0).plan.length, solver(warm.get(0), best).size());
        System.out.printf(
                "  ours:  %.1f iterations, no failure, violation %.0e at most%n",
                warm.stream().mapToInt(Case::iterations).average().orElseThrow(),
                warm.stream().mapToDouble(one -> one.quality.violation()).max().orElseThrow());
        System.out.printf(
                "  IPOPT: %.1f iterations, %d failures, violation %.0e at most; %s%n",
                tally.iterations / (double) warm.size(), tally.failures, tally.violation, best);
        System.out.printf(
                "  The costs differ by at most %.2f of (%.0e |cost| + %.0e), and the scaled plans by %.0e%n",
                tally.costGap, COST_SHARE, COST_FLOOR, tally.planGap);
        if (!tally.agrees()) {
            throw new IllegalStateException("The solvers disagree");
        }
        return Race.of(warm.size(), this::ours, () -> theirs(best, Double.POSITIVE_INFINITY).seconds);
    }

    /** Takes each setting to the loosest tolerance that agrees, unless it is already slower than the best. */
    private Setting fastest() {
        Optional<Setting> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (Setting setting : settings()) {
            Tally tally = theirs(setting, least);
            while (!tally.agrees() && setting.tolerance > 2 * TIGHTEST) {
                setting = new Setting(setting.sparse, setting.ownStart, setting.barrier, setting.tolerance / 10);
                tally = theirs(setting, least);
            }
            if (tally.agrees() && tally.seconds < least && tally.failures <= warm.size() / 10) {
                best = Optional.of(setting);
                least = tally.seconds;
            }
        }
        return best.orElseThrow(() -> new IllegalStateException("IPOPT disagrees or fails with every setting"));
    }

    private List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (boolean sparse : Transcription.isImplicit(horizons) ? List.of(true) : List.of(false, true)) {
            for (double barrier : BARRIERS) {
                settings.add(new Setting(sparse, false, barrier, LOOSEST));
            }
            settings.add(new Setting(sparse, true, BARRIERS[0], LOOSEST));
        }
        return settings;
    }

    private double ours() {
        double begun = Race.threadSeconds();
        warm.forEach(one -> horizons.solve(one.sample, one.sample.start()));
        return Race.threadSeconds() - begun;
    }

    /** Gives up at the first answer that differs, and once it has taken too long. */
    private Tally theirs(Setting setting, double mostSeconds) {
        Tally tally = new Tally();
        for (int i = 0; i < cases.size() && tally.agrees() && tally.seconds < mostSeconds; i++) {
            Case one = cases.get(i);
            if (one.warm) {
                count(tally, one, solver(one, setting).solve(one.sample, setting.ownStart));
            } else {
                solver(one, setting).prime(one.sample, one.plan, setting.options());
            }
        }
        return tally;
    }

    private void count(Tally tally, Case one, Ipopt.Answer answer) {
        tally.seconds += answer.seconds();
        tally.iterations += answer.iterations();
        if (!answer.solved()) {
            tally.failures++;
            return;
        }
        Horizons.Quality quality = horizons.judge(one.sample, answer.plan());
        double cost = one.quality.cost();
        tally.costGap =
                Math.max(tally.costGap, Math.abs(quality.cost() - cost) / (COST_SHARE * Math.abs(cost) + COST_FLOOR));
        tally.violation = Math.max(tally.violation, quality.violation());
        for (int i = 0; i < one.plan.length; i++) {
            tally.planGap = Math.max(tally.planGap, Math.abs(answer.plan()[i] - one.plan[i]));
        }
    }

    private Ipopt solver(Case one, Setting setting) {
        return solvers.computeIfAbsent(
                List.of(one.sample.fixed(), setting.sparse),
                first -> new Ipopt(new Transcription(horizons, one.sample, setting.sparse)));
    }
}
