"""How the stock x and its shadow price μ move off the stable path (Nævdal & Skonhoft 2018, equations 4, 6, 14, 17).

With G = a·g the unfished growth,  ẋ = G − a·h  and  μ̇ = μ·(ρ − G′ + a′·h).
Where salmon are caught as fast as they mature, h = δx and μ̇ = (ρ + δ)·μ − δ·(p − kδx).
"""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.closure.economy import Economy
from fishgui.models.closure.growth import Growth, SalmonGrowth


def directions(growth: Growth, economy: Economy, stock: Floats, price: Floats) -> tuple[Floats, Floats]:
    """ẋ and μ̇. With k = 0, a catch taken at once shows as a fall far faster than any other."""
    gain = economy.price - growth.impact(stock) * price
    wanted = gain / economy.slope if economy.slope else np.sign(gain) * 1e6 * growth.msy
    catch = np.clip(wanted, 0, growth.most_catch(stock))
    drift = growth.drift(stock, catch)
    price_drift = price * (economy.discount - growth.own_return(stock))
    if isinstance(growth, SalmonGrowth):
        price_drift -= price * growth.skew / (growth.unfished * growth.crowding(stock)) * drift
        all_caught = (economy.discount + growth.maturation) * price - growth.maturation * economy.margin(catch)
        price_drift = np.where(wanted > catch, all_caught, price_drift)
    return drift, price_drift


def steady_price_curve(growth: Growth, economy: Economy, stocks: Floats, top: float) -> tuple[Floats, Floats]:
    """The stocks and shadow prices at which μ̇ = 0 with μ > 0, from `top` downwards."""
    spare = 1 - economy.discount / growth.own_return(0.0)
    if not isinstance(growth, SalmonGrowth):
        if spare <= 0:
            return np.array([0.0, stocks[-1]]), np.zeros(2)
        return np.full(2, growth.stock_returning(economy.discount)), np.array([top, 0.0])
    # G′ = ρ at `upright`. From there the catch that keeps μ steady rises by 2δ a unit of stock, until it meets δx.
    upright, maturation = growth.unfished * spare / 2, growth.maturation
    stocks = np.append(upright, stocks[stocks > upright]) if spare > 0 else stocks
    prices = np.where(
        stocks < 2 * upright,
        economy.margin(2 * maturation * (stocks - upright)) / growth.impact(stocks),
        economy.margin(maturation * stocks) * maturation / (economy.discount + maturation),
    )
    prices = np.maximum(prices, -top)
    return (np.append(upright, stocks), np.append(top, prices)) if spare > 0 else (stocks, prices)
