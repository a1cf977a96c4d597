package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;

/**
 * The stock of each element, and what has crossed the loop's boundary. The latter is integrated with the plant, so that
 * a loop that conserves an element shows an error of rounding size at any tolerance.
 */
final class Balances {
    private record Account(String element, Unit unit, Node stock, FlatModel.State inflow) {}

    private final List<Account> accounts = new ArrayList<>();

    Balances(FlatModel plant, Problems problems) {
        plant.amounts().stream()
                .collect(Collectors.groupingBy(FlatModel.Amount::element, TreeMap::new, Collectors.toList()))
                .forEach((element, amounts) ->
                        problems.check("", Location.NONE, () -> open(plant.graph(), element, amounts)));
    }

    private void open(Graph graph, String element, List<FlatModel.Amount> amounts) {
        FlatModel.Amount first =
                amounts.stream().filter(amount -> !amount.inflow()).findFirst().orElse(amounts.get(0));
        Unit unit = first.inflow() ? first.unit().times(Unit.parse("h")) : first.unit();
        List<Node> stocks = new ArrayList<>();
        List<Node> inflows = new ArrayList<>();
        for (FlatModel.Amount amount : amounts) {
            Unit wanted = amount.inflow() ? unit.per(Unit.SECOND) : unit;
            if (!amount.unit().converts(wanted)) {
                throw new InputException("This " + (amount.inflow() ? "flow" : "stock") + " of " + element + " is in "
                                + amount.unit() + ", which cannot be converted to " + wanted
                                + ". Mark amounts, and rates of amounts, of one kind.")
                        .within(amount.block(), amount.location());
            }
            (amount.inflow() ? inflows : stocks)
                    .add(graph.multiply(amount.unit().factorTo(wanted), amount.node()));
        }
        String name = "the inflow of " + element;
        accounts.add(new Account(
                element,
                unit,
                graph.sum(stocks),
                FlatModel.State.integral(graph, name, graph.sum(inflows), Double.POSITIVE_INFINITY)));
    }

    List<FlatModel.State> states() {
        return accounts.stream().map(Account::inflow).toList();
    }

    /** Stock and inflow of each element. */
    List<Node> nodes() {
        return accounts.stream()
                .flatMap(account -> Stream.of(account.stock, account.inflow.symbol()))
                .toList();
    }

    /** From the values of {@link #nodes} at both ends of the run. */
    List<RunReport.Balance> report(double[] before, double[] after) {
        return IntStream.range(0, accounts.size())
                .mapToObj(i -> new RunReport.Balance(
                        accounts.get(i).element,
                        accounts.get(i).unit.toString(),
                        before[2 * i],
                        after[2 * i],
                        after[2 * i + 1] - before[2 * i + 1]))
                .toList();
    }
}
