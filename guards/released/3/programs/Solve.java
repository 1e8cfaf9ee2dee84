import io.heopack.engine.*;
import java.time.Duration;

public class Solve {
    public static void main(String[] args) {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(6000))
                .kerf(4)
                .addItem(2150, 14)
                .addItem(1240, 22)
                .build();
        Solution solution = Solver.solve(problem, SolveOptions.builder().timeBudget(Duration.ofSeconds(2)).build());
        System.out.println(solution.status() + " " + solution.cost());
        solution.packing().patterns().forEach(System.out::println);
    }
}
