package org.loopwright.ui.forms.internal;

import java.util.List;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.AddCommand;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Source;
import org.loopwright.ui.editors.OpenLoop;

/** The outputs of a source. */
record Channels(OpenLoop loop, Source source) implements Listing<Channel> {
    @Override
    public String title() {
        return "Channels";
    }

    @Override
    public String help() {
        return "Each channel is an output that follows a schedule.";
    }

    @Override
    public List<String> columns() {
        return List.of("Name", "Summary");
    }

    @Override
    public List<Channel> rows() {
        return List.copyOf(source.getChannels());
    }

    @Override
    public List<Property> cells(Channel channel) {
        String summary = channel.getSchedule() + (channel.getUnit().isEmpty() ? "" : " [" + channel.getUnit() + "]");
        return List.of(
                new Values(loop).name(channel, "Wires follow a new name"),
                Property.fact(channel, "summary", summary, summary));
    }

    @Override
    public List<Property> details(Channel channel) {
        Values values = new Values(loop);
        String help =
                "Values that hold until the next time, such as 20, 5min: 30. It may end in repeat 24h. Or a column of a data file: Flow from log.csv";
        return List.of(
                values.attribute(
                                channel,
                                Literals.CHANNEL__SCHEDULE,
                                Property.field("schedule", channel.getUnit(), "", help))
                        .hinting("required")
                        .withoutDefault(),
                values.attribute(channel, Literals.CHANNEL__UNIT, "", "The unit of the signal, such as degC or L/h"),
                values.description(channel));
    }

    @Override
    public Command add(String name) {
        Channel channel = LoopFactory.eINSTANCE.createChannel();
        channel.setName(Values.freeName("value", rows()));
        channel.setSchedule("0");
        return new AddCommand(loop.domain(), source, Literals.SOURCE__CHANNELS, channel);
    }
}
