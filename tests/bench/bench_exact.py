"""The price of --exact, on seeded projections, hulls and traces, or on the jobs that are named."""
import argparse
import tempfile
from pathlib import Path

from bench_polyhedra import measure, write_workloads

LEFT_OUT = ("reduction", "boxes-30")  # always exact; out of reach


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build"))
    parser.add_argument("jobs", nargs="*", type=Path)
    options = parser.parse_args()
    print("| job | plain ms | exact ms | times as long | certificate kB | times as large |\n"
          + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        seeded = [job for jobs in write_workloads(Path(scratch)).values() for job in jobs
                  if not job.stem.startswith(LEFT_OUT)]
        for job in options.jobs or seeded:
            plain, exact = (measure(job, options.bin, [], flags) for flags in ([], ["--exact"]))
            print(f"| {job.stem} | {1000 * plain.seconds:.0f} | {1000 * exact.seconds:,.0f} "
                  f"| {exact.seconds / plain.seconds:,.1f} | {exact.certificate / 1000:,.0f} "
                  f"| {exact.certificate / plain.certificate:.1f} |", flush=True)
    print()


if __name__ == "__main__":
    main()
