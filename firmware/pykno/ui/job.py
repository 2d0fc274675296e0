"""The work under way: one measurement, or a series of them."""

from pykno.methods.progress import Progress
from pykno.methods.series import Series

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pykno.methods.declaration import Method
    from pykno.ui.budget import Budgets


class Job:
    """`progress` is the measurement in hand, and `heard` the cautions already shown.

    `record` is the latest result, stored as `number`. `budgets` has each of its results' label
    and budget, and `saves` is the kind of tool that can keep it.

    One that has come back from flash was written when the newest record was `kept_after`.
    The steps are left while one `wants_tool` of some kind, and come back with the `new_tool`.
    Its `method` is held from the first step to the calculation, which then need not load it.
    One for a `product` gets a verdict, and the `largest_term` of its budget says what to improve.
    """

    sample = operator = outline = wants_tool = new_tool = largest_term = ""
    bath_left = 0
    is_parked = False
    kept_after: int | None = None
    method: "Method | None" = None

    def __init__(self, method_id: str, known: dict[str, str]) -> None:
        self.method_id = method_id
        self.progress = Progress(known)
        self.product: dict[str, str] = {}
        self.instrument: dict[str, str] = {}
        self.heard: list[str] = []
        self.series = Series()
        self.record: dict[str, Any] = {}
        self.number: int | None = None
        self.budgets: Budgets = {}
        self.saves = ""
