"""One module a published case, each with `study(runner: Runner) -> Findings`. The module's name is the study's."""
