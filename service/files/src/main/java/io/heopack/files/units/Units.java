package io.heopack.files.units;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/**
 * The scales of one job.
 *
 * @param moveCost that of the cost, unless it is a balance
 */
public record Units(Scale size, Scale cost, Scale moveCost, Map<String, Scale> resources, Costs costs) {
    public static final Units WHOLE = new Units(Scale.WHOLE, Scale.WHOLE, Scale.WHOLE, Map.of(), Costs.PLAIN);

    private static final String NUMBER = "(\\d{1,40}(?:\\.\\d{1,60})?)";
    private static final Pattern SCALE = Pattern.compile(NUMBER + "/" + NUMBER + "/([A-Z_]{1,20})/(\\p{L}{0,12})");
    private static final Pattern HEADER = Pattern.compile("size=(\\S+) cost=(\\S+)( balanced| shares)?");

    /** What a job's cost stands for. */
    public enum Costs {
        /** A number of bins, or a size. */
        PLAIN,
        /** The heaviest load of a balance. */
        LOADS,
        /** The highest load of a balance, in millionths of its fair share. */
        SHARES,
        /** Prices. */
        MONEY,
        /** Prices and the sizes that are left out. Their sum steers the search, and means nothing to the user. */
        MIXED
    }

    public static Units ofABalance(Scale size, Scale moveCost, Map<String, Scale> resources, boolean byShares) {
        return new Units(
                size, byShares ? Scale.WHOLE : size, moveCost, resources, byShares ? Costs.SHARES : Costs.LOADS);
    }

    public boolean balanced() {
        return costs == Costs.LOADS || byShares();
    }

    public boolean byShares() {
        return costs == Costs.SHARES;
    }

    public String wordForCost() {
        return byShares() ? "highest share" : balanced() ? "heaviest load" : "cost";
    }

    public boolean isPriced() {
        return costs == Costs.MONEY || costs == Costs.MIXED;
    }

    public Scale of(String resource) {
        return resources.getOrDefault(resource, Scale.WHOLE);
    }

    /** Where any price has decimals, money keeps its cents. A share is a percentage. */
    public String showCost(long whole) {
        if (byShares()) {
            return BigDecimal.valueOf(whole, 4).setScale(2, RoundingMode.UP) + "%";
        }
        BigDecimal value = cost.value(whole);
        return isPriced() && cost.step().compareTo(BigDecimal.ONE) < 0
                ? value.setScale(Math.max(2, value.scale())).toPlainString()
                : cost.show(whole);
    }

    /** What a reader of the job's replies needs, as text for a header. A cost has no unit, so that place says whether it is money. */
    public String toHeader() {
        return "size=" + textOf(size) + " cost=" + textOf(cost) + (isPriced() ? costs.name() : "")
                + (byShares() ? " shares" : balanced() ? " balanced" : "");
    }

    /** Anyone can set a header, so one that cannot be read leaves the numbers as they are. */
    public static Units fromHeader(@Nullable String header) {
        Matcher parts = HEADER.matcher(Objects.requireNonNullElse(header, ""));
        if (!parts.matches()) {
            return WHOLE;
        }
        String cost = parts.group(2);
        Costs ofPrices = cost.endsWith("/MONEY") ? Costs.MONEY : cost.endsWith("/MIXED") ? Costs.MIXED : Costs.PLAIN;
        Costs costs = parts.group(3) == null ? ofPrices : parts.group(3).equals(" shares") ? Costs.SHARES : Costs.LOADS;
        Scale ofCosts = scaleIn(cost.replaceFirst("/" + costs + "$", "/"));
        return new Units(scaleIn(parts.group(1)), ofCosts, ofCosts, Map.of(), costs);
    }

    public static String textOf(Scale scale) {
        return scale.step().toPlainString() + "/" + scale.divisor().toPlainString() + "/" + scale.style() + "/"
                + scale.unit().replaceAll("\\P{L}", "");
    }

    /** The inverse of {@link #textOf}, and whole numbers for any other text. */
    public static Scale scaleIn(String text) {
        Matcher parts = SCALE.matcher(text);
        Style style = parts.matches() ? EnumUtils.getEnum(Style.class, parts.group(3)) : null;
        return style == null || new BigDecimal(parts.group(2)).signum() == 0
                ? Scale.WHOLE
                : new Scale(
                        new BigDecimal(parts.group(1)),
                        new BigDecimal(parts.group(2)),
                        style,
                        parts.group(4),
                        List.of());
    }
}
