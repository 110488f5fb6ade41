"""One module for each published case, named after its study. Each has `study(runner: Runner) -> Findings`."""
