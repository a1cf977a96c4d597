package org.loopwright.conformance.tests;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.api.Driver;
import org.loopwright.conformance.Device;
import org.loopwright.conformance.DriverContract;

/** A driver for a toy protocol passes the contract, and with any one flaw it fails the test that is meant for that. */
class FaultyDriversTest extends DriverContract {
    enum Flaw {
        NONE("", ""),
        SECRET_SETTING("describesItself", "saved in the loop file"),
        TAKES_ANY_URL("refusesABadEndpoint", "toy://"),
        CACHES("readsWritesAndSurveys", "A fresh reading"),
        ALL_OR_NOTHING("aBadAddressHarmsNoOther", "readings were usable"),
        WRITES_NAN("refusesBadValues", "Writing NaN"),
        TRIES_ONCE("connectsToADeviceThatComesLater", "does not connect"),
        QUEUES_WRITES("reconnectsAndNeverSendsAnOldWrite", "from the outage"),
        KEEPS_ITS_SESSION("reconnectsAndNeverSendsAnOldWrite", "must rise"),
        OWN_TIMEOUT("keepsItsDeadlines", "outlasts"),
        TAKES_LATE_ANSWERS("keepsItsDeadlines", ""),
        ONE_THREAD_ONLY("servesSeveralThreads", "wrong answer"),
        LEAKS_ITS_SOCKET("letsGoWhenItIsClosed", "keeps its socket");

        final String test;
        final String complaint;

        Flaw(String test, String complaint) {
            this.test = test;
            this.complaint = complaint;
        }
    }

    private Flaw flaw = Flaw.NONE;

    @Override
    protected Driver driver() {
        return new Toy(flaw);
    }

    @Override
    protected Device startDevice() throws Exception {
        return new Toy.Server();
    }

    /** Two flaws are found only by waiting in vain. */
    @Override
    protected Duration patience() {
        return flaw == Flaw.TRIES_ONCE || flaw == Flaw.LEAKS_ITS_SOCKET ? Duration.ofSeconds(3) : super.patience();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void isCaught(Flaw chosen) {
        flaw = chosen;
        Catches.assertFails(this, chosen.test, chosen.complaint);
    }

    @Test
    void everyTestCatchesAFlaw() {
        Catches.assertCovered(DriverContract.class, Stream.of(Flaw.values()).map(each -> each.test));
    }
}
