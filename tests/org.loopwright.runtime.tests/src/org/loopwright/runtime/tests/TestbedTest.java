package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.Testbed;

class TestbedTest {
    @Test
    void rehearsesADeploymentAgainstTheEmulatedPlantAndLeavesNothingBehind() throws IOException {
        Project heater = Project.open("heater", Loops.LIBRARY);
        Path home;
        try (var testbed = new Testbed(
                        heater, Loops.LIBRARY, RunOptions.of(Optional.empty()), Optional.empty(), 200, new Log());
                var rollout = Rollout.prepare(testbed.setup(heater), Modes.CLOSED, testbed.login());
                var node = new NodeClient(rollout.proposals().get(0).url(), testbed.login())) {
            home = testbed.login().home();
            rollout.commit();
            Eventually.await(
                    "the heater to warm up",
                    () -> node.overview()
                            .running()
                            .flatMap(Overview.Running::snapshot)
                            .filter(now -> now.values()[now.indexOf("heater.T")] > 40)
                            .isPresent());
        }
        assertFalse(Files.exists(home));
    }
}
