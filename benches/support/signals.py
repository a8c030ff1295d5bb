"""The functions behind the noisy data of the fitting benchmarks."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Function = Callable[[NDArray[np.float64]], NDArray[np.float64]]

# Each with the number of its even sites in [0, 1], and its Gaussian noise.
SIGNALS: list[tuple[str, Function, int, float]] = [
    ("sine", lambda x: np.sin(12 * x), 200, 0.1),
    ("long sine", lambda x: np.sin(40 * x), 2000, 0.1),
    ("decay", lambda x: np.exp(-5 * x), 100, 0.01),
    ("Runge", lambda x: 1 / (1 + (10 * x - 5) ** 2), 150, 0.02),
    ("peak", lambda x: np.sin(12 * x) + 2 * np.exp(-2000 * (x - 0.4) ** 2), 1000, 0.05),
    ("front", lambda x: x + np.tanh(50 * x - 30), 400, 0.05),
    ("Doppler", lambda x: np.sqrt(x - x * x) * np.sin(2.1 * np.pi / (x + 0.15)), 1000, 0.04),
    ("spectrum", lambda x: 0.3 * x + 1 / (1 + (100 * x - 30) ** 2) + 4.5 / (9 + (100 * x - 70) ** 2), 800, 0.02),
]
