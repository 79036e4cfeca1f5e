import pytest
from lab import Lab


@pytest.fixture
def lab(project, tmp_path):
    return Lab(project, tmp_path)
