from pathlib import Path

import pytest

import hochwert


@pytest.fixture(scope="session")
def beta():
    return hochwert.Transformer("DE_DHDN_3GK2", "ETRS89_UTM32")


@pytest.fixture(scope="session")
def project():
    return Path(__file__).resolve().parents[3]
