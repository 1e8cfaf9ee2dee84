package io.heopack.files.input.job;

import io.heopack.files.units.Amount;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A row or a bin type, with its amounts as the user wrote them. */
public abstract class Sized {
    /** That of a bin type is its capacity. */
    public Amount size;
    /** What a row uses of further resources, or a bin type's limits. */
    public Map<String, Amount> resources = Map.of();

    Sized(Amount size) {
        this.size = size;
    }

    /** Null stands for the size, here and below. */
    Amount amountOf(@Nullable String resource) {
        return resource == null ? size : resources.getOrDefault(resource, Amount.ZERO);
    }

    void replace(@Nullable String resource, UnaryOperator<Amount> change) {
        if (resource == null) {
            size = change.apply(size);
        } else if (resources.containsKey(resource)) {
            put(resource, change.apply(amountOf(resource)));
        }
    }

    void put(String resource, Amount amount) {
        Map<String, Amount> all = new HashMap<>(resources);
        all.put(resource, amount);
        resources = Map.copyOf(all);
    }
}
