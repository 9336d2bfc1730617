"""What a chart shows, apart from how it is drawn. Texts are already translated; NaN leaves a gap.

`series` picks a colour together with its line style and marker. Give one thing the same `series` in all charts.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from numpy.typing import ArrayLike

Series = int | Literal["ink", "muted", "pinned", "good", "caution", "warning", "danger"]
"""0 to 7 are the colour-blind-safe series; the words are black, grey, purple, green, yellow, orange and red."""
Stroke = Literal["solid", "dash", "dot", "dash_dot"]


@dataclass(frozen=True)
class Line:
    x: ArrayLike
    y: ArrayLike
    label: str = ""
    series: Series = 0
    _: KW_ONLY
    stroke: Stroke | None = None
    """Overrides the line style of the series."""
    main: bool = False
    """Drawn heavier, and kept when the result is pinned. With no main line, a pin keeps the first."""
    thin: bool = False
    faded: bool = False


@dataclass(frozen=True)
class Band:
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    label: str = ""
    series: Series = 0


@dataclass(frozen=True)
class Points:
    x: ArrayLike
    y: ArrayLike
    label: str = ""
    series: Series = 0
    _: KW_ONLY
    names: Sequence[str] = ()
    """A text beside each point."""
    cloud: bool = False
    """Small and faint, for hundreds of draws."""


@dataclass(frozen=True)
class Bars:
    """A bar for each of the chart's `categories`, lying on its side; or, given `x`, standing there."""

    values: ArrayLike
    label: str = ""
    series: Series = 0
    _: KW_ONLY
    x: ArrayLike | None = None
    low: ArrayLike | None = None
    high: ArrayLike | None = None


@dataclass(frozen=True)
class HeatMap:
    """`z[row, column]` is the value at `y[row]`, `x[column]`; both rise in even steps."""

    x: ArrayLike
    y: ArrayLike
    z: ArrayLike
    label: str
    _: KW_ONLY
    diverging: bool = False
    """Centre the colours on zero."""


@dataclass(frozen=True)
class Span:
    """A shaded rectangle. A range left out, or an end that is None, runs to the chart's edge."""

    label: str = ""
    series: Series = "muted"
    _: KW_ONLY
    x: tuple[float | None, float | None] = (None, None)
    y: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True)
class Arrows:
    """Arrows of equal length that show the direction (dx, dy), in the axes' units, at each point."""

    x: ArrayLike
    y: ArrayLike
    dx: ArrayLike
    dy: ArrayLike


@dataclass(frozen=True)
class Reference:
    """A labelled line across the chart, at one `x` or one `y`."""

    label: str
    series: Series = "ink"
    _: KW_ONLY
    x: float | None = None
    y: float | None = None


Layer = Line | Band | Points | Bars | HeatMap | Span | Arrows | Reference


@dataclass(frozen=True)
class Axis:
    title: str
    unit: str = ""
    _: KW_ONLY
    low: float | None = None
    high: float | None = None
    """Ends left out fit the data."""
    percent: bool = False
    """The data are fractions, shown as percentages."""
    years: bool = False
    """Ticks at whole numbers, with no thousands mark."""


@dataclass(frozen=True)
class Chart:
    name: str
    """Unique in a result; it goes into the names of exported files."""
    title: str
    x: Axis
    y: Axis
    layers: Sequence[Layer]
    _: KW_ONLY
    caption: str = ""
    """How to read it, in a sentence."""
    categories: Sequence[str] = ()
    """Names down the side, for `Bars`, whose values then run along `x`."""
    wide: bool = False
    """Takes a whole row."""
