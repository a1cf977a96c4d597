package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.AlarmState.Condition;
import org.loopwright.runtime.AlarmState.Rule;

/** The state machine, under seeded sequences of conditions and of all that an operator can do. */
class AlarmStateTest {
    private static final int SEEDS = 400;
    private static final int STEPS = 300;

    private enum Act {
        OBSERVE,
        ACKNOWLEDGE,
        RESET,
        SHELVE,
        UNSHELVE
    }

    private record Step(Rule rule, Act act, long time, Condition condition, AlarmState before, AlarmState after) {}

    private static List<Step> walk(int seed) {
        var random = new Random(seed);
        var rule = new Rule(random.nextInt(3) * 4L, random.nextInt(3) * 4L, random.nextBoolean());
        var clock = new AtomicLong();
        List<Step> steps = new ArrayList<>();
        AlarmState state = AlarmState.NORMAL;
        Condition condition = Condition.NORMAL;
        for (long time = 0; steps.size() < STEPS; time += random.nextInt(4)) {
            condition = random.nextInt(6) == 0 ? Condition.values()[random.nextInt(3)] : condition;
            Act act = random.nextInt(4) == 0 ? Act.values()[random.nextInt(5)] : Act.OBSERVE;
            try {
                AlarmState next = switch (act) {
                    case OBSERVE -> state.observe(rule, condition, time, clock::incrementAndGet);
                    case ACKNOWLEDGE -> state.acknowledge();
                    case RESET -> state.reset();
                    case SHELVE -> state.shelve(1);
                    case UNSHELVE -> state.unshelve(rule, clock::incrementAndGet);
                };
                steps.add(new Step(rule, act, time, condition, state, next));
                state = next;
            } catch (InputException refused) {
                assertFalse(refused.getMessage().isBlank());
            }
        }
        return steps;
    }

    /** Fails too if the property was hardly ever put to the test. */
    private static void whenever(Predicate<Step> given, Predicate<Step> then) {
        int cases = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Step step : walk(seed).stream().filter(given).toList()) {
                assertTrue(then.test(step), "Seed " + seed + ": " + step);
                cases++;
            }
        }
        assertTrue(cases > 100, cases + " cases");
    }

    @Test
    void theConditionFollowsItsDelaysWhateverAnOperatorDoes() {
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Step> seen = new ArrayList<>();
            boolean holds = false;
            for (Step step : walk(seed)) {
                if (step.act == Act.OBSERVE) {
                    seen.add(step);
                    holds = holds
                            ? !hasLasted(seen, Condition.NORMAL, step.rule.offDelay(), false)
                            : hasLasted(seen, Condition.ABNORMAL, step.rule.delay(), true);
                }
                assertEquals(holds, step.after.abnormal(), "Seed " + seed + ": " + step);
            }
        }
    }

    /** By looking back over all observations, where the machine keeps one time. */
    private static boolean hasLasted(List<Step> seen, Condition wanted, long delay, boolean throughDoubt) {
        Step last = seen.get(seen.size() - 1);
        for (int i = seen.size() - 1; i >= 0 && last.condition == wanted; i--) {
            Step step = seen.get(i);
            if (step.condition == wanted && last.time - step.time >= delay) {
                return true;
            }
            if (step.condition != wanted && !(throughDoubt && step.condition == Condition.UNKNOWN)) {
                return false;
            }
        }
        return false;
    }

    @Test
    void aConditionThatComesIsAnnouncedUnlessShelved() {
        whenever(
                step -> !step.before.abnormal() && step.after.abnormal(),
                step -> step.after.unacknowledged() != step.after.isShelved());
    }

    @Test
    void aConditionThatHoldsIsShownUnlessShelved() {
        whenever(step -> step.after.abnormal(), step -> step.after.isAnnunciated() != step.after.isShelved());
    }

    @Test
    void onlyAnOperatorEndsTheNeedForAnAcknowledgement() {
        whenever(
                step -> step.before.unacknowledged() && !step.after.unacknowledged(),
                step -> Set.of(Act.ACKNOWLEDGE, Act.RESET, Act.SHELVE).contains(step.act));
    }

    @Test
    void aShelvedAlarmIsSilent() {
        whenever(
                step -> step.after.isShelved(),
                step -> !step.after.isAnnunciated() && !step.after.unacknowledged() && !step.after.latched());
    }

    @Test
    void anAlarmComesBackFromTheShelfExactlyIfItsConditionHolds() {
        whenever(
                step -> step.act == Act.UNSHELVE,
                step -> step.before.abnormal() ? step.after.unacknowledged() : step.after.isNormal());
    }

    @Test
    void aLatchEndsOnlyByAResetOnceItsCauseIsGoneOrByShelving() {
        whenever(
                step -> step.before.latched() && !step.after.latched(),
                step -> step.act == Act.SHELVE || step.act == Act.RESET && !step.before.abnormal());
        whenever(
                step -> step.after.abnormal() && !step.after.isShelved(),
                step -> step.after.latched() == step.rule.latching());
    }

    @Test
    void eachNeedForAnAcknowledgementHasATimeOfItsOwn() {
        whenever(
                step -> true,
                step -> step.after.raised() > step.before.raised()
                        == (step.after.unacknowledged() && !step.before.unacknowledged()));
    }

    @Test
    void anAlarmWithoutALatchEndsOnceItIsClearedAndAcknowledged() {
        whenever(
                step -> !step.rule.latching() && !step.after.abnormal() && !step.after.unacknowledged(),
                step -> !step.after.isAnnunciated());
    }
}
