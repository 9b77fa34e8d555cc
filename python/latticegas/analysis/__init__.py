"""Numbers with errors, and their tables and plots."""

from .charts import Chart
from .warning_log import WarningLog
from .estimates import Array, Estimate, PremiseFailed, fit, jackknife, mean_of_series, steady_mean
from .results import Result
from .tables import Row, Table
