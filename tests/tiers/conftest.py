import pytest

from tools.micropython import write_bench


@pytest.fixture(scope="session")
def path(compiled_firmware, tmp_path_factory):
    """The linked firmware, and then the bench with the firmware's modules as they are."""
    folder = tmp_path_factory.mktemp("bench")
    write_bench(folder)
    return compiled_firmware, folder
