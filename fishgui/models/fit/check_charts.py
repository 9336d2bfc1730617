"""Charts for judging a fit: indices, residuals, peels, forecasts, and priors beside posteriors."""

from collections.abc import Mapping, Sequence

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Band, Bars, Chart, Layer, Line, Points, Reference
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.models.fit.charts import in_groups, year_axis
from fishgui.models.fit.diagnostics import Diagnostics, runs_test
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.priors import Prior, Priors

_RECENT_YEARS = 15


def index_fit_charts(fit: Fit, row: int) -> list[Chart]:
    """One index beside its fitted values, and its residuals."""
    name, colour = fit.series.names[row], row % 8
    seen = np.flatnonzero(np.isfinite(fit.series.index[row]))
    span = slice(seen[0], seen[-1] + 1)
    years, residuals = fit.series.years, fit.residuals[row]
    draws = fit.draws.catchability[:1000, row, None] * fit.draws.stock[:1000, span]
    low, high = np.quantile(draws, [0.025, 0.975], axis=0)
    layers: list[Layer] = [
        Band(years[span], low, high, _("95\u00a0% range of the fit"), colour),
        Line(years[span], fit.fitted_index[row, span], _("Fitted"), colour, stroke="solid", main=True),
        Points(years[seen], fit.series.index[row, seen], _("Observed"), "ink"),
    ]
    caption = _("Long stretches on one side of zero mean that the model misses something (runs test: p = {chance}).")
    return [
        Chart(f"index_fit_{row + 1}", _("Fit to “{name}”").format(name=name), year_axis(), Axis(name, low=0), layers),
        Chart(
            f"residuals_{row + 1}",
            _("Residuals of “{name}”").format(name=name),
            year_axis(),
            Axis(_("ln(observed ÷ fitted)")),
            [Bars(residuals[seen], series=colour, x=years[seen]), Reference("", y=0)],
            caption=caption.format(chance=show(runs_test(residuals), 2)),
        ),
    ]


def retrospective_chart(fit: Fit, diagnostics: Diagnostics) -> Chart:
    years = fit.series.years[:-1]
    first = max(0, len(years) - _RECENT_YEARS)
    layers: list[Layer] = [Line(years[first:], fit.central.b_over_bmsy[first:-1], _("All years"), "ink", main=True)]
    for colour, peel in enumerate(diagnostics.peels):
        own_years, stock = peel.series.years[first:-1], peel.central.b_over_bmsy[first:-1]
        label = _("To {year}").format(year=peel.series.last_year)
        layers += [Line(own_years, stock, label, colour), Points(own_years[-1:], stock[-1:], series=colour)]
    caption = _("Each line is the fit as it would have been in that year. They should agree (Mohn's ρ = {rho}).")
    return Chart(
        "retrospective",
        _("The fit with fewer years"),
        year_axis(),
        Axis(_("B/Bmsy"), low=0),
        layers,
        caption=caption.format(rho=show(diagnostics.mohn_rho, decimals=2)),
    )


def hindcast_chart(fit: Fit, diagnostics: Diagnostics, unit: str) -> Chart:
    """Indices are put on one scale by dividing each by its q."""
    catchability = dict(zip(fit.series.names, fit.central.catchability, strict=True))
    years = sorted({each.year for each in diagnostics.forecasts})
    predicted = [
        np.mean([each.predicted / catchability[each.name] for each in diagnostics.forecasts if each.year == year])
        for year in years
    ]
    recent = np.flatnonzero(np.isfinite(fit.observed_stock))[-_RECENT_YEARS:]
    observed = fit.series.years[recent], fit.observed_stock[recent]
    layers: list[Layer] = [
        Line(*observed, series="ink", thin=True),
        Points(*observed, _("Observed"), "ink"),
        Points(years, predicted, _("Forecast a year before"), 1),
    ]
    caption = _("With a MASE below 1, the forecasts beat the guess that nothing changes (MASE = {mase}).")
    return Chart(
        "hindcast",
        _("Forecasts of the index"),
        year_axis(),
        Axis(_("Index ÷ catchability"), unit, low=0),
        layers,
        caption=caption.format(mase=show(diagnostics.mase(), decimals=2)),
    )


def prior_charts(fit: Fit, priors: Priors, unit: str) -> list[Chart]:
    axes = {
        "growth_rate": Axis(_("Growth rate r"), _("per year"), low=0),
        "capacity": Axis(_("Unfished stock K"), unit, low=0),
        "start_depletion": Axis(_("First year's stock ÷ K"), low=0),
        "process_sd": Axis(_("Process error"), low=0),
    }
    charts = [
        _prior_chart(name, axis, getattr(priors, name), {_("After the data"): getattr(fit.draws, name)})
        for name, axis in axes.items()
    ]
    by_index: Sequence[tuple[str, Floats]] = list(zip(fit.series.names, fit.draws.index_sd.T, strict=True))
    for number, group in enumerate(in_groups(by_index, 5), start=1):
        charts.append(_prior_chart(f"index_sd_{number}", Axis(_("Index error"), low=0), priors.index_sd, dict(group)))
    return charts


def _prior_chart(name: str, axis: Axis, prior: Prior, posteriors: Mapping[str, Floats]) -> Chart:
    deviations = np.linspace(-3.5, 2.2 if prior.sd > 0.4 else 3.5, 120)
    values = prior.median * np.exp(prior.sd * deviations)
    height = np.exp(-0.5 * deviations**2) / values
    layers: list[Layer] = [Line(values, height / height.max(), _("Prior"), "muted", stroke="dash")]
    for colour, (label, draws) in enumerate(posteriors.items()):
        layers.append(Line(*_density(draws), label, colour, main=colour == 0))
    return Chart(f"prior_{name}", axis.title, axis, Axis(_("Relative chance"), low=0), layers)


def _density(draws: Floats) -> tuple[Floats, Floats]:
    """A histogram of the logarithms, smoothed by a normal kernel and scaled to a peak of 1."""
    logs = np.log(draws)
    width = 0.2 * logs.std()
    counts, edges = np.histogram(logs, 120, (logs.min() - 2 * width, logs.max() + 2 * width))
    middles = (edges[1:] + edges[:-1]) / 2
    height = np.exp(-0.5 * (np.subtract.outer(middles, middles) / width) ** 2) @ counts / np.exp(middles)
    shown = middles <= np.quantile(logs, 0.995) + width
    return np.exp(middles[shown]), height[shown] / height.max()
