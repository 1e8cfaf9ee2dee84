#!/usr/bin/env python3
"""Asks heopack which nodes a Kubernetes cluster could do without, and prints the steps. It changes nothing.

    kubectl get nodes,pods,pdb -A -o json | examples/consolidate.py [URL]

The URL is that of 'heopack serve'. If it wants a token, set HEOPACK_TOKEN. A node costs its CPU, in thousandths.
"""

import json
import math
import os
import re
import sys
import urllib.request
from collections import Counter, defaultdict
from decimal import Decimal
from typing import Any

Object = dict[str, Any]
ZONE, HOST = "topology.kubernetes.io/zone", "kubernetes.io/hostname"
MOVE_COST = 20  # A move must save at least this many thousandths of a CPU.
UNITS = {"n": Decimal("1e-9"), "u": Decimal("1e-6"), "m": Decimal("1e-3"), "": 1}
UNITS |= {name: 1000**power for power, name in enumerate("kMGTPE", 1)}
UNITS |= {name + "i": 1024**power for power, name in enumerate("KMGTPE", 1)}


def amounts(resources: Object) -> Counter[str]:
    """CPU is counted in thousandths, and all else in whole units."""
    whole: Counter[str] = Counter()
    for name, text in resources.items():
        number, unit = re.fullmatch(r"(.*[\d.])([a-zA-Z]*)", text).groups()
        whole[name] = math.ceil(Decimal(number) * UNITS[unit] * (1000 if name == "cpu" else 1))
    return whole


def requests_of(pod: Object) -> Counter[str]:
    """An init container runs beside the sidecars before it, and the containers beside all of them."""
    spec, running, peak = pod["spec"], Counter(), Counter()
    for container in spec.get("initContainers", []):
        own = amounts(container.get("resources", {}).get("requests", {}))
        peak |= running + own
        running += own if container.get("restartPolicy") == "Always" else Counter()
    running = sum((amounts(each.get("resources", {}).get("requests", {})) for each in spec["containers"]), running)
    return (running | peak | amounts(spec.get("resources", {}).get("requests", {}))) + amounts(spec.get("overhead", {})) + Counter(pods=1)


def selects(selector: Object | None, target: Object) -> bool:
    """A term that it does not know selects nothing."""
    labels = target["metadata"].get("labels", {})
    terms = [{"key": key, "operator": "In", "values": [value]} for key, value in (selector or {}).get("matchLabels", {}).items()]
    for term in terms + (selector or {}).get("matchExpressions", []):
        is_in, exists = labels.get(term["key"]) in term.get("values", []), term["key"] in labels
        if not {"In": is_in, "NotIn": not is_in, "Exists": exists, "DoesNotExist": not exists}.get(term["operator"]):
            return False
    return selector is not None and "matchFields" not in selector


def tolerates(pod: Object, taint: Object) -> bool:
    return taint["effect"] == "PreferNoSchedule" or any(
        each.get("key", taint["key"]) == taint["key"] and each.get("effect", taint["effect"]) == taint["effect"]
        and (each.get("operator") == "Exists" or each.get("value") == taint.get("value"))
        for each in pod["spec"].get("tolerations", []))


def required(pod: Object, kind: str) -> Any:
    return pod["spec"].get("affinity", {}).get(kind, {}).get("requiredDuringSchedulingIgnoredDuringExecution")


def takes(node: Object, pod: Object) -> bool:
    terms = (required(pod, "nodeAffinity") or {}).get("nodeSelectorTerms", [{}])
    return (selects({"matchLabels": pod["spec"].get("nodeSelector", {})}, node) and any(selects(term, node) for term in terms)
            and all(tolerates(pod, taint) for taint in node["spec"].get("taints", [])))


def row_of(pod: Object, nodes: dict[str, Object]) -> Object:
    """A pod that nothing would start again, or that has a rule which is not mapped here, stays where it is."""
    spec, uses = pod["spec"], requests_of(pod)
    apart = required(pod, "podAntiAffinity") or []
    spreads = [each for each in spec.get("topologySpreadConstraints", []) if each["whenUnsatisfiable"] == "DoNotSchedule"]
    owner = next((each["name"] for each in pod["metadata"].get("ownerReferences", []) if each.get("controller")), None)
    allowed = [name for name, node in nodes.items() if takes(node, pod)]
    row = {"id": f"{pod['metadata']['namespace']}/{owner or pod['metadata']['name']}", "size": uses.pop("cpu", 0), "uses": uses}
    if spec.get("nodeName") and (
            not owner or required(pod, "podAffinity") or spec["nodeName"] not in allowed and not nodes[spec["nodeName"]]["spec"].get("unschedulable")
            or any("persistentVolumeClaim" in volume or "hostPath" in volume for volume in spec.get("volumes", []))
            or any("hostPort" in port for container in spec["containers"] for port in container.get("ports", []))
            or any(term["topologyKey"] != HOST or not selects(term.get("labelSelector"), pod) for term in apart)
            or any(each["topologyKey"] != ZONE for each in spreads)):
        return row | {"maxMoves": 0}
    return row | {"moveCost": MOVE_COST, "allowed": [] if len(allowed) == len(nodes) else allowed or ["no node"],
                  "maxPerBin": 1 if apart else None, "maxSkew": min((each["maxSkew"] for each in spreads), default=None)}


def job_of(objects: list[Object]) -> tuple[Object, dict[tuple[int, str | None], list[str]]]:
    """Returns the job, and the names of the pods of each row on each node. A daemon only takes room from its node."""
    nodes = {each["metadata"]["name"]: each for each in objects if each["kind"] == "Node"}
    budgets = [each for each in objects if each["kind"] == "PodDisruptionBudget"]
    room = {name: amounts(node["status"]["allocatable"]) for name, node in nodes.items()}
    rows: dict[str, Object] = {}
    names: dict[tuple[int, str | None], list[str]] = defaultdict(list)
    for pod in (each for each in objects if each["kind"] == "Pod" and each["status"].get("phase") not in ("Succeeded", "Failed")):
        node, meta = pod["spec"].get("nodeName"), pod["metadata"]
        if any(owner["kind"] in ("DaemonSet", "Node") for owner in meta.get("ownerReferences", [])) or node and node not in nodes:
            room.get(node, Counter()).subtract(requests_of(pod))
            continue
        row = row_of(pod, nodes)
        row["budgets"] = [at for at, each in enumerate(budgets) if each["metadata"]["namespace"] == meta["namespace"] and selects(each["spec"].get("selector"), pod)]
        row = rows.setdefault(json.dumps(row, sort_keys=True), row | {"quantity": 0, "index": len(rows)})
        row["quantity"] += 1
        names[row["index"], node].append(f"{meta['namespace']}/{meta['name']}")
    left = [each.get("status", {}).get("disruptionsAllowed", 0) for each in budgets]
    for row in rows.values():  # The rows that share a budget use it up in turn.
        own, _ = row.pop("budgets"), row.pop("index")
        row["maxMoves"] = min([row.get("maxMoves", row["quantity"])] + [left[at] for at in own])
        left = [rest - (row["maxMoves"] if at in own else 0) for at, rest in enumerate(left)]
    resources = {name for row in rows.values() for name in row["uses"]}
    holds = defaultdict(list)
    for (index, node), pods in names.items():
        holds[node].append({"index": index, "quantity": len(pods)})
    types = [{"id": name, "capacity": max(1, room[name]["cpu"]), "limits": {each: max(0, room[name][each]) for each in resources},
              "cost": amounts(node["status"]["allocatable"])["cpu"], "stock": 0 if node["spec"].get("unschedulable") else 1,
              "zone": node["metadata"].get("labels", {}).get(ZONE, ""), "holds": holds[name]} for name, node in nodes.items()]
    return {"requestId": "consolidate", "binTypes": types, "items": list(rows.values()), "startBeforeStop": True, "bestEffort": True}, names


def main() -> None:
    job, names = job_of(json.load(sys.stdin)["items"])
    url = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
    headers = {"heopack-supersede": "true"} | ({"Authorization": f"Bearer {os.environ['HEOPACK_TOKEN']}"} if "HEOPACK_TOKEN" in os.environ else {})
    result = json.load(urllib.request.urlopen(urllib.request.Request(f"{url}/jobs?wait=60s", json.dumps(job).encode(), headers)))
    if "patterns" not in result or result["error"]:
        sys.exit(result["error"]["message"] if result.get("error") else "The service has not answered in time.")
    for step in result["steps"]:
        source = None if step["from"] is None else job["binTypes"][step["from"]]["id"]
        for _ in range(step["quantity"]):
            print(f"{step['action'].lower()} {names[step['index'], source].pop()}: {source or 'pending'} -> {result['patterns'][step['pattern']]['binTypeId']}")
    for cause in result["causes"]:
        print(f"stuck {cause['id']} ({cause['quantity']}): {cause['rule']}")
    spare = [node for node in job["binTypes"] if node["id"] not in {pattern["binTypeId"] for pattern in result["patterns"]}]
    print(f"{len(spare)} of {len(job['binTypes'])} nodes can go, which saves {sum(node['cost'] for node in spare) / 1000:g} CPUs:", *(node["id"] for node in spare))


if __name__ == "__main__":
    main()
