package org.loopwright.ui.forms.internal;

import java.util.List;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.AddCommand;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Plot;
import org.loopwright.ui.editors.OpenLoop;

/** The plots that each run draws. */
public final class PlotsPage extends TablePage {
    @Override
    void arrange(Form form, OpenLoop loop) {
        form.table(new Plots(loop));
    }

    private record Plots(OpenLoop loop) implements Listing<Plot> {
        @Override
        public String title() {
            return "Plots";
        }

        @Override
        public String help() {
            return "A plot names signals that each run draws on one axis.";
        }

        @Override
        public List<String> columns() {
            return List.of("Name", "Signals", "Description");
        }

        @Override
        public List<Plot> rows() {
            return List.copyOf(loop.loop().getPlots());
        }

        @Override
        public List<Property> cells(Plot plot) {
            Values values = new Values(loop);
            return List.of(
                    values.name(plot, "The plot's title"),
                    values.attribute(plot, Literals.PLOT__SIGNALS, "", "As block.port, separated by commas")
                            .hinting("required")
                            .completing(values::signalNames),
                    values.description(plot));
        }

        @Override
        public Command add(String name) {
            Plot plot = LoopFactory.eINSTANCE.createPlot();
            plot.setName(Values.freeName("Plot ", rows()));
            return new AddCommand(loop.domain(), loop.loop(), Literals.LOOP__PLOTS, plot);
        }
    }
}
