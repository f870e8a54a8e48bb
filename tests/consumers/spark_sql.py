"""Runs SQL on Spark in local mode, and writes the last rows: spark_sql.py STATEMENTS ROWS."""

import csv
import sys
from pathlib import Path

from pyspark.sql import SparkSession


def main(statements: str, rows: str) -> None:
    builder = SparkSession.builder.master("local[2]")
    spark = builder.config("spark.ui.enabled", "false").getOrCreate()
    texts = Path(statements).read_text().split(";")
    results = [spark.sql(text) for text in texts if text.strip()]
    with open(rows, "w", newline="") as file:
        csv.writer(file).writerows(results[-1].collect())
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
