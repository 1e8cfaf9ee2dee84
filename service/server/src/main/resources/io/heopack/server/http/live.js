// Wires the page together. Users' text reaches the document as text nodes, or within a drawing that the service has escaped.

const LIST_EVERY_MS = 1000;
const DRAW_EVERY_MS = 500;

/** A frozen service takes a call and says nothing. */
const SILENCE_MS = 4000;

const STALE = " What is shown may be out of date.";

/** The fields that outlast a reload, each with the text that it starts with. */
const KEPT_FIELDS = {
  json: JSON.stringify({ requestId: "my-job", ...cutList() }).replace(/(\[|\},|\],)/g, "$1\n "),
  search: "",
  status: "",
};

/** A sample that is asked for again within this time is the same wish. */
const REPEAT_MS = 5000;

const sending = { isUnderWay: false, sample: "", id: "", at: 0 };

/** Whether the last action failed only because the service was away, so that its error goes when the service is back. */
let refusedWhileAway = false;

async function updateList() {
  const silence = setTimeout(() => showTrouble(NO_ANSWER + STALE), SILENCE_MS);
  try {
    await refreshList();
    if (refusedWhileAway && element("trouble").textContent !== "") {
      element("refusal").textContent = "";
      refusedWhileAway = false;
    }
    showTrouble("");
  } catch (error) {
    if (error.message !== "") {
      showTrouble(error.message + STALE);
    }
  } finally {
    clearTimeout(silence);
  }
}

function restoreFields() {
  Object.entries(KEPT_FIELDS).forEach(([id, start]) => (element(id).value = sessionStorage.getItem(id) ?? start));
  element("editor").open = sessionStorage.getItem("json") !== null;
}

/** The old text goes first, since the storage refuses a very long one. */
function keepField(field) {
  sessionStorage.removeItem(field.id);
  sessionStorage.setItem(field.id, field.value);
}

function forgetTenant() {
  clearList();
  clearJob();
  restoreFields();
}

function bringJobIntoView() {
  const top = element("main").getBoundingClientRect().top;
  if (top < 0 || top > innerHeight / 2) {
    element("main").scrollIntoView();
  }
}

function showChosen() {
  clearJob();
  refreshJob();
  updateList();
  if (chosenId() !== "") {
    bringJobIntoView();
  }
}

function choose(id) {
  history.pushState(null, "", id === "" ? location.pathname : "#" + encodeURIComponent(id));
  showChosen();
}

/** Runs a user's request, and shows why if it fails. */
async function attempt(action) {
  element("refusal").textContent = "";
  try {
    await action();
  } catch (error) {
    refusedWhileAway = error instanceof Unavailable;
    element("refusal").textContent = error.message;
    bringJobIntoView();
  }
}

/** The job in view goes in either case, so that no earlier plan stands beside an error. */
async function send(json) {
  if (sending.isUnderWay) {
    return;
  }
  sending.isUnderWay = true;
  let id = "";
  try {
    id = (await (await call("jobs", { method: "POST", body: json })).json()).requestId;
  } finally {
    sending.isUnderWay = false;
    choose(id);
  }
}

async function sendSample(sample, request) {
  const isInView = sample === sending.sample && sending.id === chosenId();
  if (sending.isUnderWay || (isInView && (!view.isOver || Date.now() - sending.at < REPEAT_MS))) {
    return;
  }
  Object.assign(sending, { sample, id: sample + "-" + Date.now().toString(36).slice(-5), at: Date.now() });
  await attempt(() => send(JSON.stringify({ requestId: sending.id, ...request })));
}

function turnTo(pages) {
  list.pages = pages;
  list.next = "";
  element("older").disabled = true;
  element("newer").disabled = pages.length === 1;
  updateList();
}

/** One call at a time, and none while the tab is out of sight or the token is asked for. */
async function repeat(refresh, everyMs) {
  if (!document.hidden && element("login").hidden) {
    await refresh();
  }
  setTimeout(() => repeat(refresh, everyMs), everyMs);
}

restoreFields();
Object.keys(KEPT_FIELDS).forEach((id) => element(id).addEventListener("input", (event) => keepField(event.target)));
element("leave").onclick = () => {
  history.replaceState(null, "", location.pathname);
  askForToken("");
};
element("cuts").onclick = () => sendSample("cuts", cutList());
element("hard").onclick = () => sendSample("vans", longSearch());
element("send").onclick = (event) => event.detail > 1 || attempt(() => send(element("json").value));
element("cancel").onclick = () => attempt(cancelJob);
element("search").oninput = element("status").onchange = () => turnTo([""]);
element("older").onclick = () => turnTo([...list.pages, list.next]);
element("newer").onclick = () => turnTo(list.pages.slice(0, -1));
element("filter").onsubmit = (event) => {
  event.preventDefault();
  choose(element("search").value.trim());
};
// A click on the job that is in view changes no address, so the browser reports nothing.
element("jobs").onclick = (event) => event.target.closest("a")?.hash === location.hash && location.hash !== "" ? showChosen() : undefined;
element("files").onclick = (event) => {
  if (event.target.href && sessionStorage.getItem("token") !== null) {
    event.preventDefault();
    attempt(() => save(event.target));
  }
};
element("login").onsubmit = (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", element("token").value.trim());
  element("token").value = "";
  showChosen();
};
window.onhashchange = showChosen;
repeat(updateList, LIST_EVERY_MS);
repeat(refreshJob, DRAW_EVERY_MS);
