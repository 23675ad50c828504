package symbreak.sweep;

/** One file under one configuration. */
record Run(Benchmark benchmark, Configuration configuration) {}
