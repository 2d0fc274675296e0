"""The kinds of warning that the station acts on.

Records, work files and JSON store only the text of a warning. This module is the one place that
reads such a text back into its kind. Old records do not match a kind whose wording was changed.
"""

from pykno import ON_LAPTOP


class WarningKind:
    """`wording` is the text of a warning of this kind, with {} in the place of each figure."""

    def __init__(self, wording: str) -> None:
        self.wording = wording

    def text(self, *figures: object) -> str:
        return self.wording.format(*figures)

    def removed_from(self, warnings: list[str]) -> list[str]:
        parts = self.wording.split("{}")
        return [w for w in warnings if not (w.startswith(parts[0]) and w.endswith(parts[-1]))]

    def is_in(self, warnings: list[str]) -> bool:
        return self.removed_from(warnings) != warnings

    def add_to(self, warnings: list[str]) -> None:
        """Add a warning that has no figures, unless the list has one of this kind."""
        if not self.is_in(warnings):
            warnings.append(self.wording)


OFF_REFERENCE = WarningKind("The density holds at {} °C, not at the reference {} °C.")
REPEAT_DISAGREES = WarningKind(
    "This repeat disagrees with its series. Look for bubbles, or a sample that separates."
)
LEFT_OUT = WarningKind("Left out of the series: No. {}.")
U_TOO_LARGE = WarningKind("U is too large for the limits{}. {}")
CHECK_FAILED = WarningKind("The daily check has failed.")
CHECK_OVERDUE = WarningKind("The daily check is overdue.")
RECALIBRATED = WarningKind("The load cell was calibrated again in the middle of this measurement.")
RETESTED = WarningKind("A part of U rests on the figures from before the last balance test.")
SCALE_CHANGED = WarningKind("The balance or load cell was changed or calibrated during the test.")

if ON_LAPTOP:  # Programs that were written for release 0.1.0 import these texts.
    DISAGREES, DENSITY_HOLDS = REPEAT_DISAGREES.wording, "The density holds"
