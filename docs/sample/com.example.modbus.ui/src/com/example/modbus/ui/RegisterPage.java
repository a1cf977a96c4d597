package com.example.modbus.ui;

import com.example.modbus.Address;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** Shows the loop's Modbus tags as a device's manual would, and mends the two usual mistakes: off by one, and word order. */
public final class RegisterPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        return new Sheet(parent, loop).page;
    }

    /** The widgets for one loop. They keep nothing of their own: whatever happens to the model, they show it again. */
    private static final class Sheet {
        private final OpenLoop loop;
        private final Composite page;
        private final Composite buttons;
        private final Label message;
        private final Table table;
        private List<Register> registers = List.of();

        Sheet(Composite parent, OpenLoop loop) {
            this.loop = loop;
            page = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().applyTo(page);
            message = new Label(page, SWT.NONE);
            GridDataFactory.fillDefaults().applyTo(message);
            table = new Table(page, SWT.MULTI | SWT.FULL_SELECTION | SWT.BORDER);
            table.setHeaderVisible(true);
            GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(table);
            Register.HEADINGS.forEach(heading -> new TableColumn(table, SWT.LEFT).setText(heading));

            buttons = new Composite(page, SWT.NONE);
            GridLayoutFactory.fillDefaults().numColumns(4).applyTo(buttons);
            addButton("Shift &Up", address -> address.shifted(1));
            addButton("Shift &Down", address -> address.shifted(-1));
            addButton("Hi&gh Word First", address -> address.withLowWordFirst(false));
            addButton("Lo&w Word First", address -> address.withLowWordFirst(true));

            show();
            loop.listen(page, change -> {
                if (change == OpenLoop.Change.MODEL) {
                    show();
                }
            });
        }

        private void addButton(String text, UnaryOperator<Address> change) {
            var button = new Button(buttons, SWT.PUSH);
            button.setText(text);
            button.addListener(SWT.Selection, event -> edit(LegacyActionTools.removeMnemonics(text), change));
        }

        /** One click is one command, however many tags it changes, so one Ctrl+Z takes it back. */
        private void edit(String title, UnaryOperator<Address> change) {
            var command = new CompoundCommand(title);
            IntStream rows = table.getSelectionCount() == 0
                    ? IntStream.range(0, registers.size())
                    : IntStream.of(table.getSelectionIndices());
            try {
                rows.mapToObj(registers::get)
                        .forEach(register -> register.address().ifPresent(address -> {
                            Address changed = change.apply(address);
                            if (!changed.equals(address)) {
                                command.append(SetCommand.create(
                                        loop.domain(),
                                        register.tag(),
                                        LoopPackage.Literals.TAG__NODE,
                                        changed.toString()));
                            }
                        }));
            } catch (InputException e) {
                message.setText(LegacyActionTools.escapeMnemonics(
                        "Nothing was changed. " + e.problems().get(0).message()));
                return;
            }
            if (!command.isEmpty()) {
                loop.execute(command);
            }
        }

        private void show() {
            registers = Register.allOf(loop.loop());
            int[] selected = table.getSelectionIndices();
            table.removeAll();
            registers.forEach(register -> new TableItem(table, SWT.NONE).setText(register.cells(registers)));
            table.select(selected);
            List.of(table.getColumns()).forEach(TableColumn::pack);
            List.of(buttons.getChildren()).forEach(button -> button.setEnabled(!registers.isEmpty()));
            message.setText(
                    registers.isEmpty()
                            ? "This loop has no Modbus tags. On the Deployment page, add an endpoint such as modbus.tcp://plc1:502."
                            : "The buttons change the selected tags, or all if none is selected.");
        }
    }
}
