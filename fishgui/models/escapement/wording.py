"""The result in sentences: the headline, the cautions and the notes."""

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_amount, show_percent
from fishgui.core.results import Note
from fishgui.models.escapement.analysis import Analysis, rule_case
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import LinearRule
from fishgui.models.escapement.parameters import EscapementParameters

RISK_YEAR = 30
_NEXT_TO_NONE = 0.01
_NOTABLE_LOSS = 0.01
_NOTABLE_ERROR = 0.02
_NOTABLE_RISK = 0.001
_LEAST_LIKELY, _MOST_LIKELY = 0.002, 4
"""This year's stock, in unfished stocks."""
_NOTABLE_GAP = 0.1
_SMALL_CATCH = 0.05
"""As a share of the stock. Errors in a smaller catch are judged against this one."""

RULE_NAMES = {"optimal": N_("Optimum"), "linear": N_("Linear rule"), "constant": N_("Fixed escapement")}
CASE_NAMES = {
    "constant": N_("Neither stock nor conditions"),
    "stock": N_("The stock alone"),
    "shock": N_("Conditions alone"),
    "stock_and_shock": N_("Stock and conditions"),
}
_CASE_REASONS = {
    "constant": N_(
        "Fixed escapement is best here. The price is fixed, there is no congestion and no risk aversion, so a "
        "large catch is as good as two small ones; and this year's conditions say nothing about next year's. The "
        "optimum's level allows for poor years, so it can differ from the steady state's, which the simple rules use."
    ),
    "stock": N_(
        "The best escapement depends on the stock alone. A large catch is worth less per unit, so part of a large "
        "stock is best kept for later; and this year's conditions say nothing about next year's."
    ),
    "shock": N_(
        "The best escapement depends on conditions alone. They foretell how well the fish left will grow; and as the "
        "price is fixed, with no congestion and no risk aversion, all of any extra stock is best caught at once."
    ),
    "stock_and_shock": N_(
        "The best escapement depends on both stock and conditions. A large catch is worth less per unit, so part of "
        "a large stock is best kept for later; and conditions foretell how well the fish left will grow."
    ),
}
_OBSTACLES = {
    "no_surplus": N_(
        "{rule}: no loss can be given, because some years have no catch, and with a risk aversion of 1 or more such "
        "a year has no finite utility."
    ),
    "negative_surplus": N_(
        "{rule}: no loss can be given, because some years cost more than they earn, and risk aversion gives no "
        "utility to such a year."
    ),
    "endless_cost": N_(
        "{rule}: no loss can be given, because it sometimes orders the last fish caught, which costs without limit "
        "when the stock effect is 1 or more."
    ),
}


def headline(analysis: Analysis) -> str:
    given, outcomes = analysis.given, analysis.comparison.outcomes
    amounts = {"leave": _mass(given, analysis.escapement), "catch": _mass(given, analysis.catch)}
    if analysis.catch > 0:
        sentences = [_("This year, leave {leave} in the sea and catch {catch}.").format(**amounts)]
    else:
        sentences = [_("This year, catch nothing and leave all {leave} in the sea.").format(**amounts)]
    sentences.append(rule_in_brief(given, analysis.rule))
    linear, constant = outcomes["linear"].loss, outcomes["constant"].loss
    if linear is not None and linear > 1:
        sentences.append(_("That rule would cost more than it earns."))
    elif linear is not None and constant is not None and rule_case(given) != "constant":
        text = _("That linear rule loses {linear} of the best value; fixed escapement loses {constant}.")
        if constant > 1:
            text = _("That linear rule loses {linear} of the best value; fixed escapement costs more than it earns.")
        sentences.append(text.format(linear=show_percent(linear), constant=show_percent(constant)))
    elif linear is not None:
        sentences.append(_("That rule loses {loss} of the best value.").format(loss=show_percent(linear)))
    return " ".join(sentences)


def rule_in_brief(given: EscapementParameters, rule: LinearRule) -> str:
    if rule_case(given) == "constant":
        text = _("As a simple rule, leave {leave} every year and catch the rest.")
    elif rule_case(given) == "shock":
        text = _("As a simple rule, leave {leave} in usual conditions, whatever the stock, and catch the rest.")
    elif given.mass_unit.lower() in ("t", "tonne", "tonnes"):
        text = _("As a simple rule, leave {leave} when the stock is {stock}, and of each extra tonne leave {share}.")
    else:
        text = _("As a simple rule, leave {leave} when the stock is {stock}, and of each extra unit leave {share}.")
    share = show(rule.per_stock, decimals=2)
    return text.format(leave=_mass(given, rule.escapement), stock=_mass(given, rule.stock), share=share)


def why_no_loss(analysis: Analysis, name: str) -> str:
    obstacle = analysis.comparison.outcomes[name].obstacle
    return _(_OBSTACLES[obstacle]).format(rule=_(RULE_NAMES[name])) if obstacle else ""


def rule_note(analysis: Analysis) -> Note:
    given, rule = analysis.given, analysis.rule
    terms = [(rule.per_stock, _("{number} × stock")), (rule.per_shock, _("{number} × conditions"))]
    formula = [show(rule.constant, 4), *(term.format(number=_signed(number)) for number, term in terms if number)]
    sentences = [_("Escapement = {formula}, kept between 0 and the stock.").format(formula=" ".join(formula))]
    if rule.per_shock:
        more = _("When conditions are 10 % better than usual, leave {amount} more of the same stock.")
        less = _("When conditions are 10 % better than usual, leave {amount} less of the same stock.")
        sentences.append((more if rule.per_shock > 0 else less).format(amount=_mass(given, abs(rule.per_shock) / 10)))
    return Note(" ".join(sentences), _("The linear rule"))


def case_note(given: EscapementParameters) -> Note:
    causes = [
        (given.inverse_elasticity > 0, _("The price falls as the catch rises.")),
        (given.congestion * given.congestion_power > 0, _("Congestion raises the cost of a large catch.")),
        (given.risk_aversion > 0, _("Risk aversion favours a steady surplus.")),
    ]
    sentences = [_(_CASE_REASONS[rule_case(given)]), *(cause for holds, cause in causes if holds)]
    return Note(" ".join(sentences), _("Why the rule has this form"))


def accuracy_note(analysis: Analysis) -> Note:
    given, solution = analysis.given, analysis.optimum.solution
    text = _(
        "The optimum was worked out at {stocks} stock levels and {shocks} condition levels, and settled after "
        "{rounds} rounds. Solving again on a coarser grid that reaches further moves this year's escapement by "
        "{this_year}, and the escapement near the steady state by at most {nearby}."
    ).format(
        stocks=show(given.stock_points),
        shocks=show(given.shock_points),
        rounds=show(solution.rounds),
        this_year=show_amount(analysis.error.this_year, given.mass_unit, 1),
        nearby=show_amount(analysis.error.near_steady_state, given.mass_unit, 1),
    )
    if solution.monotone:
        search = _("A check of every escapement on the grid found none better.")
    else:
        search = _("The best escapement does not always rise with the stock, so every one on the grid was tried.")
    return Note(f"{text} {search}", _("Accuracy"))


def cautions(analysis: Analysis) -> list[str]:
    found = [
        _units_caution(analysis),
        _last_fish_caution(analysis),
        _optimum_risk_caution(analysis),
        _poor_rule_caution(analysis),
        _steady_states_caution(analysis),
        _no_surplus_caution(analysis),
        _grid_caution(analysis),
    ]
    return [caution for caution in found if caution]


def _units_caution(analysis: Analysis) -> str:
    given = analysis.given
    unfished = Fishery(given).growth.capacity
    if _LEAST_LIKELY * unfished <= given.current_stock <= _MOST_LIKELY * max(unfished, analysis.rule.stock):
        return ""
    text = _("This year's stock is {stock}, but the unfished stock is {unfished}. Check that both are in one unit.")
    return text.format(stock=_mass(given, given.current_stock), unfished=_mass(given, unfished))


def _last_fish_caution(analysis: Analysis) -> str:
    given, rule = analysis.given, analysis.rule
    if not any(map(rule.can_take_last_fish, [*analysis.comparison.shock_extremes, given.current_shock])):
        return ""
    if rule.extinction_stock:
        text = _("The linear rule orders the last fish caught if the stock falls below {stock} in usual conditions.")
        danger = text.format(stock=_mass(given, rule.extinction_stock))
    else:
        poor = _("The linear rule can order the last fish caught if conditions fall below {shock}.")
        good = _("The linear rule can order the last fish caught if conditions rise above {shock}.")
        danger = (poor if rule.per_shock > 0 else good).format(shock=show(-rule.constant / rule.per_shock, 2))
    chance = show_percent(analysis.comparison.outcomes["linear"].extinct[RISK_YEAR])
    remedy = _("Its chance of extinction within {years} years is {chance}. In such years, follow the optimum.")
    return f"{danger} {remedy.format(years=RISK_YEAR, chance=chance)}"


def _optimum_risk_caution(analysis: Analysis) -> str:
    chance = analysis.comparison.outcomes["optimal"].extinct[RISK_YEAR]
    if analysis.escapement < _NEXT_TO_NONE * min(analysis.given.current_stock, analysis.rule.escapement):
        return _("The optimum takes nearly every fish this year, as it counts money alone. Do not use it as a quota.")
    if chance < _NOTABLE_RISK:
        return ""
    text = _(
        "Even under the optimum, which counts money alone, the chance of extinction within {years} years is {chance}."
    )
    return text.format(years=RISK_YEAR, chance=show_percent(chance))


def _poor_rule_caution(analysis: Analysis) -> str:
    given, loss = analysis.given, analysis.comparison.outcomes["linear"].loss
    if loss is not None and loss >= _NOTABLE_LOSS:
        return _("The linear rule is a poor guide for these inputs. Use the look-up table, which follows the optimum.")
    # The loss is measured from the steady state, and says nothing of a year that is far from it.
    catch = given.current_stock - analysis.rule(given.current_stock, given.current_shock)
    if abs(catch - analysis.catch) <= _NOTABLE_GAP * max(analysis.catch, _SMALL_CATCH * given.current_stock):
        return ""
    text = _("The linear rule is a poor guide this year: it would catch {linear}, where the optimum catches {best}.")
    return text.format(linear=_mass(given, catch), best=_mass(given, analysis.catch))


def _steady_states_caution(analysis: Analysis) -> str:
    if len(analysis.rules) == 1:
        return ""
    text = _("There is another steady state at a stock of {stock}. The linear rule holds only near the larger one.")
    return text.format(stock=_mass(analysis.given, analysis.rules[1].stock))


def _no_surplus_caution(analysis: Analysis) -> str:
    given = analysis.given
    if given.risk_aversion < 1 or Fishery(given).surplus(given.current_stock, analysis.escapement) > 0:
        return ""
    return _(
        "No catch from this year's stock earns a surplus, so with a risk aversion of 1 or more no policy has a finite "
        "utility. The advice is to close the fishery, which at least loses no money."
    )


def _grid_caution(analysis: Analysis) -> str:
    given, error = analysis.given, analysis.error.this_year
    if error <= _NOTABLE_ERROR * max(analysis.catch, _SMALL_CATCH * given.current_stock):
        return ""
    text = _("This year's catch is known only to within about {error}. More stock and condition levels may narrow it.")
    return text.format(error=show_amount(error, given.mass_unit, 1))


def _mass(given: EscapementParameters, amount: float | None) -> str:
    return show_amount(amount, given.mass_unit)


def _signed(number: float) -> str:
    return f"{'−' if number < 0 else '+'} {show(abs(number), 4)}"
