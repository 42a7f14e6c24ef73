"""The module that xlwings imports: every worksheet function, as a UDF."""

from xlrel.functions import FUNCTIONS
from xlrel.hosts.excel.udf import make_udf

globals().update({name: make_udf(function) for name, function in FUNCTIONS.items()})
