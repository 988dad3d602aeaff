"""Points of the AdV in DE_DHDN_3GK2 and ETRS89_UTM32: its test data, and section 6.1.3."""

import numpy as np

GK = np.array([[2598417.333192, 5930677.980308], [2490000.0, 5652000.0]])
UTM = np.array([[399340.601863, 5928794.177992], [279488.0076, 5654871.7129]])
OFF_GRID = (2400000.0, 5652000.0)

GK2_WITH_GRID = "+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +nadgrids={}"


def assert_near(actual, expected):
    """The second point is printed to 0.1 mm."""
    assert np.shape(actual) == np.shape(expected)
    np.testing.assert_allclose(np.asarray(actual, dtype=float), expected, rtol=0, atol=5e-5)
