"""Draws chart descriptions with pyqtgraph, for the screen and for files alike."""
