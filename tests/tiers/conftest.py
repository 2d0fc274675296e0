import pytest

from pykno_host.building.compile import compile_tree, write_files
from tests.support.paths import ROOT


@pytest.fixture(scope="session")
def path(compiled_firmware, tmp_path_factory):
    """The linked firmware, and then the bench with the firmware's modules as they are."""
    folder = tmp_path_factory.mktemp("bench")
    write_files(compile_tree(ROOT / "firmware/pykno"), folder / "pykno")
    write_files(compile_tree(ROOT / "host_tools/pykno_host/sim"), folder / "pykno_host/sim")
    return compiled_firmware, folder
