package io.bitgrove.benchmarks;

import io.bitgrove.benchmarks.timing.Jvm;
import io.bitgrove.benchmarks.timing.Measurement;
import io.bitgrove.benchmarks.timing.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows whether a new JVM ever gets slower again while it warms up, with and without the optional flags. */
@Command(
        name = "warm-up",
        description = "Times a loop over the queries in each of a new JVM's first seconds.",
        showDefaultValues = true)
final class WarmUpBenchmark implements Measurement {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    private record Flags(String name, List<String> flags) {}

    private static final List<Flags> CHOICES = List.of(
            new Flags("no flag", List.of()),
            new Flags("the vector flag", List.of(VECTORS)),
            new Flags(
                    "all flags",
                    List.of(VECTORS, "--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow")));

    @Mixin
    private Subjects subjects;

    @Option(names = "--seconds", description = "Seconds for each JVM.")
    private int seconds = 30;

    WarmUpBenchmark(Subjects subjects) {
        this.subjects = subjects;
    }

    @Override
    public List<Score> measure() throws IOException, InterruptedException {
        for (Subject subject : subjects.all()) {
            Path index = subject.index(subjects.threads);
            System.out.println("\n" + subject.name() + ": median ms for one round of the queries, in each second");
            for (Flags choice : CHOICES) {
                List<Double> millis = run(choice.flags(), index, subject.queries());
                System.out.printf(
                        "%s; worst relapse %.2fx%n  %s%n",
                        choice.name(),
                        worstRelapse(millis),
                        millis.stream().map("%.1f"::formatted).collect(Collectors.joining(" ")));
            }
        }
        return List.of();
    }

    private List<Double> run(List<String> flags, Path index, List<String> queries)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Jvm.program()));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), WarmUpRun.class.getName()));
        command.addAll(List.of(index.toString(), String.valueOf(subjects.threads), String.valueOf(seconds)));
        command.addAll(queries);
        return Jvm.linesOf(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT)).stream()
                .map(nanos -> Long.parseLong(nanos) / 1e6)
                .toList();
    }

    /** The largest ratio of one second's time to that of the fastest second before it. */
    private static double worstRelapse(List<Double> millis) {
        double fastest = Double.POSITIVE_INFINITY;
        double worst = 1;
        for (double time : millis) {
            worst = Math.max(worst, time / fastest);
            fastest = Math.min(fastest, time);
        }
        return worst;
    }
}
