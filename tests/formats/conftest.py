import pytest


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (path := tmp_path / "list.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    return save
