import os
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def project():
    return PROJECT


@pytest.fixture(scope="session")
def tandem():
    return str(Path(os.environ.get("TANDEM", PROJECT / "build/sanitize/tandem")).resolve())


@pytest.fixture(scope="session")
def checker(tandem):
    return str(Path(tandem).with_name("tandem-check"))
