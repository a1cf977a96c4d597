package org.loopwright.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.study.Case;
import org.loopwright.study.Design;

/** Chooses values at random or by rule. What a name is given depends on the seed, the name and the run's number alone. */
public final class Sampling {
    private static final int SEEDS = 1_000_000_000;

    private Sampling() {}

    /** Each seed of noise, as a factor that gives every run another. */
    public static Factor noise(String name) {
        return new Factor(name, new Law() {
            @Override
            public String quantile(double share) {
                return Long.toString((long) (share * SEEDS));
            }

            @Override
            public String across(double share) {
                return quantile(share);
            }
        });
    }

    /** @param stratified whether each factor has one value in each of {@code runs} equally likely parts of its range */
    public static List<Case> random(List<Factor> factors, int runs, long seed, boolean stratified) {
        List<double[]> shares = factors.stream()
                .map(factor -> shares(stream(seed, factor.name()), runs, stratified))
                .toList();
        return IntStream.range(0, runs)
                .mapToObj(run -> Factor.run(
                        run + 1,
                        factors,
                        IntStream.range(0, factors.size())
                                .mapToObj(i -> factors.get(i).law().quantile(shares.get(i)[run]))
                                .toList()))
                .toList();
    }

    private static SplittableRandom stream(long seed, String name) {
        long state = new SplittableRandom(seed).nextLong();
        for (int i = 0; i < name.length(); i++) {
            state = new SplittableRandom(state + name.charAt(i)).nextLong();
        }
        return new SplittableRandom(state);
    }

    /** It takes only whole longs from the generator, whose other methods may differ between versions of Java. */
    private static double[] shares(SplittableRandom random, int runs, boolean stratified) {
        double[] shares = new double[runs];
        for (int i = 0; i < runs; i++) {
            double share = ((random.nextLong() >>> 32) + 0.5) * 0x1p-32;
            if (stratified) {
                int other = (int) Long.remainderUnsigned(random.nextLong(), i + 1);
                shares[i] = shares[other];
                shares[other] = (i + share) / runs;
            } else {
                shares[i] = share;
            }
        }
        return shares;
    }

    /**
     * Every combination, with the last factor changing fastest.
     *
     * @throws InputException if there are too many
     */
    public static List<Case> combinations(List<Factor> factors, Function<Law, List<String>> values) {
        List<List<String>> levels =
                factors.stream().map(factor -> values.apply(factor.law())).toList();
        double count = levels.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > Design.MOST_RUNS) {
            throw new InputException("There are " + Numbers.brief(count) + " combinations, and a study has at most "
                    + Design.MOST_RUNS + " runs. Take fewer values, or a Latin hypercube.");
        }
        List<Case> cases = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            String[] chosen = new String[levels.size()];
            int rest = run;
            for (int i = chosen.length - 1; i >= 0; i--) {
                chosen[i] = levels.get(i).get(rest % levels.get(i).size());
                rest /= levels.get(i).size();
            }
            cases.add(Factor.run(run + 1, factors, List.of(chosen)));
        }
        return cases;
    }
}
