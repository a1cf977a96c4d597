package org.loopwright.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.control.mpc.internal.Horizons;
import org.loopwright.control.mpc.internal.Transcription;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/**
 * One transcription in C, with its exact gradient, Jacobian and Hessian of the Lagrangian, and IPOPT on it. The time spent
 * in that C is not counted at all, so it is not optimised, which would take gcc over a minute.
 */
final class Ipopt {
    /** The limits are not widened, and the tolerance alone ends a solve. MUMPS is spared what these problems do not need. */
    private static final String ALWAYS = """
            print_level 0
            sb yes
            max_iter 300
            acceptable_iter 0
            bound_relax_factor 0
            dual_inf_tol 1e10
            constr_viol_tol 1e10
            compl_inf_tol 1e10
            fast_step_computation yes
            min_refinement_steps 0
            mumps_permuting_scaling 0
            mumps_scaling 0
            mumps_mem_percent 50
            """;

    /** The multipliers are those of the last solve, and the start is not pushed away from its limits. */
    private static final String WARM = """
            warm_start_init_point yes
            warm_start_same_structure yes
            warm_start_bound_push 1e-9
            warm_start_bound_frac 1e-9
            warm_start_slack_bound_push 1e-9
            warm_start_slack_bound_frac 1e-9
            warm_start_mult_bound_push 1e-9
            """;

    record Answer(boolean solved, double[] plan, double seconds, int iterations) {}

    /** @param duals of the lower bounds, the upper bounds and the constraints */
    private record Iterate(double[] x, double[] duals) {}

    private final Transcription transcription;
    private final long solver;
    private final Map<Horizons.Sample, Iterate> primed = new HashMap<>();
    private Iterate last = new Iterate(new double[0], new double[0]);

    Ipopt(Transcription transcription) {
        this.transcription = transcription;
        Graph graph = transcription.graph();
        List<Node> unknowns = transcription.unknowns();
        List<Node> constraints = transcription.constraints();
        List<Node> values = Stream.concat(Stream.of(transcription.cost()), constraints.stream())
                .toList();
        List<Node> multipliers = values.stream().map(value -> graph.symbol()).toList();
        Derivatives derivatives = new Derivatives(graph, unknowns);
        Node lagrangian = graph.sum(IntStream.range(0, values.size())
                .mapToObj(i -> graph.multiply(multipliers.get(i), values.get(i)))
                .toList());
        List<Node> slopes = gradient(derivatives, values.get(0));
        List<Node> curvatures = new ArrayList<>();
        int[] jacobian = append(derivatives, constraints, false, slopes);
        int[] hessian = append(derivatives, gradient(derivatives, lagrangian), true, curvatures);
        long library = new CLibrary(unknowns, multipliers, transcription.held())
                .add("values", values)
                .add("slopes", slopes)
                .add("hessian", curvatures)
                .load("-O0");
        solver = Native.openIpopt(library, unknowns.size(), constraints.size(), jacobian, hessian);
    }

    /** Solves tightly and without a warm start, or recalls that it has. This leaves the multipliers for the next problem. */
    void prime(Horizons.Sample sample, double[] plan, String options) {
        last = primed.computeIfAbsent(sample, first -> {
            set(ALWAYS + "mu_init 1e-3\ntol 1e-9\n");
            if (!solve(sample, transcription.unknowns(sample, plan)).solved) {
                throw new IllegalStateException("IPOPT fails from our answer");
            }
            return last;
        });
        set(ALWAYS + WARM + options);
    }

    /** From the start that our solver had, with the states that it leads to for nothing; or from its own last answer. */
    Answer solve(Horizons.Sample sample, boolean ownStart) {
        return solve(sample, ownStart ? last.x.clone() : transcription.unknowns(sample, sample.start()));
    }

    String size() {
        return transcription.unknowns().size() + " variables, "
                + transcription.constraints().size() + " constraints";
    }

    private Answer solve(Horizons.Sample sample, double[] x) {
        double[][] limits = transcription.limits(sample);
        double[] effort = new double[2];
        double[] duals = Arrays.copyOf(last.duals, x.length + limits[0].length);
        boolean solved = Native.optimize(solver, transcription.held(sample), limits[0], limits[1], x, duals, effort);
        last = new Iterate(x, duals);
        return new Answer(solved, transcription.plan(sample, x), effort[0], (int) effort[1]);
    }

    private void set(String options) {
        if (!Native.setOptions(solver, options)) {
            throw new IllegalStateException("IPOPT refuses these options: " + options);
        }
    }

    private List<Node> gradient(Derivatives derivatives, Node node) {
        List<Node> dense = new ArrayList<>(Collections.nCopies(
                transcription.unknowns().size(), transcription.graph().constant(0)));
        derivatives.gradient(node).forEach(entry -> dense.set(entry.index(), entry.value()));
        return dense;
    }

    /** Appends the entries of the rows' derivatives, and returns their rows and columns in turn. */
    private static int[] append(Derivatives derivatives, List<Node> rows, boolean triangle, List<Node> entries) {
        IntStream.Builder places = IntStream.builder();
        for (int row = 0; row < rows.size(); row++) {
            for (Derivatives.Entry entry : derivatives.gradient(rows.get(row))) {
                if (!triangle || entry.index() <= row) {
                    places.add(row).add(entry.index());
                    entries.add(entry.value());
                }
            }
        }
        return places.build().toArray();
    }
}
