"""“Use my stock”: fills a tab from the fit, with the price, cost and discount rate that the Advice tab holds."""

from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_amount
from fishgui.core.project import Project
from fishgui.core.results import Result
from fishgui.core.stock import FittedStock
from fishgui.core.task import Task
from fishgui.models import get_model, projects
from fishgui.models.projects import ADVICE, ECONOMICS, FIT, fit_stamp


def economics(project: Project) -> dict[str, Any]:
    """The checked price, cost, discount rate and unit of money. Raises `InputError` if one is missing or wrong."""
    fields, held = get_model(ADVICE).parameters.fields, project.tabs[ADVICE].parameters
    checked = {name: fields[name].clean(held[name]) for name in ECONOMICS}
    for name in ("price", "last_cost"):
        if checked[name] is None:
            raise fields[name].error(_("{label} is needed to value your stock, and no data file holds it. Enter it."))
    return checked


def fitted_stock(project: Project, task: Task) -> tuple[FittedStock, list[str]]:
    """The stock, and what the user must know of its fit."""
    money = economics(project)
    try:
        fit = projects.solve_tab(project, FIT, task)
    except InputError as error:
        raise InputError(_("Mend the tab My stock first: {problem}").format(problem=error.message)) from error
    if fit.values["verdict"] == "unusable":
        raise InputError(
            _("The fit in My stock is unusable, so its figures would mislead here. Its Verdict page has the remedies.")
        )
    stock = _stock_of(fit, money)
    if stock.last_cost and not stock.catches[-1]:
        message = _("Nothing was caught in the last year, so its cost says nothing of the cost of fishing. Enter 0.")
        raise InputError(message, "last_cost")
    weak = _("The fit in My stock is weak, and so is all that this tab makes of it. Its Verdict page says why.")
    return stock, [weak] if fit.values["verdict"] == "weak" else []


def _stock_of(fit: Result, money: dict[str, Any]) -> FittedStock:
    data, trajectory = fit.tables["data"], fit.tables["trajectory"]
    caught = {year: catch for year, catch in zip(data["year"], data["catch"], strict=True) if catch is not None}
    observed = dict(zip(trajectory["year"], trajectory["observed_stock"], strict=True))
    return FittedStock(
        name=fit.parameters["stock_name"],
        mass_unit=fit.parameters["mass_unit"],
        msy=fit.values["msy"],
        b_msy=fit.values["b_msy"],
        process_sd=fit.values.get("process_sd") or None,
        stock_now=fit.values["stock_now"],
        years=list(caught),
        catches=list(caught.values()),
        observed_stock=[observed.get(year) for year in caught],
        last_f=fit.values["last_f"],
        **money,
    )


def filled(project: Project, model_id: str, stock: FittedStock, cautions: list[str]) -> Project:
    model = get_model(model_id)
    assert model.from_stock
    filling = model.from_stock(stock)
    shared = {"stock_name": stock.name, "mass_unit": stock.mass_unit, "money_unit": stock.money_unit}
    origin = _(
        "Filled from the central estimates in My stock, without their uncertainty: logistic growth with "
        "r = {growth_rate} and K = {capacity}, which has the fit's MSY and Bmsy."
    ).format(growth_rate=show(stock.growth_rate), capacity=show_amount(stock.capacity, stock.mass_unit))
    purpose = _("This tab has none of the safeguards of the Advice tab, and may differ from it. Set the quota there.")
    values = model.example_values() | shared | dict(filling.values)
    return projects.with_own_data(
        project, model_id, values, [*cautions, purpose, *filling.notes, origin], fit_stamp(project)
    )
