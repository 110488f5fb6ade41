"""One module for each published case, named after its study. Each has `study(runner: Runner) -> Findings`.

A study that reads the user's measurements names their folder in `TABLES`, and its optional runs in `VARIANTS`.
"""
