"""The chip's benchmark takes an hour, so CPython first shows that its script fits the screens."""

from pykno.methods import catalogue
from pykno.storage.records import Records
from pykno_host.sim import shift
from tools.benchmark import chip


def test_its_tasks_give_a_result_of_every_method(new_bench, flash):
    shift.set_up_plant(new_bench, str(flash))
    new_bench.power_on()
    for work in chip.tasks_on(new_bench).values():
        work()
    records = Records(str(flash))
    stored = [records.read(number) for number in range(1, records.last + 1)]
    assert {record.get("method") for record in stored} >= {
        name for _, name, _ in catalogue.listing()
    }
    assert stored[-1]["evidence"]["series_n"] == "2"
