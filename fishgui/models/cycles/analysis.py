"""Everything that the tab shows, worked out piece by piece as it is asked for. Stocks are shares of the capacity."""

from functools import cached_property

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.task import Task
from fishgui.models.cycles import adaptive, series, valuation
from fishgui.models.cycles.experiment import Experiment, run_experiment
from fishgui.models.cycles.fishery import Fishery, Steps
from fishgui.models.cycles.optimum import best_levels
from fishgui.models.cycles.parameters import CycleParameters
from fishgui.models.cycles.rules import Rule, fixed_rules, sustainable_quota
from fishgui.models.cycles.settled import Settled, settle
from fishgui.numerics.streams import stream

_MOST_STEPS = 4e9
"""About a minute on one core."""
_STEPS_A_REFIT = 1000
_LARGEST_STOCK_TODAY = 20
_EMPTY = 1e-9
_NOTABLE_LOSS = 0.01


class Analysis:
    def __init__(self, given: CycleParameters, task: Task) -> None:
        self.task = task
        self.learned: series.Learned | None = None
        self.series_problem = ""
        self.given = given
        if given.cycle_source != "entered":
            self.learned = self._learn()
            self.given = self._with_estimates(self.learned.estimates)
        self.capacity = self.given.capacity
        self.money = self.given.price * self.capacity
        self.fishery = Fishery(
            self.given.growth_rate,
            self.given.amplitude,
            self.given.period,
            self.given.offset % self.given.period,
            self.given.cost / (self.given.catchability * self.money),
            self.given.discount_rate,
            self.given.noise_sd,
        )
        self.steps = Steps.of_one_cycle(self.fishery)
        self.stock_today = None if given.current_stock is None else given.current_stock / self.capacity
        if self.stock_today is not None and self.stock_today > _LARGEST_STOCK_TODAY:
            message = _("The stock today is over {times} times the capacity of {capacity}. Give both in the same unit.")
            raise InputError(message.format(times=_LARGEST_STOCK_TODAY, capacity=show(self.capacity)), "current_stock")

    def learn_from_series(self) -> None:
        """A series that the policies do not rest on must not keep them from being shown."""
        if self.learned is None and len(self.given.series_year):
            try:
                self.learned = self._learn()
            except InputError as problem:
                self.series_problem = problem.message

    def _learn(self) -> series.Learned:
        given = self.given
        intervals = series.intervals_of(given.series_year, given.series_stock, given.series_catch)
        crowding = given.growth_rate / given.capacity if given.cycle_source == "learned_cycle" else None
        return series.learn(intervals, crowding, given.seed, self.task)

    def _with_estimates(self, estimates: dict[str, float]) -> CycleParameters:
        changes = {name: estimates[name] for name in ("amplitude", "period", "offset")}
        if self.given.cycle_source == "learned":
            if min(estimates["growth_rate"], estimates["crowding"]) <= 0:
                message = _(
                    "Your series gives no positive growth rate and capacity, so no policy can rest on it alone. "
                    "Choose to use your own r and K."
                )
                raise InputError(message, "cycle_source")
            rate = estimates["growth_rate"]
            changes |= {"growth_rate": rate, "capacity": rate / estimates["crowding"]}
        try:
            return self.given.with_values(**changes)
        except InputError as problem:
            message = _("Your series gives a growth rate or cycle that no stock could have. Use the cycle as entered.")
            raise InputError(message, "cycle_source") from problem

    def check_size(self) -> None:
        given, fishery = self.given, self.fishery
        if not fishery.noise_sd:
            return
        each = valuation.steps_a_run(fishery, self.stock_today is not None)
        each += 3 * (given.years + adaptive.MEMORY) * fishery.steps_a_year
        if given.experiment == "learning":
            each += given.learning_years * (_STEPS_A_REFIT + 2 * fishery.steps_a_year)
        if given.runs * each > _MOST_STEPS:
            message = _("With these rates and years, so many runs would take minutes. Use at most {runs} runs.")
            raise InputError(message.format(runs=show(max(int(_MOST_STEPS / each), 1))), "runs")

    @property
    def catch_unit(self) -> str:
        return _("{unit} a year").format(unit=self.given.mass_unit).strip()

    @property
    def first_stock(self) -> float:
        return float(self.steps.unfished[0]) if self.stock_today is None else self.stock_today

    @cached_property
    def settled(self) -> Settled:
        return settle(self.steps, self.steps.target)

    @property
    def wiped_out(self) -> bool:
        """Whether the target policy takes the last fish."""
        return bool(self.steps.target.min() < _EMPTY)

    @cached_property
    def best_levels(self) -> Floats:
        # A target that the stock can always follow is the best at each moment, and so the best of all.
        if not self.fishery.noise_sd and not self.wiped_out and self.settled.catch_rate.all():
            return self.steps.target
        return best_levels(self.steps, float(self.settled.stock.min()), self.task)

    @cached_property
    def settled_best(self) -> Settled:
        return settle(self.steps, self.best_levels)

    @cached_property
    def sustainable_quota(self) -> float:
        return sustainable_quota(self.steps, self.task)

    @cached_property
    def quota_from_today(self) -> float:
        if self.stock_today is None:
            return self.sustainable_quota
        return sustainable_quota(self.steps, self.task, self.stock_today)

    @cached_property
    def rules(self) -> dict[str, Rule]:
        moving = {"target": Rule(self.steps.target), "best": Rule(self.best_levels)}
        return moving | fixed_rules(self.steps, self.quota_from_today)

    @cached_property
    def values_by_run(self) -> dict[str, Floats]:
        given, task = self.given, self.task.part(0.05, 0.6)
        return valuation.values(self.steps, self.rules, self.stock_today, given.runs, given.seed, task)

    @cached_property
    def values(self) -> dict[str, Floats]:
        """The expected value of each policy from each start."""
        found = {name: by_run.mean(axis=0) for name, by_run in self.values_by_run.items()}
        # The optimum could always follow the target, so a shortfall is only the error of the grid or the sample.
        return found | {"best": np.maximum(found["best"], found["target"])}

    def loss(self, policy: str) -> float:
        """As a share of the best policy's value."""
        best = float(self.values["best"].mean())
        return 1 - float(self.values[policy].mean()) / best if best > _EMPTY**2 else 0.0

    @property
    def advised(self) -> str:
        """The moving target is the simpler rule, so it is advised unless it loses much."""
        return "best" if self.loss("target") > _NOTABLE_LOSS else "target"

    @property
    def distinct_policies(self) -> list[str]:
        """All but the best, where that cannot be told from the moving target."""
        alike = np.allclose(self.best_levels, self.steps.target, rtol=2e-3) and self.advised == "target"
        return [name for name in self.rules if name != "best" or not alike]

    @property
    def settled_advised(self) -> Settled:
        return self.settled_best if self.advised == "best" else self.settled

    def paths(self, years: float, noisy: bool) -> dict[str, valuation.Path]:
        random = stream(self.given.seed, 3, 0) if noisy else None
        shocks = self.steps.shocks(int(years / self.steps.length) + 2, random)
        return {name: valuation.trace(self.steps, rule, self.first_stock, shocks) for name, rule in self.rules.items()}

    def yearly_catches(self, path: valuation.Path, years: int) -> Floats:
        caught = np.cumsum([0, *(path.catch + path.fished_down)])
        return np.diff(np.interp(np.arange(years + 1), np.arange(len(caught)) * self.steps.length, caught))

    @cached_property
    def first_catches(self) -> dict[str, float]:
        """In the coming twelve months, with no noise."""
        return {name: float(self.yearly_catches(path, 1)[0]) for name, path in self.paths(1, noisy=False).items()}

    @cached_property
    def adaptive(self) -> adaptive.Comparison | None:
        if self.wiped_out or not self.settled.fished:
            return None
        given, task = self.given, self.task.part(0.6, 0.7)
        return adaptive.compare(self.steps, self.settled.stock, given.years, given.runs, given.seed, task)

    def experiment(self) -> Experiment:
        given = self.given
        if not given.noise_sd:
            raise InputError(_("The learning experiment needs noise. Enter some, such as 0.01."), "noise_sd")
        if given.noise_sd**2 / 2 >= given.growth_rate:
            raise InputError(_("So much noise kills the stock before anything is learned. Enter less."), "noise_sd")
        if given.runs < 2:
            raise InputError(_("The learning experiment needs at least 2 runs to show a spread."), "runs")
        if given.amplitude < 1e-6 or given.period < series.SHORTEST_PERIOD:
            message = _("Yearly records can show only a cycle with some amplitude and a period of 2.5 years or more.")
            raise InputError(message, "amplitude" if given.amplitude < 1e-6 else "period")
        if self.wiped_out or self.settled.stock.min() < _EMPTY:
            message = _(
                "The stock dies out in the trough, which leaves nothing to learn from. Turn the experiment off."
            )
            raise InputError(message, "experiment")
        task = self.task.part(0.7, 1)
        return run_experiment(self.fishery, self.settled.stock[0], given.learning_years, given.runs, given.seed, task)
