package symbreak.batch.store;

/** One file under one configuration. */
public record PlannedRun(Benchmark benchmark, Configuration configuration) {}
