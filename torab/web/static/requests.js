// Asks the server, and tells the user what came of it.
const token = new URLSearchParams(location.search).get("token");
const tab = crypto.randomUUID(); // each tab has its own runs
const SLOW = 500; // milliseconds, before work is called long
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// `data` is a file, or else is sent as JSON.
async function request(path, data, options = {}) {
  const body = data === undefined || data instanceof Blob ? data : JSON.stringify(data);
  const method = body === undefined ? "GET" : "POST", headers = { "X-Token": token, "X-Tab": tab };
  const response = await fetch(path, { method, headers, body, ...options }).catch(() => {
    throw new Error("TORAB does not answer. Is torab --serve still running?");
  });
  if (response.ok) return response;
  const reason = response.status === 413 ? "That is larger than the page's limit of 20 MB." : await response.text();
  throw Object.assign(new Error(reason), { status: response.status });
}

const ask = async (path, data, options) => (await request(path, data, options)).json();

async function withProgress(work, kind, whileSlow) {
  const began = Date.now();
  let isDone = false;
  const watch = setInterval(async () => {
    const { progress } = await ask(`/progress?of=${kind}`).catch(() => ({}));
    const doing = progress ? `${progress[0]}: ${progress[1]} of ${progress[2]}` : "Working";
    if (!isDone) whileSlow(`${doing}, ${Math.round((Date.now() - began) / 1000)} s…`);
  }, SLOW);
  try {
    return await work;
  } finally {
    isDone = true;
    clearInterval(watch);
  }
}

// One notice on each topic stands above the deck. Without text, it is taken down.
// `actions` has what each button does, by its label.
function notice(topic, text = "", { isWarning = false, actions = {} } = {}) {
  const old = byId(`notice-${topic}`), content = JSON.stringify([text, Object.keys(actions)]);
  if (!text) return old?.remove();
  const shown = old ?? byId("notices").appendChild(Object.assign(element("p"), { id: `notice-${topic}` }));
  shown.actions = actions;
  if (shown.content === content) return; // a button must not be replaced while it is being pressed
  const buttons = Object.keys(actions).map((label) =>
    Object.assign(element("button", "", label), { onclick: () => shown.actions[label]() }));
  if (!isWarning || !buttons.length) {
    buttons.push(Object.assign(element("button", "close", "×"), { ariaLabel: "Close", onclick: () => shown.remove() }));
  }
  Object.assign(shown, { content, className: isWarning ? "warning" : "" });
  shown.replaceChildren(element("span", "", text), ...buttons);
}

const warnOf = (topic, lead) => (error) => notice(topic, `${lead}: ${error.message}`, { isWarning: true });
