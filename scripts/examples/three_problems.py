"""Solve FVS, CVC and CFVS on Zachary's karate club, or on a graph file."""

import argparse
import sys

import networkx as nx

import fpt


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--time-limit", type=float, default=20, help="seconds for each problem")
    arguments = parser.parse_args()
    try:
        graph = fpt.read_graph(arguments.file) if arguments.file else nx.karate_club_graph()
        print(f"{len(graph)} vertices, {graph.number_of_edges()} edges")
        for name in ("fvs", "cvc", "cfvs"):
            result = fpt.solve(
                name,
                graph,
                method=arguments.method,
                time_limit=arguments.time_limit,
                progress=sys.stderr.isatty(),
            )
            print(
                f"{name}: {result.status}, value {result.value}, bound {result.bound}, "
                f"{result.stats['seconds']:.2f} s"
            )
            if result:
                print("   ", [vertex for vertex in graph if vertex in result.solution])
    except fpt.InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 3
    return 0


if __name__ == "__main__":
    sys.exit(main())
