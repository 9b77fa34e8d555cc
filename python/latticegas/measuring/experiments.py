"""What the two slow experiments share."""

from dataclasses import dataclass
from typing import Callable

from ..analysis import Result, Row, Table
from ..running.samples import MeasurementOutput
from ..running.simulation import engine_rule
from ..states.fluid import Fluid
from .earlier_runs import EarlierRun
from .scan_jobs import ScanJob, plan_of, with_estimates


@dataclass
class Experiment:
    name: str  # The name of its filter, without the prefix LatticeGas.
    result_of: Callable[[MeasurementOutput, Table], Result]
    title_of: Callable[[Row], str]

    def run(self, job: ScanJob, fluid: Fluid, earlier: EarlierRun | None) -> Result:
        rule = {"Rule": "Rothman-Keller"} | fluid.rule
        # The filters can run only the split collision, and cannot resume checkpoints of format 1.
        if rule["Rule"] != "Split collision" or earlier is not None:
            job.sample.leave_paraview(job.properties)
        if job.sample.source is not None:
            rule = {key: rule[key] for key in rule.keys() & {"TensionFactor", "ViscosityRatio"}}
        properties = job.properties | engine_rule(rule) | {"Density": fluid.density}
        with job.locked():
            run = job.sample.measure(self.name, job.name.capitalize(), properties, earlier)
            if job.is_dry:
                return job.close(plan_of(run), run)
            if earlier is not None and earlier.points:
                run.field_data["Notes"].append(
                    f"The run has resumed from {earlier.file.name} of an earlier release. The "
                    "volumes that it had written are left as they are, and may lie elsewhere."
                )
            result = self.result_of(run, Table(map(with_estimates, run.rows)))
            job.write_fluids(run, list(map(self.title_of, result.table)))
            job.write(lambda folder: result.save(folder / job.name))
            if earlier is not None and run.field_data["Finished"]:
                file = earlier.file
                job.in_folder(lambda: file.unlink(missing_ok=True))
            return job.close(result, run)
