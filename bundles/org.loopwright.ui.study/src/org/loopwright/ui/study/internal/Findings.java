package org.loopwright.ui.study.internal;

import java.util.List;
import java.util.Optional;
import org.loopwright.charts.Chart;
import org.loopwright.study.Influence;
import org.loopwright.study.PassRate;
import org.loopwright.study.Results;

/**
 * What is shown of a study's results. It is worked out beside the UI thread.
 *
 * @param revision that of the loop when the study began
 */
record Findings(
        Results results,
        int revision,
        List<String> remarks,
        List<PassRate> rates,
        List<Influence> influences,
        Chart envelopes,
        Optional<Results.Row> worst) {
    static Findings of(Results results, int revision, List<String> remarks) {
        return new Findings(
                results,
                revision,
                List.copyOf(remarks),
                results.passRates(),
                results.influences(),
                results.envelopes(),
                results.worst());
    }
}
