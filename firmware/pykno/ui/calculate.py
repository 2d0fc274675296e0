"""Works a job's result out, and leaves it in the job as text, so that the numbers can be freed."""

from pykno.errors import Refusal
from pykno.methods.calculation import Outcome, calculate_from
from pykno.methods.declaration import Method
from pykno.methods.series import DISAGREES
from pykno.modules import Scope
from pykno.storage.results import make_record
from pykno.ui.budget import budgets_of
from pykno.ui.context import Context
from pykno.ui.job import Job


def calculate_measurement(context: Context, job: Job) -> Refusal | None:
    """Return the refusal, if the measurement gives no result."""
    progress = job.progress
    try:
        outcome = calculate_from(_method_of(job), progress)
    except Refusal as refusal:
        return refusal
    if job.series.repeats:
        with Scope():
            _compare(job, outcome)
    _keep(context, job, outcome, progress.evidence())
    return None


def _compare(job: Job, outcome: Outcome) -> None:
    from pykno.methods.series_maths import disagrees

    if disagrees(job.series, outcome, job.progress.known(of_set_up=True)):
        outcome.warnings.append(DISAGREES)


def calculate_series(context: Context, job: Job) -> None:
    from pykno.methods.series_maths import mean_outcome, statistics_of

    series, evidence = job.series, job.progress.repeat().evidence()
    evidence["series_records"] = " ".join(number for number, _, _ in series.repeats)
    for name, text in statistics_of(series).items():
        evidence["series_" + name] = text
    _keep(context, job, mean_outcome(series, _method_of(job)), evidence)


def _method_of(job: Job) -> Method:
    if job.method is not None:
        return job.method

    from pykno.methods import catalogue

    return catalogue.load(job.method_id)


def _keep(context: Context, job: Job, outcome: Outcome, evidence: dict[str, str]) -> None:
    job.record = make_record(outcome, evidence, context.instruments.description)
    for name, text in (("sample", job.sample), ("operator", job.operator)):
        if text:
            job.record[name] = text
    if job.product:
        headline = outcome.result("density_ref" if "expansion" in outcome.inputs else "density")
        job.largest_term = headline.estimate.ranking[0]
    job.budgets, job.saves, job.number = budgets_of(outcome), outcome.method.saves, None
