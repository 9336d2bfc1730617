"""The whole calculation for a fit that can bear advice: tune the rules, test them, choose one, stress them all."""

from dataclasses import dataclass
from functools import partial

from fishgui.core.task import Task
from fishgui.models.advice import rules
from fishgui.models.advice.choice import Standard, choose, tune
from fishgui.models.advice.fishery import MOST_TAKEN, Fishery
from fishgui.models.advice.forecast import KobeRow, Option, kobe_matrix, options
from fishgui.models.advice.futures import STRESSES, Futures, draw_futures, process_sd
from fishgui.models.advice.loop import Outcome, follow
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rules import Rule
from fishgui.models.advice.trend import Trend
from fishgui.models.fit.assessment import Assessment
from fishgui.numerics.pool import map_parallel

_UNGUARDED = ("no_fishing", "status_quo")


@dataclass(frozen=True, eq=False)
class Analysis:
    p: AdviceParameters
    assessment: Assessment
    fishery: Fishery
    futures: Futures
    standard: Standard
    outcomes: dict[str, Outcome]
    """The rules that could be advised. No fishing joins them only where none meets the limit."""
    advised: Outcome
    level_with: list[Outcome]
    """The rules that the simulation cannot tell from the best."""
    status_quo: Outcome
    paths: dict[str, Outcome]
    """With every year kept: the advised rule first, then those that it is compared with."""
    stressed: dict[str, list[Outcome]]
    options: list[Option]
    kobe: list[KobeRow]

    @property
    def no_rule_is_safe(self) -> bool:
        return "no_fishing" in self.outcomes


def analyse(p: AdviceParameters, assessment: Assessment, task: Task) -> Analysis:
    fit = assessment.fit
    fishery, trend = Fishery.of(p, fit), Trend.of(fit.series)
    futures = draw_futures(p, fit, trend, task)

    def tried(rule: Rule, under: Futures = futures, paths: bool = False) -> Outcome:
        task.check()
        guarded = p.safeguards and rule.name not in _UNGUARDED
        return follow(rule, fishery, under, p.change_limit if guarded else None, paths)

    no_fishing = tried(rules.fixed_catch("no_fishing", 0.0))
    standard = Standard.of(no_fishing, p.risk_limit, p.ranks_by_value)
    tested = _simple_rules(p, fishery, futures, standard, task.part(0, 0.5))
    tested += [rules.msy_rule(fishery), rules.forty_ten(fishery), rules.index_rule(fishery, trend)]
    if p.has_prices:
        from fishgui.models.advice.economic import economic  # Slow to import, and needed only with prices.

        tested.append(economic(fishery, float(process_sd(p, fit.central)), task.part(0.5, 0.8)))
    if p.own_rule:
        shape = p.own_f * fishery.f_msy, p.own_trigger * fishery.b_msy, p.own_closing * fishery.b_msy
        tested.append(rules.sloping_f("own_rule", *shape))
    outcomes = {rule.name: tried(rule) for rule in tested}
    if not any(map(standard.is_met, outcomes.values())):
        outcomes["no_fishing"] = no_fishing
    advised, level_with = choose(list(outcomes.values()), standard, p.aim == "stability")
    status_quo = tried(rules.fixed_catch("status_quo", fishery.last_catch))
    drawn = [advised, status_quo, *(outcomes[name] for name in ("msy_rule", "own_rule") if name in outcomes)]
    task.report(0.8)
    listed = [each.rule for each in outcomes.values()]
    typed = [] if p.typed_catch is None else [p.typed_catch]
    return Analysis(
        p=p,
        assessment=assessment,
        fishery=fishery,
        futures=futures,
        standard=standard,
        outcomes=outcomes,
        advised=advised,
        level_with=level_with,
        status_quo=status_quo,
        paths={each.name: tried(each.rule, paths=True) for each in drawn},
        stressed={
            case: map_parallel(partial(tried, under=futures.stressed(case)), listed, task.silent()) for case in STRESSES
        },
        options=options(_option_catches(p, fishery, outcomes, advised), fishery, futures, task),
        kobe=kobe_matrix([advised.first_quota, *typed], fishery, futures, task),
    )


def _simple_rules(
    p: AdviceParameters, fishery: Fishery, futures: Futures, standard: Standard, task: Task
) -> list[Rule]:
    """Fixed quota, F and escapement, at the typed level or tuned from the mildest level to the hardest."""
    # Under the cap, a higher F is the MSY rule by another name.
    hardest_f = 1.0 if p.safeguards else min(3.0, MOST_TAKEN / fishery.f_msy)
    families = (
        (rules.constant_catch, p.catch_level, 0.0, 1.5 * fishery.msy),
        (rules.constant_f, p.f_level, 0.0, hardest_f),
        (rules.constant_escapement, p.escapement_level, 1.5 * fishery.capacity, fishery.b_lim),
    )
    change_limit, found = p.change_limit if p.safeguards else None, []
    for done, (make, typed, mildest, hardest) in enumerate(families):
        task.report(done / len(families))

        def outcome_at(level: float, make: rules.Family = make) -> Outcome:
            return follow(make(fishery, level), fishery, futures, change_limit)

        found.append(tune(outcome_at, mildest, hardest, standard, task).rule if typed is None else make(fishery, typed))
    return found


def _option_catches(
    p: AdviceParameters, fishery: Fishery, outcomes: dict[str, Outcome], advised: Outcome
) -> dict[str, float]:
    """Only the advice has the safeguards in it."""
    catches = {
        "advice": advised.first_quota,
        "no_catch": 0.0,
        "last_catch": fishery.last_catch,
        "last_f": fishery.last_f * fishery.stock,
        "f_msy": fishery.f_msy * fishery.stock,
    }
    catches |= {name: outcomes[name].rule.catch_now(fishery) for name in ("msy_rule", "economic") if name in outcomes}
    return catches if p.typed_catch is None else catches | {"typed_catch": p.typed_catch}
