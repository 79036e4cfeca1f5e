from pathlib import Path

import pytest
from checking import Checker


@pytest.fixture
def checker(tandem, tmp_path):
    return Checker(Path(tandem).with_name("tandem-check"), tmp_path)
