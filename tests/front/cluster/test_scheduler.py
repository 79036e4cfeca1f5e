"""tandem-cluster on a scheduler and workers that are processes of their own."""

import json
import socket
import subprocess

from clusters import (
    ENDLESS,
    PATIENCE,
    assert_every_port_needs_a_key,
    entries_in,
    is_alive,
    pigeons,
    solvers_of,
    wait_until,
)
from distributed import Client, Security

LOCAL = ("--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0")
SILENT = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def start_scheduler(cluster, *flags):
    path = cluster.folder / "scheduler.json"
    words = (*LOCAL, "--port=0", f"--scheduler-file={path}", *flags)
    process = cluster.start_module("distributed.cli.dask_scheduler", *words, **SILENT)
    wait_until(lambda: path.exists() and path.read_text().endswith("}"))
    return process, json.loads(path.read_text())["address"]


def start_worker(cluster, address, *flags):
    words = (*LOCAL, "--no-nanny", "--nthreads=1", "--local-directory=.", *flags)
    return cluster.start_module("distributed.cli.dask_worker", address, *words, **SILENT)


def test_a_refutation_survives_the_loss_of_a_worker_and_of_the_coordinator(cluster, checker):
    _, address = start_scheduler(cluster)
    workers = [start_worker(cluster, address) for _ in range(2)]
    script, folder = pigeons(8) + "(check-sat)", cluster.folder / "c"
    words = (f"--scheduler={address}", "--whole=0", "--task-ticks=20000", "--quiet")
    words += ("--checkpoint=c", "--certificate=proof")
    first = cluster.start(script, *words)
    orphans = wait_until(lambda: len(entries_in(folder)) > 2 and solvers_of(workers[0]))
    workers[0].kill()
    count = len(entries_in(folder))
    wait_until(lambda: len(entries_in(folder)) > count + 3)
    orphans += solvers_of(first, workers[1])
    first.kill()
    assert first.communicate()[0] == ""
    wait_until(lambda: not any(map(is_alive, orphans)))

    before = entries_in(folder)
    start_worker(cluster, address)
    assert cluster.run(script, *words) == (0, "unsat\n", "")
    after = entries_in(folder)
    assert after[: len(before)] == before and len(after) > len(before)
    finished = [tuple(entry["cube"]) for entry in after if entry.get("split") or "core" in entry]
    assert len(finished) == len(set(finished))
    verdict = subprocess.check_output([checker, "script.smt2", "proof"], cwd=cluster.folder)
    assert verdict == b"valid\n"


def test_tasks_on_the_whole_file_move_to_new_workers_and_end_with_the_coordinator(cluster):
    scheduler, address = start_scheduler(cluster)
    lost, kept = (start_worker(cluster, address) for _ in range(2))
    words = (f"--scheduler={address}", "--whole=2", "--task-ticks=1", "--quiet")
    coordinator = cluster.start(ENDLESS, *words)
    orphans = wait_until(lambda: solvers_of(kept) and solvers_of(lost))
    lost.kill()
    new = start_worker(cluster, address)
    wait_until(lambda: solvers_of(new) and not any(map(is_alive, orphans)))
    coordinator.kill()
    wait_until(lambda: not solvers_of(kept, new))
    assert kept.poll() is None and new.poll() is None

    coordinator = cluster.start(ENDLESS, *words)
    wait_until(lambda: len(solvers_of(kept, new)) == 2)
    scheduler.kill()
    replies, errors = coordinator.communicate(timeout=PATIENCE)
    assert (coordinator.returncode, replies) == (2, "")
    assert "scheduler" in errors and "Traceback" not in errors
    wait_until(lambda: not solvers_of(kept, new))


def test_a_cluster_without_workers_is_reported_and_then_given_up(cluster):
    _, address = start_scheduler(cluster)
    worker = start_worker(cluster, address)
    with Client(address, timeout=PATIENCE, set_as_default=False) as client:
        client.wait_for_workers(1, timeout=PATIENCE)
    words = (f"--scheduler={address}", "--worker-timeout=2", "--task-ticks=1", "--quiet")
    coordinator = cluster.start(ENDLESS, *words)
    wait_until(lambda: solvers_of(worker))
    worker.kill()
    replies, errors = coordinator.communicate(timeout=PATIENCE)
    warning, error = errors.splitlines()
    assert (coordinator.returncode, replies) == (2, "")
    assert "no worker; waiting up to 2 s" in warning and "has had no worker for 2 s" in error


def test_the_last_worker_does_not_stay_with_half_of_the_engines(cluster):
    _, address = start_scheduler(cluster)
    workers = [start_worker(cluster, address) for _ in range(2)]
    # A worker that came first would run all engines.
    with Client(address, timeout=PATIENCE, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=PATIENCE)
    cluster.start(ENDLESS, f"--scheduler={address}", "--whole=2", "--task-ticks=1", "--quiet")
    (half,) = wait_until(lambda: solvers_of(workers[0]) and solvers_of(workers[1]))
    workers[0].kill()
    wait_until(lambda: not is_alive(half) and solvers_of(workers[1]))


def test_a_task_keeps_what_it_has_learned_when_a_worker_joins(cluster):
    _, address = start_scheduler(cluster)
    first = start_worker(cluster, address)
    coordinator = cluster.start(ENDLESS, f"--scheduler={address}", "--task-ticks=1")
    (lone,) = wait_until(lambda: solvers_of(first))
    second = start_worker(cluster, address)
    # A task that is stopped takes a moment to end, so the first such line would be too soon.
    for _ in range(2):
        wait_until(lambda: "2 workers" in coordinator.stderr.readline())
    wait_until(lambda: len(solvers_of(first, second)) == 2)
    assert is_alive(lone)


def make_key(cluster, name):
    security = Security.temporary()
    (cluster.folder / f"{name}.cert").write_text(security.tls_ca_file)
    (cluster.folder / f"{name}.key").write_text(security.tls_client_key)
    return f"--tls-ca-file={name}.cert", f"--tls-cert={name}.cert", f"--tls-key={name}.key"


def test_the_settings_of_tls_are_passed_on(cluster):
    key, other = make_key(cluster, "right"), make_key(cluster, "wrong")
    _, address = start_scheduler(cluster, *key)
    start_worker(cluster, address, *key)
    script, words = (
        pigeons(3) + "(check-sat)",
        (f"--scheduler={address}", "--task-ticks=1", "--quiet"),
    )
    assert address.startswith("tls://")
    assert cluster.run(script, *words, *key) == (0, "unsat\n", "")
    status, _, errors = cluster.run(script, *words, *other)
    assert status == 2 and f"cannot reach {address}" in errors

    settings = {"CA_FILE": "right.cert", "CLIENT__CERT": "right.cert", "CLIENT__KEY": "right.key"}
    cluster.environment |= {f"DASK_DISTRIBUTED__COMM__TLS__{k}": v for k, v in settings.items()}
    assert cluster.run(script, *words) == (0, "unsat\n", "")


def test_a_further_worker_joins_where_it_is_told_to_listen(cluster):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"tls://127.0.0.1:{probe.getsockname()[1]}"
    key = make_key(cluster, "right")
    plain = address.replace("tls", "tcp")
    assert "without a key" in cluster.run(ENDLESS, f"--listen={plain}", *key)[2]
    process = cluster.start(
        ENDLESS, "--workers=1", f"--listen={address}", "--task-ticks=1000", *key
    )
    worker = start_worker(cluster, address, *key)
    wait_until(lambda: solvers_of(worker))
    assert_every_port_needs_a_key(process)
