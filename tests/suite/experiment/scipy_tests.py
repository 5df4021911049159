"""Prints SciPy's tests of a table as CSV: scipy_tests.py TABLE COLUMN."""

import csv
import sys
from collections import defaultdict
from itertools import permutations

from scipy import stats


def main(path: str, column: str) -> None:
    with open(path, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    rows.sort(key=lambda row: (row["graph"], row["target"], row["hold"]))
    print("factor,row,column,statistic,p,bonferroni,holm")
    for factor in ("hold", "target", "graph"):
        samples = defaultdict(list)
        for row in rows:
            samples[row[factor]].append(float(row[column]))
        if factor != "graph" and len(samples) > 2:
            statistic, p = stats.friedmanchisquare(*samples.values())
            print(factor, "", "", statistic, p, p, p, sep=",")
        test = stats.mannwhitneyu if factor == "graph" else stats.wilcoxon
        results = {
            (a, b): test(samples[a], samples[b], alternative="greater")
            for a, b in permutations(samples, 2)
        }
        ordered = sorted(result.pvalue for result in results.values())
        for (a, b), (statistic, p) in results.items():
            holm = max(q * (len(ordered) - i) for i, q in enumerate(ordered) if q <= p)
            adjusted = (min(1, p * len(ordered)), min(1, holm))
            print(factor, a, b, statistic, p, *adjusted, sep=",")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
