package io.heopack.engine.model;

import io.heopack.engine.Problem;
import io.heopack.engine.load.FairShare;
import java.util.List;
import java.util.stream.Stream;

/**
 * The resources after the first, in the order that the search numbers them. The balanced ones come first, so that they keep their numbers when presolve drops others.
 * The first resource has kerfs and set-ups in it. Where there are any, a balanced size is therefore a further resource too.
 */
public final class FurtherResources {
    private final Problem problem;
    private final List<String> names;
    private final int balanced;

    public FurtherResources(Problem problem) {
        this.problem = problem;
        boolean isSizeBare =
                problem.kerf() == 0 && problem.families().stream().allMatch(family -> family.setupSize() == 0);
        List<String> first = problem.balanced().stream()
                .filter(name -> !isSizeBare || !name.equals(Problem.SIZE))
                .toList();
        balanced = first.size();
        names = Stream.concat(
                        first.stream(),
                        problem.resources().stream().filter(name -> name.equals(Problem.SIZE) || !first.contains(name)))
                .toList();
    }

    /** The resources up to this number are balanced, but for the first. */
    public int lastBalanced() {
        return balanced;
    }

    public int numberOfBalanced(String name) {
        return 1 + names.subList(0, balanced).indexOf(name);
    }

    int count() {
        return names.size();
    }

    long use(int resource, int row) {
        return resource <= balanced
                ? FairShare.useOf(problem, names.get(resource - 1), row)
                : problem.use(row, names.get(resource - 1));
    }

    long limit(int resource, int type) {
        return resource <= balanced
                ? FairShare.limitOf(problem, names.get(resource - 1), type)
                : problem.binTypes().get(type).limit(names.get(resource - 1));
    }
}
