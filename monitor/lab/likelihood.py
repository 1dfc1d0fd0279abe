"""Maximises a logistic likelihood under a penalty and bounds, which statsmodels cannot do together."""

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import brentq, lsq_linear
from scipy.special import expit

from monitor.statements.columns import Floats, Mask


def maximise(
    design: Floats,
    failed: Mask,
    weights: Floats,
    penalty: Floats,
    lowest: Floats,
    highest: Floats,
    tolerance: float = 1e-3,
) -> Floats:
    """Finds the coefficients by Newton's method. Each step is a bounded least-squares fit, halved until it helps."""

    def loss(coefficients: Floats) -> float:
        total = design @ coefficients
        return float(weights @ (np.logaddexp(0, total) - failed * total) + coefficients @ penalty @ coefficients / 2)

    coefficients = np.clip(0.0, lowest, highest)
    present_loss = loss(coefficients)
    for _ in range(100):
        total = design @ coefficients
        probability = expit(total)
        curvature = weights * probability * (1 - probability)
        scaled = design * np.sqrt(curvature)[:, None]
        root = cholesky(scaled.T @ scaled + penalty)
        target = solve_triangular(root, design.T @ (curvature * total + weights * (failed - probability)), trans="T")
        step = lsq_linear(root, target, (lowest, highest), method="bvls").x - coefficients
        while (next_loss := loss(coefficients + step)) > present_loss and np.abs(step).max() > 1e-12:
            step /= 2
        coefficients = coefficients + step
        if present_loss - next_loss < tolerance:
            break
        present_loss = next_loss
    return coefficients


def shift_to_rate(total: Floats, weights: Floats, rate: float) -> float:
    """Finds the number to add to these log-odds so that their mean probability is `rate`."""
    reach = np.abs(total).max() + 40
    return float(brentq(lambda shift: np.average(expit(total + shift), weights=weights) - rate, -reach, reach))
