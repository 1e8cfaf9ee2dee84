package io.heopack.files.input.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.Objective;
import io.heopack.avro.PackingRequest;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import io.heopack.schemas.HeaderNames;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries how a job is to be shown through Kafka. {@link HeaderNames#UNITS} has the scales of sizes and costs. {@link HeaderNames#DISPLAY} has
 * words with spaces between them: {@code table}, {@code cutting}, {@code speeds=1,2.5}, {@code moves=SCALE} in a balance, and {@code uses:NAME=SCALE} with a URL-encoded name.
 */
public final class JobHeaders {
    private static final Pattern SPEEDS = Pattern.compile("\\d{1,6}(\\.\\d{1,3})?");

    private JobHeaders() {}

    public static Map<String, String> of(JobFile job) {
        List<String> words = new ArrayList<>();
        if (job.rows().isTable) {
            words.add("table");
        }
        if (job.cutting()) {
            words.add("cutting");
        }
        if (!job.speeds().isEmpty()) {
            words.add("speeds="
                    + job.speeds().stream().map(BigDecimal::toPlainString).collect(Collectors.joining(",")));
        }
        if (job.units().balanced()) {
            words.add("moves=" + Units.textOf(job.units().moveCost()));
        }
        job.units().resources().forEach((name, scale) -> words.add(keyOf(name) + Units.textOf(scale)));
        return Map.of(HeaderNames.UNITS, job.units().toHeader(), HeaderNames.DISPLAY, String.join(" ", words));
    }

    /** Anyone can set a header, so what cannot be read is passed over. */
    public static JobFile jobOf(PackingRequest request, String unitsHeader, String displayHeader) {
        List<String> words = List.of(displayHeader.split(" ", -1));
        Map<String, Scale> resources = new TreeMap<>();
        Stream.concat(
                        request.getBinTypes().stream().map(BinType::getLimits),
                        request.getItems().stream().map(Item::getUses))
                .flatMap(amounts -> amounts.keySet().stream())
                .forEach(name -> resources.computeIfAbsent(name, unused -> Units.scaleIn(valueOf(keyOf(name), words))));
        Units named = Units.fromHeader(unitsHeader);
        Scale ofMoves = Units.scaleIn(valueOf("moves=", words));
        Units.Costs costs = named.balanced() && !request.getItems().isEmpty() ? Units.Costs.PLAIN : named.costs();
        Units units = request.getObjective() == Objective.BALANCE
                ? Units.ofABalance(
                        named.size(), ofMoves, resources, !request.getBalanced().isEmpty())
                : new Units(named.size(), named.cost(), named.cost(), resources, costs);
        FileRows rows = words.contains("table") ? FileRows.UNKNOWN : FileRows.NONE;
        boolean isCutting = JobFile.isCutting(request) || (words.contains("cutting") && !units.balanced());
        List<BigDecimal> speeds = speedsIn(valueOf("speeds=", words), request);
        return new JobFile(request, units, List.of(), rows, isCutting, speeds, StockTable.NONE);
    }

    private static String keyOf(String resource) {
        return "uses:" + URLEncoder.encode(resource, UTF_8) + "=";
    }

    private static String valueOf(String key, List<String> words) {
        return words.stream()
                .filter(word -> word.startsWith(key))
                .map(word -> word.substring(key.length()))
                .findFirst()
                .orElse("");
    }

    private static List<BigDecimal> speedsIn(String text, PackingRequest request) {
        List<BigDecimal> speeds = Stream.of(text.split(",", -1))
                .filter(SPEEDS.asMatchPredicate())
                .map(BigDecimal::new)
                .filter(speed -> speed.signum() > 0)
                .toList();
        return speeds.size() == request.getBinTypes().size() ? speeds : List.of();
    }
}
