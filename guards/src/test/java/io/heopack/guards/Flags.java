package io.heopack.guards;

import io.heopack.cli.Main;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists what a script can rely on in the command line, one fact a line. A compatible change only adds lines. */
final class Flags {
    private Flags() {}

    /** Prints those of the build on the class path, for {@code guards/freeze}. */
    public static void main(String[] args) {
        facts().forEach(System.out::println);
    }

    static SortedSet<String> facts() {
        SortedSet<String> facts = new TreeSet<>();
        Main.commandsFor().getCommandSpec().subcommands().forEach((name, command) -> {
            List<ArgSpec> arguments = command.getCommandSpec().args();
            facts.add(name + " needs "
                    + arguments.stream().filter(ArgSpec::required).count());
            arguments.stream().flatMap(Flags::factsOf).forEach(fact -> facts.add(name + " " + fact));
        });
        return facts;
    }

    private static Stream<String> factsOf(ArgSpec argument) {
        Stream<String> names =
                argument instanceof OptionSpec option ? Stream.of(option.names()) : Stream.of("(argument)");
        // A value that becomes optional may still be given, so the most that an argument takes is a fact too.
        List<String> forms = Stream.of(
                        argument.arity().toString(), "" + argument.arity().max())
                .limit(argument.arity().isVariable() ? 1 : 2)
                .map(arity -> " takes " + arity + (argument.isMultiValue() ? ", and repeats" : ""))
                .toList();
        Object[] words = argument.type().isEnum() ? argument.type().getEnumConstants() : new Object[0];
        return names.flatMap(name -> Stream.concat(
                forms.stream().map(form -> name + form), Stream.of(words).map(word -> name + " accepts " + word)));
    }
}
