"""Has a second solver, cvc5, answer every query that Z3 closed: `make replay`."""

import sys

import cvc5

from shifted_differential.jobs.selection import select
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.run import doubt_of_z3, prove
from shifted_proofs.checker.context import Condition

RESOURCES = 50_000_000


def answer_of_cvc5(script: str) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit", str(RESOURCES))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    answer = ""
    while not (command := parser.nextCommand()).isNull():
        answer += command.invoke(solver, parser.getSymbolManager())
    return answer.strip()


def doubt_of_either(condition: Condition) -> str:
    return doubt_of_z3(condition, second_solver=answer_of_cvc5)


def main(ids: list[str]) -> int:
    proofs = prove(select(ids, ALL_SHAPES, "obligation"), judge=doubt_of_either)
    for proof in proofs:
        print(f"{proof.id}: {proof.status}, {proof.paths} queries, {proof.seconds} s")
        if proof.detail:
            print(proof.detail)
    return int(any(proof.status != proof.expected for proof in proofs))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
