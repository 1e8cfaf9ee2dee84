package io.heopack.engine.goal;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.lp.ResidualLp;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Finds the next patterns for a {@link SequentialCutting}: those that most reduce the patterns that the rest will need. A class is
 * taken to need one while it has any pieces, and more by the logarithm of their number. So a good pattern uses up several classes at
 * once, or repeats often.
 */
final class PatternChoices {
    private static final int MOST_CHOICES = 12;
    private static final int MOST_COUNTS = 40;
    private static final int STEPS_FOR_A_COUNT = 800;
    private static final double NOISE = 0.2;
    private static final double LEAST_NEED_OF_LOGARITHM = 0.1;
    private static final double MOST_NEED_OF_LOGARITHM = 0.6;

    record Choice(Pattern pattern, long count, double gain) {}

    /** That many pieces of a class in each bin. */
    private record Option(int item, int quantity, long weight, double gain) {}

    private final Instance instance;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Bin bin;

    private final double[] needOfAny;
    private double needOfLogarithm;

    /** The worst of the best choices is on top. */
    private final PriorityQueue<Choice> best = new PriorityQueue<>(Comparator.comparingDouble(Choice::gain));

    private long[] demand = new long[0];
    private ToLongFunction<Pattern> mostBins = pattern -> 0;

    /** The options for the count that is being tried, with the greatest gain for their weight first, and their places from the heaviest. */
    private Option[] options = new Option[0];

    private int[] byWeight = new int[0];
    private long[] sortedWeights = new long[0];
    private long lightest;
    private long count;
    private long mostWaste;
    private int stepsLeft;

    PatternChoices(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        bin = new Bin(instance, 0);

        needOfAny = new double[instance.classCount()];
    }

    /** Draws the estimate's constants afresh, so that the next choices differ from the last. */
    void vary() {
        needOfLogarithm = random.nextDouble(LEAST_NEED_OF_LOGARITHM, MOST_NEED_OF_LOGARITHM);
        Arrays.setAll(needOfAny, item -> 1 + NOISE * random.nextDouble());
    }

    /** The best first. They may use that many times their share of the waste. The LP's own patterns are always among them. */
    List<Choice> at(ResidualLp lp, double wasteShare) {
        demand = lp.demand();
        mostBins = lp.mostBins();
        best.clear();
        Map<Pattern, Long> solution = lp.solution();
        long bins = Math.max(
                1, solution.values().stream().mapToLong(Long::longValue).sum());
        long waste = lp.waste();
        for (int type :
                solution.keySet().stream().mapToInt(Pattern::type).distinct().toArray()) {
            for (long each : countsThatUseUpAClass(type)) {
                search(type, each, Math.min(waste / each, (long) (wasteShare * waste / bins)));
            }
        }
        List<Choice> choices = new ArrayList<>(best);
        solution.forEach((pattern, most) -> choices.add(new Choice(pattern, most, gainOf(pattern, most))));
        return choices.stream()
                .filter(choice -> choice.count() > 0)
                .sorted(Comparator.comparingDouble(choice -> -choice.gain()))
                .toList();
    }

    private long[] countsThatUseUpAClass(int type) {
        Set<Long> counts = new TreeSet<>(Comparator.reverseOrder());
        for (int item = 0; item < demand.length; item++) {
            for (long each = instance.rules().mostInEmptyBin(type, item, Math.min(MOST_COUNTS, demand[item]));
                    each > 0;
                    each--) {
                if (demand[item] % each == 0) {
                    counts.add(demand[item] / each);
                }
            }
        }
        budget.spend(100L * demand.length);
        return counts.stream()
                .filter(each -> random.nextInt(counts.size()) < MOST_COUNTS)
                .mapToLong(Long::longValue)
                .toArray();
    }

    private void search(int type, long times, long waste) {
        count = times;
        mostWaste = waste;
        listOptions(type);
        stepsLeft = STEPS_FOR_A_COUNT;
        bin.open(type);
        extend(0, instance.capacity(type), 0);
        budget.spend(200L * options.length + 30L * (STEPS_FOR_A_COUNT - stepsLeft));
    }

    private void listOptions(int type) {
        List<Option> list = new ArrayList<>();
        for (int item = 0; item < demand.length; item++) {
            long most = demand[item] < count ? 0 : instance.rules().mostInEmptyBin(type, item, demand[item] / count);
            for (long each = most; each > Math.max(0, most - MOST_COUNTS); each--) {
                list.add(new Option(item, (int) each, each * instance.weight(item), gainOf(item, each * count)));
            }
        }
        list.sort(Comparator.comparingDouble(option -> -option.gain() / Math.max(1, option.weight())));
        options = list.toArray(Option[]::new);
        byWeight = IntStream.range(0, options.length).toArray();
        sortedWeights = list.stream().mapToLong(Option::weight).toArray();
        RadixSort.descending(sortedWeights, byWeight, budget);
        lightest = options.length == 0 ? 0 : sortedWeights[options.length - 1];
    }

    /** Options join in their order. The last of a bin is looked up by its weight. */
    private void extend(int from, long room, double gain) {
        finish(from, room, gain);
        // A part of the steps is kept for the later options, which the first would otherwise use up.
        int floor = bin.entries() == 1 ? stepsLeft * 3 / 4 : 0;
        for (int at = from; at < options.length && stepsLeft > floor; at++) {
            Option option = options[at];
            if (gain + option.gain() / Math.max(1, option.weight()) * Math.max(1, room) <= leastGain()) {
                return;
            }
            if (option.weight() + lightest <= room && mayJoin(option)) {
                stepsLeft--;
                bin.change(option.item(), option.quantity());
                extend(at + 1, room - option.weight(), gain + option.gain());
                bin.change(option.item(), -option.quantity());
            }
        }
    }

    private void finish(int from, long room, double gain) {
        int low = 0;
        for (int high = sortedWeights.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = sortedWeights[middle] > room ? middle + 1 : low;
            high = sortedWeights[middle] > room ? high : middle;
        }
        for (int at = low; at < options.length && sortedWeights[at] >= room - mostWaste; at++) {
            Option option = options[byWeight[at]];
            if (byWeight[at] >= from && gain + option.gain() > leastGain() && mayJoin(option)) {
                bin.change(option.item(), option.quantity());
                keep(new Choice(Pattern.of(instance, bin), count, gain + option.gain()));
                bin.change(option.item(), -option.quantity());
            }
        }
    }

    private void keep(Choice choice) {
        stepsLeft -= 10;
        if (mostBins.applyAsLong(choice.pattern()) >= count) {
            best.add(choice);
        }
        if (best.size() > MOST_CHOICES) {
            best.remove();
        }
    }

    private double leastGain() {
        return best.size() < MOST_CHOICES ? 0 : best.element().gain();
    }

    private boolean mayJoin(Option option) {
        return bin.quantityOf(option.item()) == 0 && bin.fitting(option.item(), option.quantity()) == option.quantity();
    }

    private double gainOf(Pattern pattern, long bins) {
        return IntStream.range(0, pattern.entries())
                .mapToDouble(entry -> gainOf(pattern.item(entry), bins * pattern.quantity(entry)))
                .sum();
    }

    private double gainOf(int item, long pieces) {
        long left = demand[item] - pieces;
        return (left == 0 ? needOfAny[item] : 0)
                + needOfLogarithm * StrictMath.log((double) demand[item] / Math.max(1, left));
    }
}
