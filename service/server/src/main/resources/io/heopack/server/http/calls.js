// Calls to the service, and what the page says when they fail.

const element = (id) => document.getElementById(id);
const pathOf = (id) => "jobs/" + encodeURIComponent(id);
const NO_ANSWER = "The service does not answer.";
const WRONG_TOKEN = "That is not the token.";

/** The service could not be reached, or did not let the caller in. The header says so for as long as it lasts. */
class Unavailable extends Error {}

function showTrouble(text) {
  element("trouble").textContent = text;
  document.body.classList.toggle("stale", text !== "");
}

/** The token is forgotten, so that a reload asks again, and so is all that was seen with it. */
function askForToken(why) {
  if (sessionStorage.getItem("token") !== null) {
    sessionStorage.clear();
    forgetTenant();
  }
  if (why !== "" || element("login").hidden) {
    showTrouble(why);
  }
  element("login").hidden = false;
  element("panes").hidden = element("leave").hidden = true;
  return new Unavailable("");
}

/** Null if no header can hold the token, as with a curly quote. */
function headersFor(token) {
  try {
    return new Headers(token ? { Authorization: "Bearer " + token } : {});
  } catch {
    return null;
  }
}

/** Throws an error with the service's own words if the answer is a problem. */
async function call(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const headers = headersFor(token);
  if (headers === null) {
    throw askForToken(WRONG_TOKEN);
  }
  const response = await fetch(path, { ...options, headers }).catch(() => {
    throw new Unavailable(NO_ANSWER);
  });
  if (token !== sessionStorage.getItem("token")) {
    throw new Unavailable("");
  }
  if (response.status === 401) {
    throw askForToken(token === null ? "" : WRONG_TOKEN);
  }
  if (response.status === 403 && token !== null) {
    throw askForToken("That token belongs to no tenant. Give a tenant's token.");
  }
  element("login").hidden = true;
  element("panes").hidden = false;
  element("leave").hidden = token === null;
  if (!response.ok) {
    const problem = await response.json().catch(() => ({ detail: NO_ANSWER }));
    throw response.status >= 500 ? new Unavailable(problem.detail) : new Error(problem.detail);
  }
  return response;
}

function textIn(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function chosenId() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return "";
  }
}
