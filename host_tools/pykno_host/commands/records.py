"""`pykno records`: pulls records into an archive, and lists, verifies and exports them."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.archive.entry import UNCONFIRMED, VIRTUAL, Entry
from pykno_host.archive.gaps import void_check
from pykno_host.archive.index import Selection
from pykno_host.archive.pulling import Pull
from pykno_host.archive.reading import StationRecords
from pykno_host.archive.selecting import (
    add_archive_flags,
    add_filters,
    chosen_stations,
    selection_of,
)
from pykno_host.archive.store import Archive
from pykno_host.archive.verifying import (
    EVERY_RECORD,
    History,
    compute_again,
    computed_again,
    gap_sentences,
    history_of,
    tell_of_gaps,
)
from pykno_host.commands import Commands, add_json_flag, add_port_flags
from pykno_host.outputs import check_output
from pykno_host.station.link import Link
from pykno_host.terminal import (
    Progress,
    print_json,
    print_json_list,
    printable,
    progress_over,
    table,
)

# A laboratory that has no products is spared these.
_PLANT_COLUMNS = ("product", "batch", "verdict")


def register(commands: Commands) -> None:
    parser = commands.add_parser("records", help="copy, list, verify or export a station's records")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    pull = actions.add_parser("pull", help="copy a station's new records into the archive")
    add_port_flags(pull)
    add_archive_flags(pull, with_station=False)
    pull.add_argument(
        "--again",
        action="store_true",
        help="compare all of the station's records with the archive, not only the new ones",
    )
    pull.add_argument(
        "--free",
        action="store_true",
        help="then delete old records from the station, if the archive has them",
    )
    pull.set_defaults(run=_pull)

    listing = actions.add_parser("list", help="list the archive's results, lots and trays")
    verify = actions.add_parser(
        "verify", help="check that no record is changed or missing, and compute each result again"
    )
    export = actions.add_parser("export", help="write a .csv, .xlsx or .json file")
    export.add_argument("file", metavar="FILE", type=Path, help="the file to write")
    export.add_argument(
        "--layout",
        choices=("results", "samples"),
        default="results",
        help="results: one row for each result of a record (the default). samples: one row "
        "for each measurement",
    )
    for action, run in ((listing, _list), (verify, _verify), (export, _export)):
        add_archive_flags(action)
        action.set_defaults(run=run)
    for action in (listing, export):
        add_filters(action)
    for action in (listing, verify):
        add_json_flag(action)


def _pull(arguments: argparse.Namespace) -> int:
    with (
        Link(arguments.port, arguments.timeout) as link,
        Archive(arguments.archive, True) as archive,
    ):
        pull = Pull(link, archive, arguments.again or arguments.free)
        pull.run(Progress("Pulling"))
        station, path = printable(str(pull.station)), arguments.archive.absolute()
        print(f"{pull.added} new records from {station}, in {path}.")
        # A pull cannot change anything about the records that the station had freed before it.
        records = StationRecords(archive, pull.station)
        held = sorted(archive.numbers(pull.station.id, pull.freed))
        history = history_of(records, records.entries(progress_over("Checking", held)))
        if arguments.free:
            freed = link.ask("free", slowness=6)["freed"]
            print(
                f"Deleted the station's records up to No. {freed}."
                if freed
                else "The station holds too few records to delete any."
            )
    _print_problems(history)
    return int(bool(history.problems()))


def _list(arguments: argparse.Namespace) -> None:
    from pykno_host.archive.exports import as_json

    selection = selection_of(arguments)
    with Archive(arguments.archive) as archive:
        stations = _stations(archive, arguments)
        entries = map(_with_checked_verdict, _selected(stations, selection, "Listing"))
        if arguments.json:
            print_json_list(map(as_json, entries))
        else:
            _print_table([_listed(entry) for entry in entries])
        _tell_what_is_left_out(stations, selection)


def _with_checked_verdict(entry: Entry) -> Entry:
    """Goods are released on a verdict, so each is checked. To check the rest would be slow."""
    if entry.kind == "lot" or "verdict" in entry.record:
        compute_again([entry])
    return entry


def _print_table(rows: list[dict[str, str]]) -> None:
    if not rows:
        print("No record matches.")
        return
    unused = {title for title in _PLANT_COLUMNS if not any(row[title] for row in rows)}
    titles = [title for title in rows[0] if title not in unused]
    print(table([[printable(row[title]) for title in titles] for row in rows], titles))


def _listed(entry: Entry) -> dict[str, str]:
    from pykno_host.archive.summaries import figures
    from pykno_host.archive.verdicts import verdict_word

    record = entry.record
    return {
        "station": entry.station_name or entry.station,
        "no.": str(entry.number),
        "time": record.get("time", "").replace("T", " "),
        **{key: str(record.get(key, "")) for key in ("product", "batch", "sample", "operator")},
        "method": record.get("method", entry.kind),
        "result": figures(record),
        "verdict": verdict_word(record),
        "": _marks(entry),
    }


def _verify(arguments: argparse.Namespace) -> int:
    with Archive(arguments.archive) as archive:
        archive.check_file()
        archive.update_index(checks_all=True)
        histories = [
            history_of(each, computed_again(_selected([each], EVERY_RECORD, "Verifying")))
            for each in _stations(archive, arguments)
        ]
    if arguments.json:
        print_json([_verdict(history) for history in histories])
    else:
        for history in histories:
            _print_verdict(history)
    return int(any(history.problems() for history in histories))


def _print_verdict(history: History) -> None:
    wrong = len(history.problems())
    sound = "the chain holds, and every result follows from its inputs"
    verdict = f"{wrong} PROBLEMS" if wrong else sound
    print(f"{printable(str(history.station))}: {history.count} records; {verdict}.")
    _print_problems(history)
    if history.newest:
        print(f"  The newest is No. {history.newest.number}, with hash {history.newest.hash}.")


def _export(arguments: argparse.Namespace) -> None:
    from pykno_host.archive.exports import export, export_samples, packs_path
    from pykno_host.sheets.writing import output_format

    path, selection = arguments.file, selection_of(arguments)
    is_samples = arguments.layout == "samples"
    if is_samples and (arguments.all or not (selection.kinds or selection.method == "lot")):
        reason = "This layout holds only results and lots. Use --layout results for other records."
        raise Refusal("--layout samples", reason)
    if is_samples and selection.kinds:  # Each sample of a tray has its own row already.
        selection = replace(selection, kinds=("result", "lot"))
    check_output(path)
    has_packs_file = output_format(path) == "csv" and is_samples
    counts: Counter[str] = Counter()
    with Archive(arguments.archive) as archive:
        stations = _stations(archive, arguments)
        if not any(each.index.numbers(each.station.id, selection) for each in stations):
            for kept in [path] + [packs_path(path)] * has_packs_file:
                check_output(kept, if_exists="No record matches, so this file was not replaced.")
        entries = _counted(computed_again(_selected(stations, selection, "Exporting")), counts)

        def notes() -> list[str]:
            return [sentence for each in stations for sentence in gap_sentences(each)]

        if is_samples:
            lots = _selected(stations, replace(selection, kinds=("lot",)), "Exporting packs")
            export_samples(entries, computed_again(lots), path, notes)
        else:
            export(entries, path, notes)
        _tell_what_is_left_out(stations, selection)
    print(f"Wrote {counts['all']} records to {path}")
    if has_packs_file:
        print(f"Wrote the packs of their lots to {packs_path(path)}")
    _print_counts(counts)
    for each in stations:
        reach = void_check(each.inventory.newest, each.inventory.pulled)
        print(f"{printable(str(each.station))}: {reach}")


def _counted(entries: Iterable[Entry], counts: Counter[str]) -> Iterator[Entry]:
    """Count all the entries, those of each status, and the virtual ones."""
    for entry in entries:
        counts["all"] += 1
        counts[entry.status] += 1
        counts[VIRTUAL] += entry.is_virtual
        yield entry


def _print_counts(counts: Counter[str]) -> None:
    if marked := counts["VOID"] + counts["SUSPECT"]:
        print(f"{marked} of them are void or have a problem, and are marked so.")
    if count := counts[UNCONFIRMED]:
        print(f"{count} of them are marked {UNCONFIRMED}: a missing record may have voided them.")
    if count := counts[VIRTUAL]:
        print(f"{count} of them are from the virtual bench, and are marked {VIRTUAL}.")


def _stations(archive: Archive, arguments: argparse.Namespace) -> list[StationRecords]:
    return [StationRecords(archive, row) for row in chosen_stations(archive, arguments.station)]


def _selected(stations: list[StationRecords], selection: Selection, label: str) -> Iterator[Entry]:
    for each in stations:
        numbers = each.index.numbers(each.station.id, selection)
        yield from each.entries(progress_over(label, numbers))


def _tell_what_is_left_out(stations: list[StationRecords], selection: Selection) -> None:
    if undated := sum(each.index.count_undated(each.station.id, selection) for each in stations):
        print(f"pykno: {undated} records have no time, and are left out", file=sys.stderr)
    tell_of_gaps(stations)


def _marks(entry: Entry) -> str:
    marks = {
        VIRTUAL: entry.is_virtual,
        "VOID": entry.void,
        "PROBLEM": entry.problems,
        UNCONFIRMED: entry.unconfirmed,
        "warning": entry.record.get("warnings") or entry.unchecked,
    }
    return " ".join(mark for mark, applies in marks.items() if applies)


def _verdict(history: History) -> dict[str, object]:
    return {
        "station": history.station.id,
        "records": history.count,
        "problems": history.problems(),
        "notes": history.notes,
        "virtual": history.virtual,
        "unconfirmed": history.unconfirmed,
    }


def _print_problems(history: History) -> None:
    for text in history.problems() + history.notes:
        print("  " + printable(text, 400))
    if count := history.unconfirmed:
        print(f"  {UNCONFIRMED}: a missing record may have voided any of {count} results and lots.")
    if count := history.virtual:
        print(f"  {VIRTUAL}: {count} records are from the virtual bench, and not measurements.")
