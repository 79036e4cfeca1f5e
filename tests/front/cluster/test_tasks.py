"""The program's side of the link, and what the coordinator makes of its reports."""

import asyncio
import contextlib
import random
import sys
import time
import zlib

import pytest
from clusters import PATIENCE, pigeons
from fuzz.expressions import parse
from fuzz.judge import Judge
from tandem_cluster import link
from tandem_cluster.agenda import Agenda
from tandem_cluster.arguments import read_arguments
from tandem_cluster.connection import connect
from tandem_cluster.errors import ClusterError
from tandem_cluster.journal import CheckKey, Journal
from tandem_cluster.post import Post
from tandem_cluster.search import Search
from tandem_cluster.task import Check, Order
from tandem_cluster.tree import negate


@pytest.fixture(autouse=True)
def program(monkeypatch, tandem):
    monkeypatch.setattr(link, "find_program", lambda: tandem)


@contextlib.contextmanager
def talk_to(script, *options):
    """A function that sends, and the messages after the greeting."""
    process, channel = link.start(script.encode(), options)
    channel.settimeout(PATIENCE)

    def messages():
        decoder = link.Decoder()
        while data := channel.recv(1 << 16):
            yield from decoder.feed(data)

    try:
        received = messages()
        assert next(received)[0] == "tandem"
        yield channel.sendall, received
    finally:
        process.kill()
        process.wait()
        channel.close()


def check_of(script):
    """None if the home process answers by itself."""
    with talk_to(script) as (send, received):
        send(link.encode(["home", 0]))
        message = next(received, None)
    return message and Check(b"", (), "", int(message[1]), message[2], int(message[3]), False)


def do_task(script, check, cube=(), ticks=0, facts=(), options=()):
    order = Order(check, (0, 0), cube, facts, ticks, 0, 0, leads=not ticks)
    with talk_to(script, *options) as (send, received):
        send(order.encode())
        return list(received)


def symmetric_system(seed):
    """Small integers that can trade places, and equations between their products."""
    chance = random.Random(seed)
    names = [f"x{i}" for i in range(7)]
    lines = [f"(declare-const {x} Int)(assert (<= (- 2) {x} 3))" for x in names]
    for power in (2, 3):
        total = " ".join(f"(* {' '.join([x] * power)})" for x in names)
        lines.append(f"(assert (= (+ {total}) {chance.randrange(10, 40)}))")
    return "".join(lines) + f"(assert (distinct (+ {' '.join(names)}) {chance.randrange(9)}))"


def answers_of_z3(*texts):
    return Judge(None, "z3", 0).ask_z3([parse(text) for text in texts])


def test_the_facts_of_a_leader_keep_a_solution():
    with_facts = 0
    for seed in range(12):
        script = symmetric_system(seed)
        check = check_of(script + "(check-sat)")
        *mail, answer = do_task(script + "(check-sat)", check)
        facts = [message for message in mail if message[0] == "clause"]
        text = "".join(f"(assert (or {' '.join(fact[1:])}))" for fact in facts)
        wrong = {"sat": "unsat", "unsat": "sat"}[answer[0]]
        assert wrong not in answers_of_z3(script, script + text)
        with_facts += bool(facts) and answer[0] == "sat"
    assert with_facts


def test_a_task_asserts_the_facts_of_its_order():
    script = pigeons(16) + "(check-sat)"
    facts = tuple([f"(not |p 0 {j}|)"] for j in range(16))
    assert do_task(script, check_of(script), facts=facts)[-1] == ["unsat"]


def test_a_task_takes_in_the_parcels_for_its_own_problem_and_no_others():
    script = pigeons(11) + "(check-sat)"
    order = Order(check_of(script), (1, 2), (), (), 0, 0, 0, leads=False)
    with talk_to(script, "--engine=cdclt") as (send, received):
        send(order.encode())
        digest = int(next(received)[1].split()[0])
        divider, contradiction = "-1 5 7", "1 5 1 -5"
        send(link.encode(["parcel", f"{digest ^ 1} {divider} {contradiction}"]))
        assert [next(received)[0] for _ in range(4)] == ["parcel"] * 4
        send(link.encode(["parcel", f"{digest} {divider} {contradiction}"]))
        assert list(received)[-1] == ["unsat"]


REALS = "(declare-const x Real)(declare-const y Real)(assert (= (* x y x) (+ (* y y y) 7)))"


@pytest.mark.parametrize(
    ("script", "cube", "expected"),
    [
        (symmetric_system(0), (), "(<= x0 (- 2))"),
        (pigeons(6), (), "|p 0 0|"),
        (REALS, (), "(<= x 0.0)"),
        (REALS, ("(not (<= x 0.0))", "(not (<= y 0.0))"), " 1.0)"),
    ],
)
def test_a_task_proposes_a_split_in_the_names_of_the_script(script, cube, expected):
    script += "(check-sat)"
    ((kind, *literals),) = do_task(script, check_of(script), cube, 1)
    assert kind.endswith("split")
    assert any(expected in literal for literal in literals)
    assert not set(literals) & {*cube, *map(negate, cube)}


def test_a_core_leaves_out_what_is_not_needed():
    script = pigeons(16) + "(check-sat)"
    cube = ("|p 0 0|", "|p 5 5|", "|p 1 0|")
    assert do_task(script, check_of(script), cube, 10**8) == [["unsat", "0", "2"]]


def test_a_task_that_reads_another_script_says_so():
    check = check_of(pigeons(5) + "(check-sat)")
    assert do_task(pigeons(6) + "(check-sat)", check) == [["astray"]]


def test_a_task_in_which_another_command_has_failed_says_so():
    script = pigeons(5) + "(assert {})(assert {})(check-sat)"
    check = check_of(script.format("true", "none"))
    assert do_task(script.format("none", "true"), check) == [["astray"]]


def test_a_name_that_begins_like_an_archive_is_a_literal():
    script = pigeons(5) + "(declare-const BZh91AY&SY Bool)(check-sat)"
    assert do_task(script, check_of(script), ("BZh91AY&SY",), 10**8)[-1][0] == "unsat"


def test_the_home_process_rejects_whatever_is_no_model():
    script = """(declare-const i Int)(declare-const x Real)(declare-fun f (Int) Int)
    (assert (and (< 0 i 2) (= (* x x) 2) (> x 0) (< 0 (f i) 2)))(check-sat)"""
    root = ["root", 2, 2, -2, 0, 1]
    models = [
        [2, 5, *root, 3, 1, 5, 1],
        [2, "1/2", *root, 3, 1, "1/2", 1],
        [2, 1, *root, 3, 1, 1, "1/2"],
        [2, 1, *root, 4, 1, 1, 1],
        [2, 1, "root", 1, 2, -2, 0, 1, 3, 1, 1, 1],
        [2, 1, "root", 3, 2, -2, 0, 1, 3, 1, 1, 1],
        [2, "1/0", *root],
        [2, 1, *root, 3, 1, 1, 1],
    ]
    with talk_to(script) as (send, received):
        send(link.encode(["home", 0]))
        assert next(received)[0] == "check"
        for model in models:
            send(link.encode(["sat", *model]))
            assert next(received) == ["accepted" if model is models[-1] else "rejected"]


STAND_IN = """#!{python}
import os, pathlib, socket, sys, time
channel = socket.socket(fileno=int(sys.argv[1].partition("=")[2]))
def say(*fields):
    channel.sendall("".join(field + "\\0" for field in fields).encode() + b"\\0")
def wait_for(condition):
    while not condition():
        time.sleep(0.01)
say("tandem", "{version}")
text = b""
while b"\\0cube\\0" not in text or not text.endswith(b"\\0\\0"):
    text += channel.recv(1000)
cube = text.decode().partition("\\0cube\\0")[2].split("\\0")[:-2]
mark = pathlib.Path("{mark}")
{behaviour}
"""


class Sceptic:
    def is_waiting(self):
        return True

    async def accepts(self, model):
        return False


@pytest.fixture
def search_with(monkeypatch, tmp_path):
    def search(behaviour, version="v", deadline=None, words=("--workers=4", "--whole=0")):
        path = tmp_path / "stand-in"
        fields = {"python": sys.executable, "mark": tmp_path / "mark", "version": version}
        path.write_text(STAND_IN.format(**fields, behaviour=behaviour))
        path.chmod(0o755)
        monkeypatch.setattr(link, "find_program", lambda: str(path))
        arguments = read_arguments([*words, "--quiet"])
        check = Check(zlib.compress(b""), (), "v", 1, "", 0, False)

        async def run():
            async with asyncio.timeout(PATIENCE), connect(arguments) as client:
                with contextlib.closing(Journal(tmp_path, b"")) as journal:
                    return await Search(client, check, journal, arguments, deadline).run(Sceptic())

        return asyncio.run(run())

    return search


def is_refutation(message):
    kind, ticks = message
    return kind == "unsat" and int(ticks) > 0


def test_the_task_of_a_node_that_another_core_closes_is_stopped(search_with):
    behaviour = """
if len(cube) < 2:
    say("split", "pq"[len(cube)])
elif cube == ["p", "q"]:
    mark.write_text(f"/proc/{os.getpid()}")
    wait_for(lambda: False)
else:
    wait_for(lambda: mark.exists() and mark.read_text())
    wait_for(lambda: cube[1] == "q" or not os.path.exists(mark.read_text()))
    say("unsat", "1")
"""
    assert is_refutation(search_with(behaviour))


def test_a_parcel_goes_to_all_other_seats(search_with):
    behaviour = """
seat, seats = map(int, text.split(b"\\0")[3:5])
say("parcel", f"from {seat} of {seats}")
mail = text.partition(b"\\0cube\\0\\0")[2]  # it may have come with the order
while mail.count(b"\\0\\0") < 3:
    mail += channel.recv(1000)
others = {f"from {other} of 4" for other in range(4) if other != seat}
if {*mail.decode().split("\\0")} != {"", "parcel", *others}:
    say("error", repr(mail))
mark.with_name(f"served {seat}").touch()
wait_for(lambda: len(list(mark.parent.glob("served*"))) == 4)
say("unsat")
"""
    assert search_with(behaviour, words=("--workers=4",))[0] == "unsat"


def test_with_a_checkpoint_one_of_two_workers_takes_cubes(search_with, tmp_path):
    behaviour = """
ticks = int(text.split(b"\\0")[5])
say("unsat") if ticks else wait_for(lambda: False)
"""
    assert is_refutation(search_with(behaviour, words=("--workers=2", f"--checkpoint={tmp_path}")))


def test_a_resumed_run_takes_the_cores_as_facts(tmp_path):
    with contextlib.closing(Journal(tmp_path, b"")) as journal:
        journal.append(CheckKey(1, 0), {"cube": [], "seconds": 1, "core": ["p", "(not q)"]})
    with contextlib.closing(Journal(tmp_path, b"")) as journal:
        assert Agenda(journal, CheckKey(1, 0), certifies=False).facts == [("(not p)", "q")]


def test_a_task_that_comes_late_starts_from_the_same_facts(tmp_path):
    with contextlib.closing(Journal(tmp_path, b"")) as journal:
        agenda = Agenda(journal, CheckKey(1, 0), certifies=False)
        post = Post(agenda)
        agenda.record({"facts": [["p"]]})
        assert post.join(0, "leader", leads=True) == (("p",),)
        agenda.record({"facts": [["q"]]})
        assert post.join(1, "partner", leads=False) == (("p",),)
        post.leave(0)
        assert post.join(0, "next leader", leads=True) == (("p",), ("q",))


@pytest.mark.parametrize(
    ("failure", "reason"),
    [
        ("say('unknown', 'memout')", "memout"),
        ("say('sat', '0')", "a model failed its check"),
        ("sys.exit(9)", "incomplete"),
    ],
)
def test_a_node_whose_task_fails_stays_open(search_with, failure, reason):
    behaviour = (
        f"say('split', 'p') if not cube else say('unsat', '0') if cube == ['p'] else {failure}"
    )
    assert search_with(behaviour) == ["unknown", reason]


def test_a_task_whose_process_dies_is_run_again(search_with):
    assert is_refutation(search_with("say('unsat') if mark.exists() else mark.touch()"))


def test_what_a_task_prints_is_no_reply(search_with, capfd):
    assert is_refutation(search_with("print('unknown', flush=True) or say('unsat')"))
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize("has_limit", [False, True])
def test_a_hole_is_not_resumed_if_there_was_a_time_limit(search_with, tmp_path, has_limit):
    behaviour = (
        "say('part', '(tandem-certificate 1 (tr'), say('part', 'ust 1 a ()))'), say('unsat')"
    )
    search_with(behaviour, deadline=time.monotonic() + PATIENCE if has_limit else None)
    with contextlib.closing(Journal(tmp_path, b"")) as journal:
        assert bool(Agenda(journal, CheckKey(1, 0), certifies=True).tree.root.core) != has_limit


def test_a_worker_of_another_release_is_refused(search_with):
    with pytest.raises(ClusterError, match="has Tandem w, and not v"):
        search_with("say('unsat')", version="w")


def test_a_scheduler_that_is_lost_before_the_search_is_reported(tmp_path):
    async def run():
        arguments = read_arguments(["--workers=1", "--quiet"])
        async with connect(arguments) as client:
            await client.close()
            with contextlib.closing(Journal(tmp_path, b"")) as journal:
                check = Check(b"", (), "v", 1, "", 0, False)
                await Search(client, check, journal, arguments, None).run(Sceptic())

    with pytest.raises(ClusterError, match="scheduler is lost"):
        asyncio.run(run())
