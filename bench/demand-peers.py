"""For demand-accuracy.ts: reads a JSON list of series, and prints each method's forecast of them."""

import json
import sys

import numpy
from statsforecast.models import IMAPA, TSB, CrostonSBA

# TSB has no default; 0.1 is the smoothing that the package fixes for Croston's method.
METHODS = {"Croston-SBA": CrostonSBA(), "TSB": TSB(alpha_d=0.1, alpha_p=0.1), "IMAPA": IMAPA()}

series = [numpy.array(past, dtype=float) for past in json.load(sys.stdin)]
means = {
    name: [float(method.forecast(y=past, h=1)["mean"][0]) for past in series]
    for name, method in METHODS.items()
}
json.dump(means, sys.stdout)
