package io.heopack.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.files.input.job.BalanceFlags;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.job.SideFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.Question;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Units;
import io.heopack.support.UsageException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One reading of files, with the flags that {@code heopack read} would take. */
record Reading(List<String> args) {
    private static final int MOST_QUESTIONS = 25;

    static Reading of(Object... args) {
        return new Reading(Stream.of(args).map(String::valueOf).toList());
    }

    /** The flags have spaces between them. */
    static Reading ofFile(Path file, String flags) {
        return new Reading(Stream.concat(Stream.of(file.toString()), Stream.of(flags.split(" +", -1)))
                .toList());
    }

    JobFile job() {
        List<JobFile> jobs = new JobReader(options(), flags(), new FileContents())
                .read(args.stream().takeWhile(arg -> !arg.startsWith("--")).toList(), false, "");
        assertThat(jobs).hasSize(1);
        return jobs.get(0);
    }

    /** Empty if the files can be read. */
    Optional<UsageException> fault() {
        try {
            job();
            return Optional.empty();
        } catch (UsageException e) {
            return Optional.of(e);
        }
    }

    /** The message of its question or error. */
    String complaint() {
        return fault().orElseThrow(() -> new AssertionError(args + " is read as " + request()))
                .getMessage();
    }

    /** The same with the likeliest answer to each question that has one. */
    Reading answered() {
        Reading reading = this;
        for (int asked = 0;
                asked < MOST_QUESTIONS && reading.fault().orElse(null) instanceof Question question;
                asked++) {
            reading = new Reading(Stream.concat(reading.args.stream(), question.answer().stream())
                    .toList());
        }
        return reading;
    }

    /** Such as "2 x 1200 rail (oak), 880 | 6000 mm cost 4.5 stock 3 | kerf 3", in the user's units. */
    String request() {
        JobFile job = job();
        PackingRequest request = job.request();
        String kerf =
                request.getKerf() == 0 ? "" : " | kerf " + job.units().size().show(request.getKerf());
        return request.getItems().stream()
                        .map(item -> describe(item, job.units()))
                        .collect(Collectors.joining(", "))
                + request.getBinTypes().stream()
                        .map(type -> describe(type, job.units()))
                        .collect(Collectors.joining(", ", " | ", kerf));
    }

    private static String describe(Item item, Units units) {
        return words(
                item.getQuantity() == 1 ? "" : item.getQuantity() + " x",
                units.size().show(item.getSize()),
                item.getId(),
                item.getGroup().isEmpty() ? "" : "(" + item.getGroup() + ")",
                amounts(item.getUses(), units),
                item.getFamily().isEmpty() ? "" : "family " + item.getFamily());
    }

    private static String describe(BinType type, Units units) {
        return words(
                units.size().showWithUnit(type.getCapacity()),
                type.getId(),
                type.getGroup().isEmpty() ? "" : "(" + type.getGroup() + ")",
                amounts(type.getLimits(), units),
                type.getCost() == null ? "" : "cost " + units.showCost(type.getCost()),
                type.getStock() == null ? "" : "stock " + type.getStock(),
                type.getZone().isEmpty() ? "" : "zone " + type.getZone());
    }

    private static String amounts(Map<String, Long> amounts, Units units) {
        return words(new TreeMap<>(amounts)
                .entrySet().stream()
                        .map(each ->
                                each.getKey() + "=" + units.of(each.getKey()).showWithUnit(each.getValue()))
                        .toArray(String[]::new));
    }

    private static String words(String... some) {
        return Stream.of(some).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
    }

    private ReadOptions options() {
        Map<Role, List<String>> columns = Stream.of(Role.values())
                .filter(role -> role == Role.NONE || !role.flag.equals(Role.NONE.flag))
                .collect(Collectors.toMap(role -> role, role -> all(role.flag)));
        return new ReadOptions(
                choice("--format", ReadOptions.Format.AUTO),
                choice("--decimal", ReadOptions.DecimalMark.AUTO),
                one("--encoding") == null ? null : Charset.forName(one("--encoding")),
                Objects.requireNonNullElse(one("--unit"), ""),
                one("--sheet"),
                one("--bins-sheet"),
                choice("--hidden-rows", ReadOptions.HiddenRows.ASK),
                columns,
                lines("--skip-line"),
                lines("--keep-line"),
                false);
    }

    private JobFlags flags() {
        BalanceFlags balance = one("--balance") == null
                ? BalanceFlags.NONE
                : new BalanceFlags(true, Long.valueOf(one("--balance")), List.of(), null);
        Map<String, String> limits = all("--limit").stream()
                .map(limit -> limit.split("=", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
        SideFlags side = new SideFlags(null, List.of(), List.of(), one("--trim"), null, null, null, false);
        return new JobFlags(
                one("--capacity"),
                all("--bin"),
                one("--bins"),
                one("--kerf"),
                balance,
                limits,
                args.contains("--pack-what-fits"),
                null,
                side);
    }

    private List<String> all(String flag) {
        return IntStream.range(1, args.size())
                .filter(at -> args.get(at - 1).equals(flag))
                .mapToObj(args::get)
                .toList();
    }

    private String one(String flag) {
        return all(flag).stream().findFirst().orElse(null);
    }

    private <T extends Enum<T>> T choice(String flag, T otherwise) {
        return one(flag) == null
                ? otherwise
                : Enum.valueOf(otherwise.getDeclaringClass(), one(flag).toUpperCase(Locale.ROOT));
    }

    private Set<Integer> lines(String flag) {
        return all(flag).stream()
                .flatMap(ranges -> Stream.of(ranges.split(",", -1)))
                .map(range -> range.split("-", -1))
                .flatMap(ends -> IntStream.rangeClosed(
                                Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .boxed())
                .collect(Collectors.toSet());
    }
}
