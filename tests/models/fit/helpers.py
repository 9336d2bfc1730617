"""The public stocks, and stocks simulated from the model with known values."""

import csv
import math

import numpy as np
from scipy.optimize import least_squares


def read_columns(path):
    with path.open(newline="") as file:
        names, *rows = csv.reader(file)
    return {name: [None if row[at] in ("", "NA") else float(row[at]) for row in rows] for at, name in enumerate(names)}


def public_stock(folder, name):
    columns = read_columns(folder / "catch-index" / f"{name}.csv")
    return {"year": columns["year"], "catch": columns["catch"], "indices": {"cpue": columns["cpue"]}}


def jabba_stock(folder, name, errors=True):
    files = {"bigeye": ("bet_catch", "bet_cpue", "bet_se"), "swordfish": ("CatchSWO_SA", "cpueSWO_SA", "seSWO_SA")}
    catches, indices, standard_errors = (read_columns(folder / "jabba" / f"{file}.csv") for file in files[name])
    year, catch = catches.values()
    del indices["Year"], standard_errors["Year"]
    index_se = dict(zip(indices, standard_errors.values(), strict=True)) if errors else {}
    return {"year": year, "catch": catch, "indices": indices, "index_se": index_se}


def as_table(catch, *indices):
    columns = {f"index {number}": np.asarray(index).tolist() for number, index in enumerate(indices, start=1)}
    return {"year": list(range(1980, 1980 + len(catch))), "catch": np.asarray(catch).tolist(), "indices": columns}


def truth_of(rate, capacity, stock, catch):
    return {
        "growth_rate": rate,
        "capacity": capacity,
        "msy": rate * capacity / 4,
        "b_over_bmsy": stock[-2] / (capacity / 2),
        "f_over_fmsy": catch[-1] / stock[-2] / (rate / 2),
        "stock_now": stock[-1],
    }


def stock_from_priors(generator, years=30):
    """Schaefer parameters from the default priors. A stock that the catches empty is drawn again, as it has no data."""
    catch = 1000 * np.interp(np.arange(years), [0, 0.45 * years, 0.7 * years, years], [0.1, 1, 0.45, 0.4])
    while True:
        medians, spreads = [0.2, 8 * catch.max(), 0.9, 0.07, 0.15], [0.5, 0.83, 0.25, 0.5, 0.7]
        rate, capacity, start, process_sd, index_sd = generator.lognormal(np.log(medians), spreads)
        stock = [start * capacity]
        for taken in catch:
            left = stock[-1] * (1 + rate * (1 - stock[-1] / capacity)) - taken
            if left <= 0:
                break
            stock.append(left * generator.lognormal(0, process_sd))
        else:
            index = 0.01 * np.array(stock[:-1]) * generator.lognormal(0, index_sd, years)
            return as_table(catch, index), truth_of(rate, capacity, stock, catch)


def well_observed_stock(generator, years=40, indices=1, process_sd=0.05, index_sd=0.12):
    """Fished from near K to well below Bmsy and then eased, so that the data hold a fall and a recovery."""
    rate, capacity = generator.uniform(0.2, 0.5), 2e6
    pressure = np.interp(np.arange(years) / years, [0, 0.4, 0.55, 0.7, 1], [0.1, 1.8, 1.8, 0.6, 0.7])
    stock, catch = [capacity], []
    for relative_f in pressure * generator.lognormal(0, 0.1, years):
        catch.append(relative_f * rate / 2 * stock[-1])
        left = stock[-1] * (1 + rate * (1 - stock[-1] / capacity)) - catch[-1]
        stock.append(left * generator.lognormal(0, process_sd))
    observed = 1e-4 * np.array(stock[:-1]) * generator.lognormal(0, index_sd, (indices, years))
    return as_table(catch, *observed), truth_of(rate, capacity, stock, catch)


def log_stock(catch, rate, capacity, start=1.0, power=1.0):
    """The logarithm of the stock in each catch year, with no process error, held above zero."""
    stock = [start * capacity]
    for taken in catch[:-1]:
        stock.append(max(stock[-1] * (1 + rate * (1 - (stock[-1] / capacity) ** power) / power) - taken, 1e-9))
    return np.log(stock)


def refit_with_scipy(catch, log_index, rate, capacity):
    """The Schaefer optimum of r and K for one index, from a start nearby."""

    def residuals(theta):
        errors = log_index - log_stock(catch, math.exp(theta[0]), math.exp(theta[1]))
        return errors - errors.mean()

    return np.exp(least_squares(residuals, np.log([rate, capacity])).x)
