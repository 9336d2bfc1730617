"""The parts of a release: what goes into the frozen program, and how each system packs it."""
