package io.heopack.settings;

import io.heopack.schemas.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;

/** Reads the settings under {@code heopack.tenants}, and refuses tenants that could not be kept apart. */
final class TenantsReader {
    static final String PREFIX = "heopack.tenants";

    /** The name, and the setting that follows it. A variable has underscores for both dots and hyphens. */
    private static final java.util.regex.Pattern SETTING = java.util.regex.Pattern.compile(
            "(?i)heopack[._]tenants[._](.+?)(?:[._](prefix|weight|max[._-]?cores|max[._-]?budget|token))?");

    private static final String NAME = "[A-Za-z0-9][A-Za-z0-9_-]{0,62}";
    private static final double LEAST_WEIGHT = 0.001;
    private static final double MOST_WEIGHT = 1_000_000;

    private final GivenSettings given;
    private final SettingsReader read;
    private final Tenant service;

    /** {@code service} is the one tenant of a service without tenants, and gives the defaults. */
    TenantsReader(GivenSettings given, SettingsReader read, Tenant service) {
        this.given = given;
        this.read = read;
        this.service = service;
    }

    /** Sorted by name, and never empty. */
    List<Tenant> read() {
        List<Tenant> tenants = names().stream().sorted().map(this::tenant).toList();
        for (int at = 0; at < tenants.size(); at++) {
            Tenant tenant = tenants.get(at);
            tenants.subList(0, at).forEach(earlier -> requireApart(earlier, tenant));
            if (!tenant.hasServicePrefix() && tenant.token().isSameAs(service.token())) {
                throw new SettingsException(
                        nameOf(tenant, "token") + " is also heopack.http.token; give the tenant a token of its own.");
            }
        }
        return tenants.isEmpty() ? List.of(service) : tenants;
    }

    /** A name from a variable is written in lower case with hyphens, unless a flag or a file has the same letters. */
    private Collection<String> names() {
        Map<String, String> written = new HashMap<>();
        Map<String, String> byLetters = new HashMap<>();
        for (GivenSettings.Entry entry : given.under(PREFIX)) {
            Matcher parts = SETTING.matcher(entry.name());
            if (!parts.matches() || (parts.group(2) == null && !isEmptySection(entry))) {
                throw new SettingsException(entry.name()
                        + " is not a setting; a tenant has prefix, weight, max-cores, max-budget and token.");
            }
            boolean isVariable = entry.origin() == GivenSettings.Origin.VARIABLE;
            String name = isVariable ? parts.group(1).toLowerCase(Locale.ROOT).replace('_', '-') : parts.group(1);
            if (!name.matches(NAME)) {
                throw new SettingsException(
                        entry.name() + " names the tenant '" + name + "'; use up to 63 letters, digits, '_' and '-'.");
            }
            String other = (isVariable ? byLetters : written).putIfAbsent(GivenSettings.lettersOf(name), name);
            if (other != null && !other.equals(name)) {
                throw new SettingsException("The tenants " + other + " and " + name
                        + " have the same letters, so a variable could not tell them apart; rename one.");
            }
        }
        byLetters.putAll(written);
        return byLetters.values();
    }

    /** A tenant with all the defaults is only a name in a YAML file. */
    private static boolean isEmptySection(GivenSettings.Entry entry) {
        return entry.origin() == GivenSettings.Origin.FLAG_OR_FILE
                && (entry.value().isEmpty() || entry.value().equals("{}"));
    }

    private Tenant tenant(String name) {
        String path = "tenants." + name;
        var unused = read.text(path, "");
        Topics topics = read.parsed(path + ".prefix", name, Topics::new);
        return new Tenant(
                name,
                topics,
                read.parsed(path + ".weight", "1", TenantsReader::weightOf),
                read.count(path + ".max-cores", service.maxCores()),
                read.duration(path + ".max-budget", service.maxBudget()),
                new Token(read.text(path + ".token", "").strip()),
                topics.equals(service.topics()));
    }

    private static double weightOf(String text) {
        double weight = text.matches("\\d{1,9}(\\.\\d{1,9})?") ? Double.parseDouble(text) : 0;
        if (weight < LEAST_WEIGHT || weight > MOST_WEIGHT) {
            throw new IllegalArgumentException("Give a number from 0.001 to 1000000.");
        }
        return weight;
    }

    /** Kafka refuses two topics whose names differ only in dots and underscores. */
    private static void requireApart(Tenant first, Tenant second) {
        if (first.topics()
                .prefix()
                .replace('_', '.')
                .equals(second.topics().prefix().replace('_', '.'))) {
            throw new SettingsException(
                    "The tenants " + first.name() + " and " + second.name() + " would share the topics under '"
                            + second.topics().prefix() + "'; give each a prefix of its own.");
        }
        requireNotNested(first, second);
        requireNotNested(second, first);
        if (first.token().isSameAs(second.token())) {
            throw new SettingsException(nameOf(first, "token") + " and " + nameOf(second, "token")
                    + " are the same; give each tenant a token of its own.");
        }
    }

    private static void requireNotNested(Tenant outer, Tenant inner) {
        if (inner.topics().prefix().startsWith(outer.topics().prefix() + ".")) {
            throw new SettingsException("The prefix '" + inner.topics().prefix() + "' of the tenant " + inner.name()
                    + " lies within that of " + outer.name()
                    + ", whose access rule would cover its topics too; give it a prefix that does not start with '"
                    + outer.topics().prefix() + ".'.");
        }
    }

    private static String nameOf(Tenant tenant, String setting) {
        return PREFIX + "." + tenant.name() + "." + setting;
    }
}
