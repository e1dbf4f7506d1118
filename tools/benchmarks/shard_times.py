"""For each line "kind parts number" that it reads, prints the seconds for a case in that shard.

It runs under the first release too, so it uses only what that has.
"""

import sys
import time
from itertools import islice

from shifted_differential.verification.shards import check, patterns, shards_of
from shifted_spec.shapes import Shape

for request in sys.stdin:
    kind, parts, number = request.split()
    shape = Shape(tuple(map(int, parts.split(","))), kind == "shifted")
    shard = next(islice(shards_of(shape, False), int(number), None))
    patterns(shape)
    start = time.process_time()
    findings = check(shard)
    assert findings.failures == 0
    print((time.process_time() - start) / findings.cases, flush=True)
