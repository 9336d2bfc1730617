"""A made-up stock: one draw from the Schaefer model with the values below, overfished and then left to rebuild.

It began at 95 % of K. The process sd was 0.05, and the sd of the two indices 0.12 and 0.18.
"""

GROWTH_RATE = 0.4
CAPACITY = 100_000.0
MSY = GROWTH_RATE * CAPACITY / 4
LAST_STOCK = 52_030.0
"""At the start of the last year."""

YEARS = list(range(1990, 2025))
# fmt: off
CATCHES = [
    1950, 4260, 5810, 6070, 9130, 10190, 9860, 11630, 12280, 12320, 12620, 13710, 12480, 13030, 13070, 14730, 12880,
    11150, 10550, 10310, 10450, 8080, 8390, 7010, 4320, 4290, 4540, 5010, 5510, 5650, 7170, 5640, 6510, 8620, 7120,
]
INDICES = {
    "CPUE 1": [
        2.2, 1.89, 1.67, 1.8, 1.7, 1.78, 1.37, 1.13, 1.27, 1.11, 1.22, 1.09, 0.81, 0.79, 0.98, 0.92, 0.71, 0.67,
        0.68, 0.63, 0.64, 0.52, 0.52, 0.49, 0.55, 0.41, 0.6, 0.71, 0.63, 0.81, 0.8, 0.99, 0.98, 1.2, 1.2,
    ],
    "CPUE 2": [
        None, None, None, None, None, None, None, None, None, None, 223, None, 215, None, 198, None, 116, None, 144,
        None, 97, None, 116, None, 89, None, 135, None, 157, None, 149, None, 167, None, 170,
    ],
}
# fmt: on
