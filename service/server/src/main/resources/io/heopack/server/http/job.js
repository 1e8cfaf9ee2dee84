// The job in view.

const FILES = { plan: "/plan.html", csv: "/plan.csv", result: "" };

const view = {
  /** What is on the screen, so that an unchanged answer leaves a selection alone. */
  drawing: "",
  /** Whether the job is over, so that only a new request with its id can change the drawing. */
  isOver: false,
  /** The lines that the list had for the id when it was last looked up. */
  lines: null,
  /** Counts the choices, so that a late answer to an earlier one is dropped. */
  choice: 0,
};

/** The policy forbids style attributes, but lets a script set styles. */
function draw(markup) {
  if (view.drawing !== markup) {
    view.drawing = markup;
    element("job").innerHTML = markup;
    element("job").querySelectorAll("[data-style]").forEach((part) => (part.style.cssText = part.dataset.style));
  }
}

function clearJob() {
  Object.assign(view, { drawing: "", isOver: false, lines: null, choice: view.choice + 1 });
  element("job").replaceChildren();
  element("notice").textContent = "";
  element("refusal").textContent = "";
  element("cancel").hidden = true;
  element("files").hidden = true;
  element("earlier").hidden = true;
  markChosenRow();
}

/** The list answers from memory, while the drawing of an old job may need a search of the topics. */
async function mayHaveChanged(id) {
  const lines = await (await call("jobs?" + new URLSearchParams({ id }))).text();
  const differs = lines !== view.lines;
  view.lines = lines;
  return differs;
}

/** The drawing is that of the id's latest job, which is the first of its lines. */
function anEarlierJobRuns() {
  return JSON.parse(view.lines ?? "[]").slice(1).some((job) => job.status === "RUNNING");
}

function showDrawing(id, response, markup) {
  draw(markup);
  view.isOver = !["WAITING", "RUNNING"].includes(response.headers.get("heopack-stage"));
  const isAnyRunning = !view.isOver || anEarlierJobRuns();
  element("earlier").hidden = !anEarlierJobRuns();
  element("cancel").hidden = !isAnyRunning || element("notice").textContent !== "";
  element("files").hidden = response.headers.get("heopack-plan") !== "true";
  // A link cannot carry a token. Opened in a new tab, it then leads to this page, which asks for one.
  const hasToken = sessionStorage.getItem("token") !== null;
  Object.entries(FILES).forEach(([link, ending]) => (element(link).href = hasToken ? location.hash : pathOf(id) + ending));
  if (!isAnyRunning) {
    element("notice").textContent = "";
  }
}

async function refreshJob() {
  const [id, choice] = [chosenId(), view.choice];
  try {
    if (id === "" || (!(await mayHaveChanged(id)) && view.isOver)) {
      return;
    }
    const response = await call(pathOf(id) + "/drawing");
    const markup = await response.text();
    if (choice === view.choice) {
      showDrawing(id, response, markup);
    }
  } catch (error) {
    if (choice === view.choice && error instanceof Unavailable) {
      view.lines = null;
    } else if (choice === view.choice) {
      Object.assign(view, { drawing: "", isOver: true });
      element("job").replaceChildren(textIn("p", "warning", error.message));
    }
  }
}

async function cancelJob() {
  const choice = view.choice;
  await call(pathOf(chosenId()), { method: "DELETE" });
  if (choice === view.choice && (!view.isOver || anEarlierJobRuns())) {
    element("notice").textContent = "The cancel is sent. The job ends with its best packing so far.";
    element("cancel").hidden = true;
  }
}

/** Under a token, a file is fetched and saved. */
async function save(link) {
  const blob = await (await call(pathOf(chosenId()) + FILES[link.id])).blob();
  const ending = { plan: ".html", csv: ".csv", result: ".json" }[link.id];
  const url = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href: url, download: chosenId() + ending }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
