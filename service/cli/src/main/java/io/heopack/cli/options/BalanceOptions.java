package io.heopack.cli.options;

import io.heopack.files.input.job.BalanceFlags;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of a balance. */
final class BalanceOptions {
    /** It is empty if the flag has no number. */
    @Option(
            names = FlagNames.BALANCE,
            paramLabel = "N",
            arity = "0..1",
            parameterConsumer = NumberIfAny.class,
            description =
                    "Spread over N bins, or over those that are listed, so that the heaviest load is least. No capacity is needed.")
    @Nullable
    String count;

    @Option(
            names = FlagNames.BALANCED,
            split = ",",
            paramLabel = "NAME",
            description = "Balance these resources at once, each by the bins' fair shares, such as size,cpu.")
    List<String> resources = new ArrayList<>();

    @Option(
            names = FlagNames.EVEN_ENOUGH,
            paramLabel = "LOAD",
            description = "Spend no move on a lower peak than this: a size, or with --balanced a share such as 110%%.")
    @Nullable
    String evenEnough;

    /** Leaves what follows the flag alone unless it is a number, since it may be a file. */
    static final class NumberIfAny implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete")
        public void consumeParameters(Stack<String> rest, ArgSpec flag, CommandSpec command) {
            flag.setValue(!rest.isEmpty() && rest.peek().matches("[-+]?[\\d.,]+") ? rest.pop() : "");
        }
    }

    BalanceFlags flags() {
        if (count != null && !count.matches("([-+]?\\d{1,18})?")) {
            throw new UsageException(FlagNames.BALANCE + " is " + count + "; give a whole number of bins.");
        }
        return new BalanceFlags(
                count != null,
                count == null || count.isEmpty() ? null : Long.valueOf(count),
                resources.stream().map(String::strip).toList(),
                evenEnough);
    }
}
