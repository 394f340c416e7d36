package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.app.internal.process.Cancellation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ipopt's options under any name, and its clients' conventions under its own. */
class IpoptCallTest {
    /** Minimises x₀² + x₁² over x ≥ 0 with x₀ + 2x₁ = p, where p is a third variable that 2p = 10 pins. */
    private static final String PINNED = ("g3 1 1 0,3 2 1 0 2,0 1,0 0,0 2 0,0 0 0 1,0 0 0 0 0,4 2,0 0,0 0 0 0 0,"
                    + "S1 1 sens_init_constr,1 1,S0 1 sens_state_1,2 1,S4 1 sens_state_value_1,2 7.5,"
                    + "S0 1 red_hessian,1 1,C0,n0,C1,n0,O0 0,o0,o5,v0,n2,o5,v1,n2,r,4 0,4 10,b,2 0,2 0,3,"
                    + "J0 3,0 1,1 2,2 -1,J1 1,2 2,G0 2,0 0,1 0,")
            .replace(',', '\n');

    private NlFiles files;
    private Path model;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new NlFiles(folder);
        model = files.hs071();
    }

    private static Call ipopt(Object... args) {
        return withOptions("", args);
    }

    private static Call withOptions(String options, Object... args) {
        Map<String, String> variables = Map.of("TANDEM_CALLED_AS", "ipopt", "ipopt_options", options);
        return Call.in(Tandem.registry(), variables, new Cancellation(), args);
    }

    private void assertAnswer(String name, int code, String text) {
        String answer = files.read(name + ".sol");
        assertTrue(answer.contains("\nobjno 0 " + code + "\n") && answer.contains(text), answer);
    }

    /** The log without its times. */
    private String iterations(String... options) {
        String out = tandem(model, "-AMPL", String.join(" ", options)).exits(0).out();
        return out.substring(out.indexOf("iter "), out.indexOf("status"));
    }

    @Test
    void optionsWithACounterpartSetIt() {
        String mapped = iterations("mu_init=1d-3 mu_strategy=adaptive bound_push=0.2 bound_frac=0.3 max_soc=0");
        assertEquals(iterations("initial-barrier=1e-3 barrier-update=adaptive corrections=0 bound-push=0.2"), mapped);
        assertFalse(mapped.equals(iterations()));
        assertEquals(iterations("tolerance=1e-11"), iterations("constr_viol_tol=1e-11"));
        assertEquals(iterations(), iterations("constr_viol_tol=0.1"));
        tandem(model, "-AMPL", "bound_push=100", "nlp_scaling_method=user-scaling", "linear_solver=dense-ldl");
        assertAnswer("hs071", 0, "objective 17.01401");
    }

    @Test
    void otherOptionsOfIpoptGetOneLine() {
        tandem(model, "-AMPL", "linear_solver=ma57", "halt_on_ampl_error=yes", "ma57_automatic_scaling=yes")
                .exits(0)
                .complains("no effect here: linear_solver, halt_on_ampl_error, ma57_automatic_scaling");
        tandem(model, "-AMPL", "mu_init=1", "limited_memory_max_history=5")
                .complains("no effect here: limited_memory_max_history");
        tandem(model, "-AMPL", "algorithm=trust-region-sqp", "mu_init=1").complains("no effect here: mu_init");
        assertAnswer("hs071", 0, "trust-region-sqp");
    }

    @Test
    void unknownNamesAndValuesAreRefusedAsTyped() {
        tandem(model, "-AMPL", "Warm_start_bnd_push=1")
                .exits(2)
                .complains("'Warm_start_bnd_push'; did you mean 'warm_start_bound_push'?");
        tandem(model, "-AMPL", "mu_init=-1").exits(2).complains("mu_init must be");
        tandem(model, "-AMPL", "mu_strategy=quick").exits(2).complains("mu_strategy must be one of adaptive, monotone");
        ipopt(model, "-AMPL", "linear_solver=ma58").exits(2).omits("running with linear solver");
        assertFalse(files.has("hs071.sol"));
    }

    @Test
    void aNegativeObjectiveFactorMaximises() {
        tandem(files.integer(), "-AMPL", "relax_integrality=1", "obj_scaling_factor=-1");
        assertAnswer("integer", 0, "objective 30.2");
    }

    @Test
    void theOptionsFileOverridesTheRest() {
        Path file = files.write("my options#1.opt", "# limits\r\n\r\nmax_iter 3 # few\r\n");
        withOptions("max_iter=1", model, "-AMPL").exits(0);
        assertAnswer("hs071", 400, " 1 iterations");
        withOptions("max_iter=1", model, "-AMPL", "option_file_name=" + file, "max_iter=2");
        assertAnswer("hs071", 400, " 3 iterations");
        files.write("my options#1.opt", "tol 1e-6\nno_such_thing 5\n");
        ipopt(model, "-AMPL", "option_file_name=" + file).exits(2).complains(".opt, line 2: ", "'no_such_thing'");
        ipopt(model, "-AMPL", "option_file_name=absent.opt").exits(0).complains("no options file absent.opt");
    }

    @Test
    void theOutputFileHasItsOwnLevel() {
        String log = "output_file=" + files.folder().resolve("a log");
        assertEquals("", ipopt(model, "-AMPL", log, "print_level=0").exits(0).out());
        assertTrue(files.read("a log").contains("lg(mu)"));
        tandem(model, "-AMPL", log, "file_print_level=1", "file_append=yes");
        assertTrue(files.read("a log").matches("(?s).*EXIT: .*\\Rstatus .*"));
        ipopt(model, "-AMPL", "output_file=" + model).exits(2).complains("would replace an input");
    }

    @Test
    void theLogHasIpoptsLayoutAndOurName() {
        assertTrue(ipopt("--version").exits(0).out().matches("Ipopt 3\\.14\\.0 interface of Tandem .*\\R"));
        List<String> lines = ipopt(model, "-AMPL")
                .prints("This is Tandem", "running with linear solver", "EXIT: Optimal Solution Found.")
                .prints("Objective...............: 1.701401", "Total seconds in IPOPT = ")
                .out()
                .lines()
                .toList();
        List<String> rows =
                lines.stream().filter(line -> line.matches("\\s*\\d.*")).toList();
        for (String row : rows) {
            assertEquals(10, row.strip().split(" +", -1).length, row);
        }
        int last = lines.indexOf(rows.get(rows.size() - 1));
        assertEquals("Number of Iterations....: " + (rows.size() - 1), lines.get(last + 2));
        ipopt(model, "-AMPL", "print_level=3").prints("Number of Iterations").omits("lg(mu)");
    }

    @Test
    void theAnswerHasIpoptsCodesAndOrder() {
        ipopt(model, "-AMPL");
        List<String> lines = files.read("hs071.sol").lines().toList();
        assertEquals(List.of("Optimal Solution Found.", "", "Options"), lines.subList(1, 4));
        assertEquals(List.of("objno 0 0", "suffix 4 4 13 0 0", "ipopt_zU_out"), lines.subList(18, 21));
        ipopt(model, "-AMPL", "tol=1e-30");
        assertAnswer("hs071", 1, "Solved To Acceptable Level.");
        tandem(model, "-AMPL", "tol=1e-30");
        assertAnswer("hs071", 100, "acceptable");
        ipopt(model, "-AMPL", "max_cpu_time=0");
        assertAnswer("hs071", 401, "Maximum CPU Time Exceeded.");
    }

    @Test
    void aModelThatWasReadGetsAnAnswer() {
        tandem(files.crossedBounds(), "-AMPL").exits(0);
        assertAnswer("crossed", 200, "variable x[0] has crossed bounds");
        ipopt(files.crossedBounds(), "-AMPL").exits(0).prints("EXIT: Problem may be infeasible.");
        assertAnswer("crossed", 200, "ipopt_zL_out");
        tandem(files.integer(), "-AMPL").exits(0);
        assertAnswer("integer", 500, "relax_integrality=1");
        tandem(files.integer()).exits(2).complains("integer.nl", "relax_integrality=1");
    }

    @Test
    void answersInTheSuffixesOfSipopt() {
        // x = (p, 2p) / 5, and the first row's multiplier is −2p / 5. Along that row, f has the curvature 10 in x₁.
        ipopt(files.write("pinned.nl", PINNED), "-AMPL", "run_sens=yes", "compute_red_hessian=yes")
                .exits(0)
                .prints("RedHessian unscaled[ 0, 0]= 1.00000000000000e-01");
        assertArrayEquals(new double[] {1.5, 3, 7.5}, suffix("4 3 17 0 0\nsens_sol_state_1", 3), 1e-12);
        assertArrayEquals(new double[] {-3, -1.5}, suffix("5 2 17 0 0\nsens_sol_state_1", 2), 1e-12);
        assertArrayEquals(new double[3], suffix("sens_sol_state_1_z_L", 3));

        ipopt(files.write("pinned.nl", PINNED.replace("7.5", "-5")), "-AMPL", "run_sens=yes")
                .prints("reaches a bound after 50% of the change");
        ipopt(model, "-AMPL", "run_sens=yes").exits(0).prints("no suffix sens_init_constr");
        assertAnswer("hs071", 0, "no sensitivities");
    }

    private double[] suffix(String head, int count) {
        String answer = files.read("pinned.sol");
        return answer.substring(answer.indexOf(head) + head.length() + 1)
                .lines()
                .limit(count)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
                .toArray();
    }
}
