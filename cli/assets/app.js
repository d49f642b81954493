"use strict";

const element = (id) => document.getElementById(id);
/** @type {File | null} */
let chosen = null;
/** @type {XMLHttpRequest | null} */
let running = null;

/**
 * @param {string} status What is going on; empty once nothing is.
 * @param {number} [share] How far it is, if that is known.
 */
function showProgress(status, share) {
  element("status").textContent = status;
  element("progress").hidden = !status;
  if (share === undefined) element("progress").removeAttribute("value");
  else element("progress").value = share;
}

/** @param {string} message Empty to take the last one away. */
function showFailure(message) {
  element("failure").textContent = message;
  element("failure").hidden = !message;
}

/**
 * Sends the chosen file, in the place of any request that is still running.
 * @param {string} as What the server is to make of it.
 * @param {(answer: Blob, file: File) => void} then
 */
function send(as, then) {
  const file = chosen;
  running?.abort();
  showFailure("");
  showProgress("");
  if (file.size > Number(element("upload").dataset.limit)) {
    return showFailure(`${file.name} is larger than this server takes. Start it with a higher --max-upload, or use "mztab report".`);
  }
  const query = new URLSearchParams(new FormData(element("options")));
  query.set("name", file.name);
  const request = (running = new XMLHttpRequest());
  request.open("POST", `api/${as}?${query}`);
  request.responseType = "blob";
  request.upload.onprogress = (event) => showProgress(`Sending ${file.name}…`, event.loaded / (event.total || 1));
  request.upload.onload = () => showProgress(`Working on ${file.name}…`);
  request.onerror = () => {
    showProgress("");
    showFailure(`${file.name} could not be sent. Check that "mztab serve" is still running, and choose the file again if it has changed.`);
  };
  request.onload = async () => {
    showProgress("");
    if (request.status === 200) return then(request.response, file);
    const text = await request.response.text();
    const isOurs = request.response.type === "application/json";
    showFailure(isOurs ? JSON.parse(text).message : `The server answered ${request.status}. ${text}`);
  };
  showProgress(`Sending ${file.name}…`, 0);
  request.send(file);
}

/** @param {File | undefined} [file] Without one, the last file is checked again. */
function check(file) {
  chosen = file ?? chosen;
  if (!chosen) return;
  element("result").replaceChildren();
  element("downloads").hidden = true;
  send("report", async (answer) => {
    // The report's own style sheet is this page's too, and its policy admits no inline one.
    const html = (await answer.text()).replace(/<style>[^]*?<\/style>/, "");
    const page = new DOMParser().parseFromString(html, "text/html");
    element("result").replaceChildren(page.getElementById("report"));
    element("downloads").hidden = false;
    if (file) element("verdict").focus();
  });
}

/** @param {DOMStringMap} choice */
function download({ as, ending }) {
  send(as, (answer, file) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(answer);
    link.download = file.name.replace(/(\.(mztab(-?m)?|json|txt|tsv|csv))?(\.gz)?$/i, "") + ending;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}

element("choose").onclick = () => element("file").click();
element("file").onchange = ({ target }) => {
  check(target.files[0]);
  // So that choosing the same file after an edit counts as a change.
  target.value = "";
};
element("example").onclick = () =>
  fetch("example.mztab")
    .then(async (answer) => check(new File([await answer.blob()], "example.mztab")))
    .catch(() => showFailure('The example could not be fetched. Check that "mztab serve" is still running.'));
element("options").onchange = () => check();
for (const button of element("downloads").querySelectorAll("button")) {
  button.onclick = () => download(button.dataset);
}
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    element("drop").classList.toggle("over", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) check(event.dataTransfer.files[0]);
  });
}
