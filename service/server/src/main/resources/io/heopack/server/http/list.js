// The list of jobs. Its rows are changed in place, so that a click or the focus outlasts a refresh.

const JOBS_A_PAGE = 50;

/** A connection can die without a word, and only a new call would notice that the service is back. */
const GIVE_UP_MS = 30_000;

/** Rows keep their places for this long after the pointer has moved over them. */
const AIMING_MS = 1200;

const list = {
  /** The value of "after" for each page up to the present one. */
  pages: [""],
  next: "",
  shownQuery: null,
  heldUntil: 0,
  maxBudgetMs: Infinity,
};

function listQuery() {
  const filters = { prefix: element("search").value.trim(), status: element("status").value, after: list.pages.at(-1) };
  return "jobs?" + new URLSearchParams({ most: JOBS_A_PAGE, ...filters });
}

/** Several jobs may have one id, or none. */
function keyOf(job) {
  return job.submittedAt + " " + job.requestId;
}

function newRow(job) {
  const link = document.createElement("a");
  if (job.requestId !== "") {
    link.href = "#" + encodeURIComponent(job.requestId.toWellFormed?.() ?? job.requestId);
  }
  link.append(textIn("bdi", "", job.requestId || "(no id)"), textIn("span", "", ""), textIn("span", "hint", ""), textIn("time", "hint", ""));
  const row = document.createElement("li");
  Object.assign(row, { key: keyOf(job), requestId: job.requestId });
  row.append(link);
  return row;
}

function arrivalOf(job) {
  const time = new Date(job.submittedAt);
  const isToday = time.toDateString() === new Date().toDateString();
  return time.toLocaleString([], isToday ? { timeStyle: "medium" } : { dateStyle: "short", timeStyle: "short" });
}

function fillRow(row, job) {
  const [, status, summary, time] = row.firstChild.children;
  const texts = [[status, job.stage === "NOT_ACCEPTED" ? "DEAD LETTER" : job.status], [summary, job.summary], [time, arrivalOf(job)]];
  texts.filter(([part, text]) => part.textContent !== text).forEach(([part, text]) => (part.textContent = text));
  status.className = "status " + job.status;
  time.dateTime = job.submittedAt;
}

function markChosenRow() {
  for (const row of element("jobs").children) {
    row.firstChild.setAttribute("aria-current", String(row.requestId !== "" && row.requestId === chosenId()));
  }
}

/** The row with the focus stays, even if newer jobs have pushed it off the page. */
function showRows(jobs, isSameQuery) {
  const parent = element("jobs");
  const focused = document.activeElement;
  const old = new Map([...parent.children].map((row) => [row.key, row]));
  const rows = [...new Map(jobs.map((job) => [keyOf(job), job])).values()].map((job) => {
    const row = old.get(keyOf(job)) ?? newRow(job);
    fillRow(row, job);
    return row;
  });
  if (isSameQuery && performance.now() < list.heldUntil) {
    return;
  }
  [...old.values()].filter((row) => !rows.includes(row) && !(isSameQuery && row.contains(focused))).forEach((row) => row.remove());
  rows.forEach((row, at) => parent.children[at] === row || parent.insertBefore(row, parent.children[at] ?? null));
  if (focused !== document.activeElement && parent.contains(focused)) {
    focused.focus({ preventScroll: true });
  }
  markChosenRow();
}

function showPlace(count) {
  const first = (list.pages.length - 1) * JOBS_A_PAGE;
  const isFiltered = element("search").value.trim() !== "" || element("status").value !== "";
  element("newer").disabled = list.pages.length === 1;
  element("older").disabled = list.next === "";
  element("place").textContent = count === 0 ? "" : `${first + 1} to ${first + count}` + (list.next === "" ? "" : ", and more");
  element("none").hidden = count > 0;
  element("none").textContent = isFiltered ? "No recent job matches. Enter a whole id to look further back." : "None has run lately.";
}

/** Throws if the service does not give the list. */
async function refreshList() {
  const query = listQuery();
  const token = sessionStorage.getItem("token");
  const response = await call(query, { signal: AbortSignal.timeout(GIVE_UP_MS) });
  const jobs = await response.json();
  if (query === listQuery() && token === sessionStorage.getItem("token")) {
    element("tenant").textContent = response.headers.get("heopack-tenant");
    list.maxBudgetMs = Number(response.headers.get("heopack-max-budget-ms"));
    list.next = /after=([^>]*)>/.exec(response.headers.get("Link") ?? "")?.[1] ?? "";
    showRows(jobs, query === list.shownQuery);
    showPlace(jobs.length);
    if (query !== list.shownQuery) {
      element("jobs").scrollTop = 0;
    }
    list.shownQuery = query;
  }
}

function clearList() {
  Object.assign(list, { pages: [""], next: "", shownQuery: null, heldUntil: 0 });
  element("jobs").replaceChildren();
  element("tenant").textContent = "";
}

function holdRows(millis) {
  list.heldUntil = performance.now() + millis;
}

element("jobs").onpointermove = (event) => holdRows(event.buttons === 0 ? AIMING_MS : Infinity);
element("jobs").onpointerdown = () => holdRows(Infinity);
for (const end of ["pointerup", "pointercancel"]) {
  window.addEventListener(end, () => holdRows(list.heldUntil === Infinity ? AIMING_MS : 0));
}
